import { emptyShape, isEmptyShape } from "../../geometry/shape.js";
import type { Shape, ShapeType } from "../../geometry/shape.js";
import type { Answer } from "./operation.js";

type Shortcut = (shape: Shape) => Answer | undefined;

/** For an operation that reads a shape just as it is stored, whatever its curves and edges. */
export const AS_STORED = { anyEdges: true, keepsCurves: true } as const;

export const whenEmpty =
  (answer: Answer): Shortcut =>
  (shape) =>
    isEmptyShape(shape) ? answer : undefined;

export const emptyGives = (type: ShapeType): Shortcut => whenEmpty(emptyShape(type));

export const emptyStays: Shortcut = (shape) => (isEmptyShape(shape) ? shape : undefined);

export const whenEitherEmpty =
  (answer: Answer) =>
  (a: Shape, b: Shape): Answer | undefined =>
    isEmptyShape(a) || isEmptyShape(b) ? answer : undefined;
