import geographiclib from "geographiclib-geodesic";
import type { Crs } from "../crs.js";

export const RADIANS_PER_DEGREE = Math.PI / 180;

/** The flags that tell GeographicLib what to work out. */
export const OUTPUT = geographiclib.Geodesic;

/** The figure of a geographic CRS. Lengths are metres, and `geodesic` takes degrees, latitude first. */
export interface Ellipsoid {
  readonly geodesic: InstanceType<typeof geographiclib.Geodesic.Geodesic>;
  readonly semiMajor: number;
  readonly semiMinor: number;
  readonly flattening: number;
  readonly area: number;
  /** The size of the CRS's own angles: 0.9 for grads. */
  readonly degreesPerUnit: number;
  /** The length of the geodesic between two places, each a longitude and a latitude in degrees. */
  distance(x1: number, y1: number, x2: number, y2: number): number;
}

const ellipsoids = new WeakMap<Crs, Ellipsoid>();

export function ellipsoidOf(crs: Crs): Ellipsoid {
  let ellipsoid = ellipsoids.get(crs);
  if (ellipsoid) return ellipsoid;
  const { semiMajor, inverseFlattening } = crs;
  const flattening = inverseFlattening === 0 ? 0 : 1 / inverseFlattening;
  const semiMinor = semiMajor * (1 - flattening);
  const eccentricity = Math.sqrt(flattening * (2 - flattening));
  const stretch = eccentricity === 0 ? 1 : Math.atanh(eccentricity) / eccentricity;
  const geodesic = new geographiclib.Geodesic.Geodesic(semiMajor, flattening);
  ellipsoid = {
    geodesic,
    semiMajor,
    semiMinor,
    flattening,
    area: 2 * Math.PI * (semiMajor ** 2 + semiMinor ** 2 * stretch),
    degreesPerUnit: crs.degreesPerUnit ?? 1,
    distance: (x1, y1, x2, y2) => geodesic.Inverse(y1, x1, y2, x2, OUTPUT.DISTANCE).s12 ?? NaN,
  };
  ellipsoids.set(crs, ellipsoid);
  return ellipsoid;
}
