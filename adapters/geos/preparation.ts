import { isEmptyShape, simpleParts } from "geoframe/core";
import type { locatePoint, PredicateName, Shape } from "geoframe/core";
import { build, destroy } from "./build.js";
import { hasManyRings } from "./relatable.js";
import { checked, context, truth, wasm } from "./runtime.js";
import type { Pointer } from "./runtime.js";

export type Place = ReturnType<typeof locatePoint>;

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
    if (this.prepared !== 0) return this.prepared;
    this.base ||= build(this.shape);
    this.prepared = checked(wasm._GEOSPrepare_r(context, this.base));
    // GEOS locates its first point with no index, and by another rule, which differs on an invalid polygon.
    const [first] = hasManyRings(this.shape)
      ? simpleParts(this.shape).filter((part) => !isEmptyShape(part))
      : [];
    if (first?.type === "Polygon") intersects(this.prepared, first.rings[0][0], first.rings[0][1]);
    return this.prepared;
  }

  locate(x: number, y: number): Place {
    if (!intersects(this.pointer(), x, y)) return "exterior";
    return contains(this.pointer(), x, y) ? "interior" : "boundary";
  }

  dispose(): void {
    if (this.prepared !== 0) wasm._GEOSPreparedGeom_destroy_r(context, this.prepared);
    if (this.base !== 0) destroy(this.base);
    this.base = this.prepared = 0;
  }
}
