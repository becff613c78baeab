import { badInput } from "../../errors.js";
import { RADIANS_PER_DEGREE } from "./ellipsoid.js";
import type { Ellipsoid } from "./ellipsoid.js";

/**
 * Longitudes and latitudes in degrees, interleaved and joined by geodesics. Longitudes run on past ±180, so
 * that no edge spans 180 or more. An edge at a pole has no length, and only turns the path.
 */
export type Path = number[];

/** Degrees by which data overshoots a pole or the antimeridian through rounding. */
const ROUNDING = 1e-9;
/** The degrees between the vertices that follow a parallel, which keeps them within a third of a metre of it. */
const PARALLEL_STEP = 0.05;
/** Two laps of the globe cover every convention for longitude. */
const MAX_LONGITUDE = 720;

/** A run of vertices as longitudes and latitudes in degrees. */
export function inDegrees(
  { degreesPerUnit }: Ellipsoid,
  coordinates: Float64Array,
  stride: number,
): number[] {
  const degrees: number[] = [];
  for (let i = 0; i < coordinates.length; i += stride) {
    const longitude = coordinates[i] * degreesPerUnit;
    const latitude = coordinates[i + 1] * degreesPerUnit;
    if (Math.abs(latitude) > 90 + ROUNDING) {
      throw badInput(
        `the latitude ${coordinates[i + 1]} is past ${90 / degreesPerUnit}. Are x and y swapped, or is the CRS wrong?`,
      );
    }
    if (Math.abs(longitude) > MAX_LONGITUDE)
      throw badInput(`${coordinates[i]} is not a longitude. Is the CRS wrong?`);
    degrees.push(longitude, Math.abs(latitude) > 90 - ROUNDING ? 90 * Math.sign(latitude) : latitude);
  }
  return degrees;
}

/** A line as a path. Each edge goes the shorter way. */
export function linePath(ellipsoid: Ellipsoid, line: Float64Array, stride: number): Path {
  const degrees = inDegrees(ellipsoid, line, stride);
  return degrees.length === 2 ? degrees : unwrap(degrees, lapChanges(degrees), () => false);
}

/** A ring as a path. It ends a whole lap from its start only if it goes around a pole. */
export function ringPath(ellipsoid: Ellipsoid, ring: Float64Array, stride: number): Path {
  const degrees = inDegrees(ellipsoid, ring, stride);
  const changes = lapChanges(degrees);
  const straight = new Set<number>();
  let [laps, poleEdge, sharpest] = [0, 0, -1];
  for (let to = 2; to < degrees.length; to += 2) {
    if (spansTheMap(degrees, to)) {
      straight.add(to);
      changes[to / 2] = 0;
    }
    laps += changes[to / 2];
    const turn = Math.abs(degrees[to] - degrees[to - 2]);
    if (turn > sharpest && poleOf(degrees, to) !== 0 && !straight.has(to)) [poleEdge, sharpest] = [to, turn];
  }
  // A ring that visits a pole does not go around it, so it turns there by as much as closes it.
  if (poleEdge > 0) changes[poleEdge / 2] -= laps;
  return unwrap(degrees, changes, (to) => straight.has(to));
}

/** 1 for a ring that goes east around a pole, -1 for one that goes west, and otherwise 0. */
export function lapsOf(ring: Path): number {
  return Math.round((ring[ring.length - 2] - ring[0]) / 360);
}

/** Whether the north is the smaller side of a ring that goes around a pole. */
export function isNorthern(ring: Path): boolean {
  const halfTangent = (degrees: number): number => Math.tan((degrees * RADIANS_PER_DEGREE) / 2);
  // Half the area between the ring and the equator, on the unit sphere.
  let excess = 0;
  for (let to = 2; to < ring.length; to += 2) {
    const [a, b] = [halfTangent(ring[to - 1]), halfTangent(ring[to + 1])];
    excess += Math.atan2(halfTangent(ring[to] - ring[to - 2]) * (a + b), 1 + a * b);
  }
  return excess * lapsOf(ring) >= 0;
}

/** For each vertex, the laps to add to its longitude, beyond those of the vertex before. */
function lapChanges(degrees: readonly number[]): Int32Array {
  const changes = new Int32Array(degrees.length / 2);
  for (let to = 2; to < degrees.length; to += 2) {
    const span = degrees[to] - degrees[to - 2];
    if (Math.abs(span) > 180 && poleOf(degrees, to) === 0) changes[to / 2] = -Math.round(span / 360);
  }
  return changes;
}

/** The latitude of the pole that the edge ending at `to` touches or crosses, or 0. */
function poleOf(degrees: readonly number[], to: number): number {
  if (Math.abs(degrees[to + 1]) === 90) return degrees[to + 1];
  if (Math.abs(degrees[to - 1]) === 90) return degrees[to - 1];
  if (Math.abs(degrees[to] - degrees[to - 2]) % 360 !== 180) return 0;
  return degrees[to - 1] + degrees[to + 1] < 0 ? -90 : 90;
}

/**
 * Whether a ring's edge is the top or bottom of a box that spans all longitudes, or half the equator.
 * As a geodesic it would fold the box flat, so it runs straight across the map.
 */
function spansTheMap(degrees: readonly number[], to: number): boolean {
  const span = Math.abs(degrees[to] - degrees[to - 2]);
  if (span === 180) return degrees[to - 1] === 0 && degrees[to + 1] === 0;
  if (Math.abs(span - 360) > ROUNDING || poleOf(degrees, to) !== 0) return false;
  return meridianFrom(degrees, to - 2, -2) * meridianFrom(degrees, to, 2) > 0;
}

/** How far north a ring goes from a vertex to the next that differs, or 0 if that is on another meridian. */
function meridianFrom(degrees: readonly number[], from: number, step: number): number {
  const period = degrees.length - 2;
  for (let tried = 0, at = from; tried < period; tried += 2) {
    at = (at + step + period) % period;
    if (Math.abs(degrees[at] - degrees[from]) > ROUNDING) return 0;
    if (degrees[at + 1] !== degrees[from + 1]) return degrees[at + 1] - degrees[from + 1];
  }
  return 0;
}

function unwrap(degrees: readonly number[], changes: Int32Array, isStraight: (to: number) => boolean): Path {
  const path = degrees.slice(0, 2);
  const runTo = (longitude: number, latitude: number, longestStep: number): void => {
    const [x, y] = path.slice(-2);
    if (x === longitude && y === latitude) return;
    const steps = Math.ceil(Math.abs(longitude - x) / longestStep);
    for (let i = 1; i < steps; i++)
      path.push(x + ((longitude - x) * i) / steps, y + ((latitude - y) * i) / steps);
    path.push(longitude, latitude);
  };
  for (let to = 2, laps = 0; to < degrees.length; to += 2) {
    laps += changes[to / 2];
    const longitude = degrees[to] + 360 * laps;
    const pole = poleOf(degrees, to);
    if (isStraight(to)) runTo(longitude, degrees[to + 1], PARALLEL_STEP);
    else if (pole === 0) path.push(longitude, degrees[to + 1]);
    else {
      runTo(path[path.length - 2], pole, 90);
      runTo(longitude, pole, 90);
      runTo(longitude, degrees[to + 1], 90);
    }
  }
  return path;
}

/** A path with vertices added along its geodesics, so that no edge is longer than about `longest` metres. */
export function shortenEdges({ geodesic, semiMajor }: Ellipsoid, path: Path, longest: number): Path {
  if (path.length === 2) return path;
  const surelyShort = longest / semiMajor / RADIANS_PER_DEGREE;
  const shortened = path.slice(0, 2);
  for (let to = 2; to < path.length; to += 2) {
    const run = path[to] - path[to - 2];
    if (Math.abs(run) + Math.abs(path[to + 1] - path[to - 1]) > surelyShort) {
      const line = geodesic.InverseLine(path[to - 1], path[to - 2], path[to + 1], path[to]);
      const steps = Math.ceil(line.s13 / longest);
      for (let i = 1; i < steps; i++) {
        const { lon2 = NaN, lat2 = NaN } = line.Position((line.s13 * i) / steps);
        shortened.push(run === 0 ? path[to] : nearLongitude(lon2, path[to] - run / 2), lat2);
      }
    }
    shortened.push(path[to], path[to + 1]);
  }
  return shortened;
}

/** The name for a meridian that is within 180 of `near`. */
export function nearLongitude(longitude: number, near: number): number {
  return longitude - 360 * Math.round((longitude - near) / 360);
}
