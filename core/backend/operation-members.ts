import type { Box } from "../geometry/box.js";

/** Segments in a quarter circle of a buffer, as in sf. Every engine uses this count. */
export const QUADRANT_SEGMENTS = 30;

/** How an offset line turns a corner. */
export interface JoinStyle {
  readonly join: "round" | "mitre" | "bevel";
  /** How far a mitre may reach, as a multiple of the distance. */
  readonly mitreLimit: number;
  /** Segments in a quarter circle. */
  readonly segments: number;
}

/** The corners and ends of a buffer. */
export interface BufferStyle extends JoinStyle {
  readonly cap: "round" | "flat" | "square";
  /** Buffers a line on one side only: the left for a positive distance, and the right for a negative one. */
  readonly singleSided: boolean;
}

/** A centre and a radius. */
export interface Circle {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}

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
  /** Moves the vertices and edges of `a` to the vertices of `b` that are within the tolerance. */
  snap(a: G, b: G, tolerance: number): G | undefined;
  /** A point in the interior of the parts of the highest dimension. */
  pointOnSurface(geometry: G): G | undefined;
  /** The rectangle of least area, at any angle. It is a line or a point if it has no area. */
  minimumRotatedRectangle(geometry: G): G | undefined;
  /** The smallest circle around the vertices. */
  boundingCircle(geometry: G): Circle | undefined;
  /** The largest circle inside polygons. A `null` tolerance is a thousandth of their box's longer side. */
  inscribedCircle(geometry: G, tolerance: number | null): Circle | undefined;
  /** A collection with a cell for each distinct vertex, in order, or their borders as lines. They cover `extent`. */
  voronoi(geometry: G, edges: boolean, extent: Box | null): G | undefined;
  /** A collection of the Delaunay triangles of the vertices, or their edges as lines. */
  delaunay(geometry: G, edges: boolean): G | undefined;
  /** A collection of the constrained Delaunay triangles that fill polygons. */
  triangulate(geometry: G): G | undefined;
  styledBuffer(geometry: G, distance: number, style: BufferStyle): G | undefined;
  /** The line at a distance: on the left if it is positive, and on the right if it is negative. */
  offsetCurve(geometry: G, distance: number, style: JoinStyle): G | undefined;
  /** Douglas–Peucker simplification in which no ring collapses, and no line comes to cross another. */
  simplifyPreservingTopology(geometry: G, tolerance: number): G | undefined;
  /** Visvalingam–Whyatt simplification of a collection's polygons, in order, which keeps their shared borders. */
  simplifyCoverage(geometry: G, tolerance: number, keepBoundary: boolean): G | undefined;
  /** For each polygon of a collection, in order, its edges that overlap or do not match another's. */
  invalidCoverageEdges(geometry: G): G | undefined;
  /** Joins lines where just two ends meet. If `directed`, none is turned round. */
  lineMerge(geometry: G, directed: boolean): G | undefined;
  /** A MultiLineString of the edges, cut wherever they meet. */
  nodeLines(geometry: G): G | undefined;
  /** A collection of the polygons that noded lines enclose. */
  polygonise(geometry: G): G | undefined;
  /** The area that noded lines enclose, in which nested rings make holes. */
  buildArea(geometry: G): G | undefined;
  /** Rounds x and y to a grid. The result is valid, and what collapses is left out. */
  setPrecision(geometry: G, gridSize: number): G | undefined;
  /** Puts parts, rings and vertices in GEOS's canonical order. */
  normalise(geometry: G): G | undefined;
  /** Whether lines meet only at their ends, and no point is repeated. */
  isSimple(geometry: G): boolean | undefined;
  /** Why a geometry is invalid by the OGC's rules, or `null` when it is valid. */
  invalidReason(geometry: G): string | null | undefined;
}

export type OperationName = keyof OperationMembers<unknown>;
