import { planarArea, planarLength } from "../../core/geometry/measures.js";
import { isEmptyShape } from "../../core/geometry/shape.js";
import type { Shape } from "../../core/geometry/shape.js";
import { isShape } from "../show.js";
import { along, figureOf, gapTo } from "./figure.js";
import type { Vertex } from "./figure.js";

/** What rounding may cost an answer, in units of the grid. */
export const TOLERANCE = 1e-8;

export function isClose(actual: number, expected: number, tolerance = TOLERANCE): boolean {
  return Math.abs(actual - expected) <= tolerance * Math.max(1, Math.abs(expected));
}

/** The vertices of a shape and the middles of its edges. */
export function outlineOf(shape: Shape): Vertex[] {
  const { vertices, edges } = figureOf(shape);
  return [...vertices, ...edges.map((edge) => along(edge, 0.5))];
}

/** Whether the outline of `inner` is nowhere further than `distance` from `outer`. */
export function staysNear(inner: Shape, outer: Shape, distance = TOLERANCE): boolean {
  return outlineOf(inner).every((vertex) => gapTo(vertex, outer) <= distance);
}

/** Whether two answers agree. Shapes agree when they cover the same points, however they are written. */
export function agree(actual: unknown, expected: unknown, tolerance = TOLERANCE): boolean {
  if (typeof actual === "number" && typeof expected === "number") return isClose(actual, expected, tolerance);
  if (!isShape(actual) || !isShape(expected)) {
    if (!(actual instanceof Object && expected instanceof Object)) return actual === expected;
    const [found, wanted] = [actual, expected].map((answer) => new Map(Object.entries(answer)));
    return (
      found.size === wanted.size &&
      [...wanted].every(([key, value]) => agree(found.get(key), value, tolerance))
    );
  }
  if (isEmptyShape(actual) || isEmptyShape(expected)) return isEmptyShape(actual) && isEmptyShape(expected);
  return (
    Math.abs(planarArea(actual) - planarArea(expected)) <= tolerance * (1 + planarLength(expected)) &&
    staysNear(actual, expected, tolerance) &&
    staysNear(expected, actual, tolerance)
  );
}
