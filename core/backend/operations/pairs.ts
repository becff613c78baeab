import { geodesicShortestLine } from "../../crs/geodesic/shortest-line.js";
import { PLANAR_RULER } from "../../geometry/ruler.js";
import { emptyShape, hasZ, isEmptyShape, topologicalDimension } from "../../geometry/shape.js";
import type { Shape } from "../../geometry/shape.js";
import { frechetDistance, hausdorffDistance } from "../../geometry/similarity.js";
import { withDimensions } from "../../geometry/traverse.js";
import { toleranceArgument } from "./arguments.js";
import { byRuler } from "./by-ruler.js";
import type { Operation } from "./operation.js";
import { relateEmpty } from "./relate-empty.js";
import { whenEitherEmpty } from "./shortcuts.js";
import { split } from "./split.js";

const overlay = { pair: true, gives: "geometry", needsValid: true, givesValid: true } as const;

/** An overlay's empty result has the dimension that a filled one could have had, as in GEOS. */
function emptyOfDimension(dimension: number): Shape {
  return emptyShape((["Point", "LineString", "Polygon"] as const)[dimension] ?? "GeometryCollection");
}

function withoutM(shape: Shape): Shape {
  return withDimensions(shape, hasZ(shape.dimensions) ? "XYZ" : "XY");
}

function theFilledOne(a: Shape, b: Shape): Shape | undefined {
  if (!isEmptyShape(a)) return isEmptyShape(b) ? withoutM(a) : undefined;
  if (!isEmptyShape(b)) return withoutM(b);
  return emptyOfDimension(Math.max(topologicalDimension(a), topologicalDimension(b)));
}

/** Operations on two geometries. */
export const PAIRS = {
  relate: { member: "relate", pair: true, gives: "text", shortcut: relateEmpty },
  intersection: {
    ...overlay,
    member: "intersection",
    shortcut: (a, b: Shape) =>
      isEmptyShape(a) || isEmptyShape(b)
        ? emptyOfDimension(Math.min(topologicalDimension(a), topologicalDimension(b)))
        : undefined,
  },
  union: { ...overlay, member: "union", shortcut: theFilledOne },
  difference: {
    ...overlay,
    member: "difference",
    shortcut: (a, b: Shape) =>
      isEmptyShape(a) ? emptyOfDimension(topologicalDimension(a)) : theFilledOne(a, b),
  },
  symmetricDifference: { ...overlay, member: "symmetricDifference", shortcut: theFilledOne },
  shortestLine: {
    member: "shortestLine",
    pair: true,
    gives: "geometry",
    shortcut: whenEitherEmpty(emptyShape("LineString")),
    geodesic: geodesicShortestLine,
  },
  split: { pair: true, gives: "geometry", needsValid: true, composed: split },
  snap: {
    member: "snap",
    pair: true,
    gives: "geometry",
    check: (tolerance) => [toleranceArgument(tolerance)],
    shortcut: (a, b: Shape) => (isEmptyShape(a) || isEmptyShape(b) ? withoutM(a) : undefined),
  },
  hausdorffDistance: {
    pair: true,
    gives: "number",
    shortcut: whenEitherEmpty(null),
    ...byRuler(hausdorffDistance),
  },
  frechetDistance: {
    pair: true,
    gives: "number",
    shortcut: whenEitherEmpty(null),
    ...byRuler((ruler, a, b: Shape) => frechetDistance(ruler, a, b, ruler === PLANAR_RULER ? 1e9 : 1e7)),
  },
} as const satisfies Record<string, Operation>;
