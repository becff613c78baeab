import type { LineStringShape, PointShape, PolygonShape } from "../shape.js";

/**
 * The numbers kept for each vertex: its place in three dimensions, and then its x and y on the map.
 * A vertex is named by the offset of its first number.
 */
export const VERTEX = 5;
export const MAP_X = 3;
export const MAP_Y = 4;

/** A point, a line or a polygon's rings, with edges as short as a space needs them. */
export interface Traced {
  readonly paths: readonly ArrayLike<number>[];
  readonly stride: number;
  /** Whether a polygon is open to the top of the map, as one around the north pole is. */
  readonly holdsTop: boolean;
}

/**
 * A surface on which distances are measured. Searches go by gaps, which are straight lines through three
 * dimensions, cheap and free of seams. Only the few edges that may be the nearest are then measured.
 */
export interface Space {
  /** Whether a gap is already the distance. */
  readonly flat: boolean;
  /** The vertices at which an area can reach further along an axis than its boundary does. */
  readonly extremes: Float64Array;
  trace(part: PointShape | LineStringShape | PolygonShape): Traced;
  /** Writes a vertex from the coordinates that `trace` gave. */
  place(vertices: Float64Array, at: number, x: number, y: number): void;
  /** The furthest that an edge strays from its chord. */
  sag(edges: Float64Array, a: number, b: number): number;
  /** Whether an edge leaves one side of the map and comes back at the other. */
  wraps(fromX: number, toX: number): boolean;
  /** The gap from vertex `p` to the chord from `a` to `b`, which may be one vertex. */
  gap(points: Float64Array, p: number, edges: Float64Array, a: number, b: number): number;
  /** Positive when `p` is to the left of an edge, and negative when it is to the right. */
  side(points: Float64Array, p: number, edges: Float64Array, a: number, b: number): number;
  /** Whether an edge that spans the x of `p` passes above it. */
  passesAbove(points: Float64Array, p: number, edges: Float64Array, a: number, b: number): boolean;
  /** The distance from `p` to an edge. It may be Infinity when it is more than `limit`. */
  measure(points: Float64Array, p: number, edges: Float64Array, a: number, b: number, limit: number): number;
  /** The widest gap between two places that are within a distance. */
  widestGap(distance: number): number;
  /** The longest distance between two places that are within a gap. */
  longestDistance(gap: number): number;
}

/** Whether `a` sorts after `b`. Measuring each edge in one direction makes a shared border an exact tie. */
export function isBackwards(edges: Float64Array, a: number, b: number): boolean {
  const run = edges[a + MAP_X] - edges[b + MAP_X];
  return run > 0 || (run === 0 && edges[a + MAP_Y] > edges[b + MAP_Y]);
}
