/** Segments in a quarter circle of a buffer, as in sf. Every engine uses this count. */
export const QUADRANT_SEGMENTS = 30;

/**
 * The single operations that a backend may supply. Each works in the plane of the coordinates given,
 * and may return `undefined` to decline an input. Core deals with nulls, empty geometries, curves,
 * units and invalid polygons first. Where engines differ, GEOS gives the meaning. Results have no M.
 */
export interface OperationMembers<G> {
  /** The union of one or more geometries, with shared borders dissolved. */
  unionGeometry(geometries: readonly G[]): G | undefined;
  /** The union of polygons that do not overlap and share their borders vertex for vertex. Declines others. */
  coverageUnion(geometries: readonly G[]): G | undefined;
  /** Douglas–Peucker simplification. */
  simplifyGeometry(geometry: G, tolerance: number): G | undefined;
  /** A buffer with round caps and joins, of `QUADRANT_SEGMENTS` segments to a quarter circle. */
  bufferGeometry(geometry: G, distance: number): G | undefined;
  /** The centre of mass of the parts of the highest dimension. */
  centroid(geometry: G): G | undefined;
  convexHull(geometry: G): G | undefined;
  /** A hull with no holes. `ratio` runs from 0, the most concave, to 1, the convex hull. */
  concaveHull(geometry: G, ratio: number): G | undefined;
  /** A valid geometry that keeps every vertex. A valid input is returned as it is. */
  makeValid(geometry: G): G | undefined;
  area(geometry: G): number | undefined;
  /** The length of lines, plus the perimeter of polygons. */
  length(geometry: G): number | undefined;
  /** The shortest distance between two geometries. */
  distance(a: G, b: G): number | undefined;
  /** The points that are in both. */
  intersection(a: G, b: G): G | undefined;
  /** The points that are in either. */
  union(a: G, b: G): G | undefined;
  /** The points of `a` that are not in `b`. */
  difference(a: G, b: G): G | undefined;
  /** The points that are in just one of the two. */
  symmetricDifference(a: G, b: G): G | undefined;
  /** A line of two XY vertices, from the point of `a` nearest to `b` to the point of `b` nearest to `a`. */
  shortestLine(a: G, b: G): G | undefined;
  /** Why a geometry is invalid by the OGC's rules, or `null` when it is valid. */
  invalidReason(geometry: G): string | null | undefined;
}

export type OperationName = keyof OperationMembers<unknown>;
