import { isEmptyShape, predicateFromMatrix, simpleParts, topologicalDimension } from "geoframe/core";
import type { PredicateName } from "geoframe/core";
import { asBoolean, relation } from "./calls.js";
import type { GeosGeometry } from "./geometry.js";
import type { FunctionName } from "./runtime.js";

type Test = (a: GeosGeometry, b: GeosGeometry) => boolean;

const test = (predicate: PredicateName, name: FunctionName): Test =>
  relation(name, asBoolean, (matrix) => predicateFromMatrix(predicate, matrix));

const samePoints = test("equals", "_GEOSEquals_r");

function dimension({ shape }: GeosGeometry): number {
  return simpleParts(shape).reduce(
    (most, part) => (isEmptyShape(part) ? most : Math.max(most, topologicalDimension(part))),
    -1,
  );
}

export const predicates: Record<PredicateName, Test> = {
  intersects: test("intersects", "_GEOSIntersects_r"),
  contains: test("contains", "_GEOSContains_r"),
  within: test("within", "_GEOSWithin_r"),
  crosses: test("crosses", "_GEOSCrosses_r"),
  covers: test("covers", "_GEOSCovers_r"),
  coveredBy: test("coveredBy", "_GEOSCoveredBy_r"),
  // GEOS takes a line of no length for a point. In JTS, geometries of different dimensions are never equal.
  equals: (a, b) => samePoints(a, b) && dimension(a) === dimension(b),
  disjoint: test("disjoint", "_GEOSDisjoint_r"),
  touches: test("touches", "_GEOSTouches_r"),
  overlaps: test("overlaps", "_GEOSOverlaps_r"),
};
