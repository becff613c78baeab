import { isEmptyShape, simpleParts, topologicalDimension } from "geoframe/core";
import type { PredicateName } from "geoframe/core";
import { asBoolean, relation } from "./calls.js";
import type { GeosGeometry } from "./geometry.js";

const samePoints = relation("_GEOSEquals_r", asBoolean);

function dimension({ shape }: GeosGeometry): number {
  return simpleParts(shape).reduce(
    (most, part) => (isEmptyShape(part) ? most : Math.max(most, topologicalDimension(part))),
    -1,
  );
}

export const predicates: Record<PredicateName, (a: GeosGeometry, b: GeosGeometry) => boolean> = {
  intersects: relation("_GEOSIntersects_r", asBoolean),
  contains: relation("_GEOSContains_r", asBoolean),
  within: relation("_GEOSWithin_r", asBoolean),
  crosses: relation("_GEOSCrosses_r", asBoolean),
  covers: relation("_GEOSCovers_r", asBoolean),
  coveredBy: relation("_GEOSCoveredBy_r", asBoolean),
  // GEOS takes a line of no length for a point. In JTS, geometries of different dimensions are never equal.
  equals: (a, b) => samePoints(a, b) && dimension(a) === dimension(b),
  disjoint: relation("_GEOSDisjoint_r", asBoolean),
  touches: relation("_GEOSTouches_r", asBoolean),
  overlaps: relation("_GEOSOverlaps_r", asBoolean),
};
