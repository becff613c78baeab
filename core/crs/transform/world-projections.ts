// Projections for world maps that proj4 lacks. As in PROJ, each is on the sphere of the semi-major axis.
import { RADIANS_PER_DEGREE } from "../definition.js";
import type { ProjTerms } from "../formats/proj-writer.js";
import { wrapped } from "./position.js";
import type { Formulas, Position } from "./position.js";

/** On the unit sphere, with angles in radians and longitudes from the central meridian. */
interface UnitMap {
  project(longitude: number, latitude: number): [x: number, y: number];
  /** Off the map it gives some nearby place, which the caller finds not to project back. */
  locate(x: number, y: number): [longitude: number, latitude: number];
}

const POLE = Math.PI / 2;

const clamp = (value: number, limit: number): number => Math.max(-limit, Math.min(limit, value));

/** The angle within a right angle of zero at which a rising function has a value. */
function solve(rising: (angle: number) => number, value: number): number {
  // Some are flat at the poles, where Newton's method stalls and halving would stop short.
  if (Math.abs(value) >= rising(POLE) - 1e-15) return Math.sign(value) * POLE;
  let angle = 0;
  for (let step = POLE / 2; step > 1e-16; step /= 2) angle += step * Math.sign(value - rising(angle));
  return angle;
}

/** A map with straight parallels, given the length of a radian along each and its distance from the equator. */
function pseudocylindrical(
  width: (latitude: number) => number,
  height: (latitude: number) => number,
): UnitMap {
  return {
    project: (longitude, latitude) => [longitude * width(latitude), height(latitude)],
    locate(x, y) {
      const latitude = solve(height, y);
      return [clamp(x / width(latitude), Math.PI), latitude];
    },
  };
}

/** The polynomial in an angle's square with these coefficients, the constant first. */
function evenPolynomial(...coefficients: number[]): (angle: number) => number {
  return (angle) => coefficients.reduceRight((sum, coefficient) => sum * angle * angle + coefficient, 0);
}

function polynomialMap(width: number[], height: number[]): UnitMap {
  const stretch = evenPolynomial(...height);
  return pseudocylindrical(evenPolynomial(...width), (latitude) => latitude * stretch(latitude));
}

function eckertIV(): UnitMap {
  const across = 2 / Math.sqrt(Math.PI * (4 + Math.PI));
  const up = Math.PI * across;
  const sineOfLatitude = (angle: number): number =>
    (angle + Math.sin(angle) * (Math.cos(angle) + 2)) / (2 + POLE);
  return {
    project(longitude, latitude) {
      const angle = solve(sineOfLatitude, Math.sin(latitude));
      return [across * longitude * (1 + Math.cos(angle)), up * Math.sin(angle)];
    },
    locate(x, y) {
      const angle = Math.asin(clamp(y / up, 1));
      const longitude = x / (across * (1 + Math.cos(angle)));
      return [clamp(longitude, Math.PI), Math.asin(clamp(sineOfLatitude(angle), 1))];
    },
  };
}

/** An equatorial azimuthal equidistant map of a hemisphere, stretched to twice its width. */
function aitoff(): UnitMap {
  return {
    project(longitude, latitude) {
      const [east, north] = [Math.cos(latitude) * Math.sin(longitude / 2), Math.sin(latitude)];
      const sine = Math.hypot(east, north);
      const scale = sine && Math.atan2(sine, Math.cos(latitude) * Math.cos(longitude / 2)) / sine;
      return [2 * scale * east, scale * north];
    },
    locate(x, y) {
      const angle = Math.min(POLE, Math.hypot(x / 2, y));
      const scale = angle && Math.sin(angle) / angle;
      return [2 * Math.atan2((scale * x) / 2, Math.cos(angle)), Math.asin(clamp(scale * y, 1))];
    },
  };
}

/** The mean of Aitoff's map and an equidistant cylindrical one. Its inverse has no formula. */
function winkelTripel(parallel: number): UnitMap {
  const [rounded, width] = [aitoff(), Math.cos(parallel)];
  const project: UnitMap["project"] = (longitude, latitude) => {
    const [x, y] = rounded.project(longitude, latitude);
    return [(x + longitude * width) / 2, (y + latitude) / 2];
  };
  const nudge = 1e-7;
  return {
    project,
    locate(x, y) {
      let [longitude, latitude] = [clamp(x, Math.PI), clamp(y, POLE)];
      for (let round = 0; round < 30; round++) {
        const [u, v] = project(longitude, latitude);
        if (Math.abs(x - u) + Math.abs(y - v) < 1e-14) break;
        const [east, north] = [project(longitude + nudge, latitude), project(longitude, latitude + nudge)];
        const [a, b, c, d] = [east[0] - u, north[0] - u, east[1] - v, north[1] - v];
        const scale = nudge / (a * d - b * c);
        longitude = clamp(longitude + scale * (d * (x - u) - b * (y - v)), Math.PI);
        latitude = clamp(latitude + scale * (a * (y - v) - c * (x - u)), POLE);
      }
      return [longitude, latitude];
    },
  };
}

const MAPS: Readonly<Record<string, ((parallel: number) => UnitMap) | undefined>> = {
  aitoff,
  eck4: eckertIV,
  wintri: winkelTripel,
  gall: () =>
    pseudocylindrical(
      () => Math.SQRT1_2,
      (latitude) => (1 + Math.SQRT1_2) * Math.tan(latitude / 2),
    ),
  natearth: () =>
    polynomialMap(
      [0.8707, -0.131979, -0.013791, 0, 0, 0.003971, -0.001529],
      [1.007226, 0.015085, 0, -0.044475, 0.028874, -0.005916],
    ),
  natearth2: () =>
    polynomialMap(
      [0.84719, -0.13063, 0, 0, 0, 0, -0.04515, 0.05494, -0.02326, 0.00331],
      [1.01183, 0, 0, 0, -0.02625, 0.01926, -0.00396],
    ),
  patterson: () => polynomialMap([1], [1.0148, 0, 0.23185, -0.14499, 0.02406]),
  comill: () => polynomialMap([1], [0.9902, 0.1604, -0.03054]),
};

/** The formulas of a projection that geoframe computes itself, or `undefined` for one of proj4's. */
export function worldFormulas({ proj, values }: ProjTerms, radius: number): Formulas | undefined {
  const map = MAPS[proj]?.((values.lat_1 ?? 0) * RADIANS_PER_DEGREE);
  if (!map) return undefined;
  const centre = values.lon_0 * RADIANS_PER_DEGREE;
  const moved = (position: Position, x: number, y: number): Position => Object.assign(position, { x, y });
  return {
    forward(position) {
      const [x, y] = map.project(wrapped(position.x - centre, Math.PI), position.y);
      return moved(position, x * radius, y * radius);
    },
    inverse(position) {
      const [longitude, latitude] = map.locate(position.x / radius, position.y / radius);
      return moved(position, wrapped(longitude + centre, Math.PI), latitude);
    },
  };
}
