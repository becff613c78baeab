import type { Prepared, PredicateName, Shape } from "geoframe/core";
import { build, destroy } from "./build.js";
import type { GeosGeometry } from "./geometry.js";
import { withOperand } from "./lifetime.js";
import { predicates } from "./predicates.js";
import { relatable } from "./relatable.js";
import { checked, context, truth, wasm } from "./runtime.js";
import type { FunctionName, Pointer } from "./runtime.js";

type PointTest = (prepared: Pointer, x: number, y: number) => boolean;

const intersects: PointTest = (prepared, x, y) =>
  truth(wasm._GEOSPreparedIntersectsXY_r(context, prepared, x, y));
const contains: PointTest = (prepared, x, y) =>
  truth(wasm._GEOSPreparedContainsXY_r(context, prepared, x, y));

/** The predicates of a prepared geometry and a point that need no GEOS object for the point. */
export const POINT_TESTS: Partial<Record<PredicateName, PointTest>> = {
  intersects,
  contains,
  covers: intersects,
  disjoint: (prepared, x, y) => !intersects(prepared, x, y),
  touches: (prepared, x, y) => intersects(prepared, x, y) && !contains(prepared, x, y),
};

/** Owns a prepared geometry, which is made on first use. */
export class Preparation {
  private base: Pointer = 0;
  private prepared: Pointer = 0;

  constructor(private readonly shape: Shape) {}

  pointer(): Pointer {
    this.base ||= build(this.shape);
    return (this.prepared ||= checked(wasm._GEOSPrepare_r(context, this.base)));
  }

  dispose(): void {
    if (this.prepared !== 0) wasm._GEOSPreparedGeom_destroy_r(context, this.prepared);
    if (this.base !== 0) destroy(this.base);
    this.base = this.prepared = 0;
  }
}

/** Readies a geometry for many tests. */
export function prepare(geometry: GeosGeometry): Required<Prepared<GeosGeometry>> {
  const preparation = new Preparation(relatable(geometry.shape));
  const test =
    (name: FunctionName, pointTest?: PointTest) =>
    ({ shape }: GeosGeometry): boolean =>
      pointTest && shape.type === "Point" && shape.coordinates.length > 0
        ? pointTest(preparation.pointer(), shape.coordinates[0], shape.coordinates[1])
        : withOperand(relatable(shape), (other) => truth(wasm[name](context, preparation.pointer(), other)));
  return {
    intersects: test("_GEOSPreparedIntersects_r", POINT_TESTS.intersects),
    disjoint: test("_GEOSPreparedDisjoint_r", POINT_TESTS.disjoint),
    contains: test("_GEOSPreparedContains_r", POINT_TESTS.contains),
    covers: test("_GEOSPreparedCovers_r", POINT_TESTS.covers),
    touches: test("_GEOSPreparedTouches_r", POINT_TESTS.touches),
    within: test("_GEOSPreparedWithin_r"),
    coveredBy: test("_GEOSPreparedCoveredBy_r"),
    crosses: test("_GEOSPreparedCrosses_r"),
    overlaps: test("_GEOSPreparedOverlaps_r"),
    equals: (other) => predicates.equals(geometry, other),
    dispose: () => preparation.dispose(),
  };
}
