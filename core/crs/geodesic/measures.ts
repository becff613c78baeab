import geographiclib from "geographiclib-geodesic";
import { badInput } from "../../errors.js";
import type { Shape } from "../../geometry/shape.js";
import { forEachSequence, simpleParts } from "../../geometry/traverse.js";
import type { Crs } from "../crs.js";

type Ellipsoid = InstanceType<typeof geographiclib.Geodesic.Geodesic>;

const ellipsoids = new WeakMap<Crs, Ellipsoid>();

export function ellipsoidOf(crs: Crs): Ellipsoid {
  let ellipsoid = ellipsoids.get(crs);
  if (!ellipsoid) {
    const flattening = crs.inverseFlattening === 0 ? 0 : 1 / crs.inverseFlattening;
    ellipsoids.set(crs, (ellipsoid = new geographiclib.Geodesic.Geodesic(crs.semiMajor, flattening)));
  }
  return ellipsoid;
}

function measure(
  crs: Crs,
  coordinates: Float64Array,
  stride: number,
  open: boolean,
): { area?: number; perimeter: number } {
  const path = ellipsoidOf(crs).Polygon(open);
  for (let i = 0; i < coordinates.length; i += stride) {
    if (Math.abs(coordinates[i + 1]) > 90) {
      throw badInput(
        `the latitude ${coordinates[i + 1]} is past 90. Are x and y swapped, or is the CRS wrong?`,
      );
    }
    path.AddPoint(coordinates[i + 1], coordinates[i]);
  }
  return path.Compute(false, true);
}

/** Square metres on the CRS's ellipsoid, with geodesic edges. */
export function geodesicArea(crs: Crs, shape: Shape): number {
  let total = 0;
  for (const part of simpleParts(shape)) {
    if (part.type !== "Polygon") continue;
    part.rings.forEach((ring, position) => {
      const area = Math.abs(measure(crs, ring, shape.dimensions.length, false).area ?? 0);
      total += position === 0 ? area : -area;
    });
  }
  return total;
}

/** Metres on the CRS's ellipsoid, with geodesic edges. */
export function geodesicLength(crs: Crs, shape: Shape): number {
  let total = 0;
  forEachSequence(shape, (coordinates) => {
    total += measure(crs, coordinates, shape.dimensions.length, true).perimeter;
  });
  return total;
}
