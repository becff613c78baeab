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
  if (kept.length === 4) return kept;
  // The first vertex is judged last, between the neighbours that it is left with.
  const corner = simplifyLine([kept[kept.length - 2], kept[0], kept[1]], tolerance);
  return corner && (corner.length === 3 ? kept : [...kept.slice(1, -1), kept[1]]);
}

/**
 * Turf compares squared distances, so where two vertices are equally far off, or one is just at the
 * tolerance, its rounding chooses differently from other engines'. Nudging the vertices one way and then
 * the other shows such a tie, which is declined.
 */
function simplifyLine(line: Position[], tolerance: number): Position[] | undefined {
  const nudge = NUDGE * line.reduce((most, [x, y]) => Math.max(most, Math.abs(x), Math.abs(y)), 0);
  if (tolerance <= 8 * nudge || nudge === 0) return undefined;
  const [one, other] = [nudge, -nudge].map((step) => keptWhenNudged(line, tolerance, step));
  const agree =
    one?.length === other?.length && one?.every((position, i) => String(position) === String(other?.[i]));
  return agree ? one : undefined;
}

function keptWhenNudged(line: Position[], tolerance: number, step: number): Position[] | undefined {
  // Sines make each vertex's direction unlike its neighbours'. The third ordinate remembers the vertex.
  const coordinates = line.map(([x, y], i) => [
    x + step * Math.sin(i * i + 1),
    y + step * Math.cos(3 * i * i),
    i,
  ]);
  try {
    const options = { tolerance, highQuality: true, mutate: true };
    const kept = douglasPeucker<LineString>({ type: "LineString", coordinates }, options);
    return kept.coordinates.map((position) => line[position[2]]);
  } catch {
    // Its recursion can be as deep as the line is long.
    return undefined;
  }
}
