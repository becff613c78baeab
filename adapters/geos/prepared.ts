import type { Prepared } from "geoframe/core";
import { build, destroy } from "./build.js";
import type { GeosGeometry } from "./geometry.js";
import { withOperand } from "./lifetime.js";
import { predicates } from "./predicates.js";
import { checked, context, truth, wasm } from "./runtime.js";
import type { FunctionName, Pointer } from "./runtime.js";

/** Readies a geometry for many tests. Its GEOS objects are made by the first test that needs them. */
export function prepare(geometry: GeosGeometry): Required<Prepared<GeosGeometry>> {
  let base: Pointer = 0;
  let prepared: Pointer = 0;

  const handle = (): Pointer => {
    base ||= build(geometry.shape);
    return (prepared ||= checked(wasm._GEOSPrepare_r(context, base)));
  };
  const test = (name: FunctionName, { shape }: GeosGeometry): boolean =>
    withOperand(shape, (other) => truth(wasm[name](context, handle(), other)));
  const intersectsPoint = (xy: Float64Array): boolean =>
    truth(wasm._GEOSPreparedIntersectsXY_r(context, prepared || handle(), xy[0], xy[1]));
  const containsPoint = (xy: Float64Array): boolean =>
    truth(wasm._GEOSPreparedContainsXY_r(context, prepared || handle(), xy[0], xy[1]));
  const intersects = (other: GeosGeometry): boolean =>
    other.shape.type === "Point"
      ? intersectsPoint(other.shape.coordinates)
      : test("_GEOSPreparedIntersects_r", other);

  return {
    intersects,
    disjoint: (other) => !intersects(other),
    contains: (other) =>
      other.shape.type === "Point"
        ? containsPoint(other.shape.coordinates)
        : test("_GEOSPreparedContains_r", other),
    covers: (other) =>
      other.shape.type === "Point"
        ? intersectsPoint(other.shape.coordinates)
        : test("_GEOSPreparedCovers_r", other),
    touches: (other) =>
      other.shape.type === "Point"
        ? intersectsPoint(other.shape.coordinates) && !containsPoint(other.shape.coordinates)
        : test("_GEOSPreparedTouches_r", other),
    within: (other) => test("_GEOSPreparedWithin_r", other),
    coveredBy: (other) => test("_GEOSPreparedCoveredBy_r", other),
    crosses: (other) => test("_GEOSPreparedCrosses_r", other),
    overlaps: (other) => test("_GEOSPreparedOverlaps_r", other),
    equals: (other) => predicates.equals(geometry, other),
    dispose() {
      if (prepared !== 0) wasm._GEOSPreparedGeom_destroy_r(context, prepared);
      if (base !== 0) destroy(base);
      base = prepared = 0;
    },
  };
}
