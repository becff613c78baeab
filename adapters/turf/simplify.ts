import { simplify as douglasPeucker } from "@turf/simplify";
import type { Geometry, LineString, Position } from "geojson";
import { isValid } from "./operations.js";
import { linesOf, polygonsOf } from "./parts.js";

/** How far vertices are nudged, as a share of the largest ordinate: thousands of rounding errors, yet tiny. */
const NUDGE = 2 ** -40;

/**
 * Turf's Douglas–Peucker, a line at a time: on a polygon it lowers the tolerance until each ring survives.
 * Declines a ring that collapses and a polygon that comes out invalid, both of which need repair.
 */
export function simplify(geometry: Geometry, tolerance: number): Geometry | undefined {
  if (geometry.type === "Point") return geometry;
  const lines = everyOne(linesOf(geometry), (line) => simplifyLine(line, tolerance));
  if (lines !== undefined) {
    return lines.length === 1
      ? { type: "LineString", coordinates: lines[0] }
      : { type: "MultiLineString", coordinates: lines };
  }
  const polygons = everyOne(polygonsOf(geometry), (rings) =>
    everyOne(rings, (ring) => simplifyRing(ring, tolerance)),
  );
  if (polygons === undefined) return undefined;
  const result: Geometry =
    polygons.length === 1
      ? { type: "Polygon", coordinates: polygons[0] }
      : { type: "MultiPolygon", coordinates: polygons };
  return isValid(result) ? result : undefined;
}

/** Maps a list, and declines if any item is declined. */
function everyOne<T>(items: readonly T[] | undefined, change: (item: T) => T | undefined): T[] | undefined {
  const changed = items?.map(change);
  return changed?.every((item) => item !== undefined) ? changed : undefined;
}

function simplifyRing(ring: Position[], tolerance: number): Position[] | undefined {
  const kept = simplifyLine(ring, tolerance);
  if (kept === undefined || kept.length < 4) return undefined;
  // The first vertex is judged last, between the neighbours that it is left with.
  const corner = simplifyLine([kept[kept.length - 2], kept[0], kept[1]], tolerance);
  if (corner?.length === 3) return kept;
  return corner && kept.length > 4 ? [...kept.slice(1, -1), kept[1]] : undefined;
}

/**
 * Turf compares squared distances, so where two vertices are equally far off, or one is just at the
 * tolerance, its rounding chooses differently from other engines'. Nudging the vertices and the tolerance
 * one way and then the other shows such a tie, which is declined.
 */
function simplifyLine(line: Position[], tolerance: number): Position[] | undefined {
  const nudge = NUDGE * line.reduce((most, [x, y]) => Math.max(most, Math.abs(x), Math.abs(y)), 0);
  if (tolerance <= 8 * nudge || nudge === 0) return undefined;
  // Of vertices in one place Turf keeps the last, where other engines keep the first and its Z.
  const stacked = ([x, y, z]: Position, i: number): boolean =>
    i > 0 && x === line[i - 1][0] && y === line[i - 1][1] && z !== line[i - 1][2];
  if (line.some(stacked)) return undefined;
  const [one, other] = [nudge, -nudge].map((step) => keptWhenNudged(line, tolerance, step));
  const agree =
    one?.length === other?.length && one?.every((position, i) => String(position) === String(other?.[i]));
  return agree ? one : undefined;
}

function keptWhenNudged(line: Position[], tolerance: number, step: number): Position[] | undefined {
  // The direction is a hash of the position, so a ring stays closed. The third ordinate names the vertex.
  const coordinates = line.map(([x, y], i) => {
    const angle = (x * Math.SQRT2 + y * Math.E) / Math.abs(step);
    return [x + step * Math.cos(angle), y + step * Math.sin(angle), i];
  });
  try {
    const options = { tolerance: tolerance + 4 * step, highQuality: true, mutate: true };
    const kept = douglasPeucker<LineString>({ type: "LineString", coordinates }, options);
    return kept.coordinates.map((position) => line[position[2]]);
  } catch {
    // Its recursion can be as deep as the line is long.
    return undefined;
  }
}
