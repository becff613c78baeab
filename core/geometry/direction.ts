import { isAnticlockwise } from "./measures.js";
import type { Shape } from "./shape.js";
import { mapSequences } from "./traverse.js";
import { reverseRun } from "./vertices.js";

/** Runs each line and ring backwards. Parts keep their order, but for those of a compound curve. */
export function reverse(shape: Shape): Shape {
  if (!("parts" in shape)) return mapSequences(shape, (run) => reverseRun(run, shape.dimensions.length));
  const parts = shape.parts.map(reverse);
  return { ...shape, parts: shape.type === "CompoundCurve" ? parts.reverse() : parts } as Shape;
}

/** Turns each shell one way and each hole the other. The shape must have no curves. */
export function orient(shape: Shape, clockwise: boolean): Shape {
  if ("parts" in shape)
    return { ...shape, parts: shape.parts.map((part) => orient(part, clockwise)) } as Shape;
  if (shape.type !== "Polygon") return shape;
  const stride = shape.dimensions.length;
  const rings = shape.rings.map((ring, index) =>
    isAnticlockwise(ring, stride) === ((index === 0) !== clockwise) ? ring : reverseRun(ring, stride),
  );
  return { ...shape, rings };
}
