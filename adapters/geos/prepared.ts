import { predicateFromMatrix } from "geoframe/core";
import type { PredicateName, Prepared } from "geoframe/core";
import type { GeosGeometry } from "./geometry.js";
import { withOperand } from "./lifetime.js";
import { pointsInArea } from "./points-in-area.js";
import { predicates } from "./predicates.js";
import { POINT_TESTS, Preparation } from "./preparation.js";
import { relatable } from "./relatable.js";
import { context, truth, wasm } from "./runtime.js";
import type { FunctionName } from "./runtime.js";

/** Readies a geometry for many tests. */
export function prepare(geometry: GeosGeometry): Required<Prepared<GeosGeometry>> {
  const preparation = new Preparation(relatable(geometry.shape));
  const test = (predicate: PredicateName, name: FunctionName) => {
    const pointTest = POINT_TESTS[predicate];
    const isContainment = predicate === "contains" || predicate === "covers";
    return (given: GeosGeometry): boolean => {
      const { shape } = given;
      // A prepared polygon does not notice that a polygon in a collection lies over one of its holes.
      if (isContainment && shape.type === "GeometryCollection") return predicates[predicate](geometry, given);
      if (pointTest && shape.type === "Point" && shape.coordinates.length > 0)
        return pointTest(preparation.pointer(), shape.coordinates[0], shape.coordinates[1]);
      const matrix = pointsInArea(geometry.shape, shape, preparation);
      if (matrix !== undefined) return predicateFromMatrix(predicate, matrix);
      return withOperand(relatable(shape), (other) =>
        truth(wasm[name](context, preparation.pointer(), other)),
      );
    };
  };
  return {
    intersects: test("intersects", "_GEOSPreparedIntersects_r"),
    disjoint: test("disjoint", "_GEOSPreparedDisjoint_r"),
    contains: test("contains", "_GEOSPreparedContains_r"),
    covers: test("covers", "_GEOSPreparedCovers_r"),
    touches: test("touches", "_GEOSPreparedTouches_r"),
    within: test("within", "_GEOSPreparedWithin_r"),
    coveredBy: test("coveredBy", "_GEOSPreparedCoveredBy_r"),
    crosses: test("crosses", "_GEOSPreparedCrosses_r"),
    overlaps: test("overlaps", "_GEOSPreparedOverlaps_r"),
    equals: (other) => predicates.equals(geometry, other),
    dispose: () => preparation.dispose(),
  };
}
