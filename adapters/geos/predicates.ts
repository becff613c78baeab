import { isEmptyShape, simpleParts, topologicalDimension } from "geoframe/core";
import type { PredicateName } from "geoframe/core";
import { asBoolean, binary } from "./calls.js";
import type { GeosGeometry } from "./geometry.js";

const samePoints = binary("_GEOSEquals_r", asBoolean);

function dimension({ shape }: GeosGeometry): number {
  return simpleParts(shape).reduce(
    (most, part) => (isEmptyShape(part) ? most : Math.max(most, topologicalDimension(part))),
    -1,
  );
}

export const predicates: Record<PredicateName, (a: GeosGeometry, b: GeosGeometry) => boolean> = {
  intersects: binary("_GEOSIntersects_r", asBoolean),
  contains: binary("_GEOSContains_r", asBoolean),
  within: binary("_GEOSWithin_r", asBoolean),
  crosses: binary("_GEOSCrosses_r", asBoolean),
  covers: binary("_GEOSCovers_r", asBoolean),
  coveredBy: binary("_GEOSCoveredBy_r", asBoolean),
  // GEOS takes a line of no length for a point. In JTS, geometries of different dimensions are never equal.
  equals: (a, b) => samePoints(a, b) && dimension(a) === dimension(b),
  disjoint: binary("_GEOSDisjoint_r", asBoolean),
  touches: binary("_GEOSTouches_r", asBoolean),
  overlaps: binary("_GEOSOverlaps_r", asBoolean),
};
