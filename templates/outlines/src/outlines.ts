import type { BackendDefinition, Box, BufferStyle, Circle, JoinStyle, Prepared } from "geoframe/core";
import type { MyGeometry } from "./geometry.js";

/**
 * The optional members, none of which is in use. Move one to backend.ts and fill it in: there your editor shows
 * what it must do, and `npm test` checks it. Returning `undefined` declines an input.
 */
export const outlines = {
  /** The DE-9IM matrix, such as "212101212". Core derives each predicate that you leave out from it. */
  relate: (_a: MyGeometry, _b: MyGeometry): string | undefined => undefined,
  intersects: (_a: MyGeometry, _b: MyGeometry): boolean | undefined => undefined,
  contains: (_a: MyGeometry, _b: MyGeometry): boolean | undefined => undefined,
  within: (_a: MyGeometry, _b: MyGeometry): boolean | undefined => undefined,
  crosses: (_a: MyGeometry, _b: MyGeometry): boolean | undefined => undefined,
  covers: (_a: MyGeometry, _b: MyGeometry): boolean | undefined => undefined,
  coveredBy: (_a: MyGeometry, _b: MyGeometry): boolean | undefined => undefined,
  equals: (_a: MyGeometry, _b: MyGeometry): boolean | undefined => undefined,
  disjoint: (_a: MyGeometry, _b: MyGeometry): boolean | undefined => undefined,
  touches: (_a: MyGeometry, _b: MyGeometry): boolean | undefined => undefined,
  overlaps: (_a: MyGeometry, _b: MyGeometry): boolean | undefined => undefined,
  /** Readies one side of a join for many tests. */
  prepare: (_geometry: MyGeometry): Prepared<MyGeometry> | undefined => undefined,

  unionGeometry: (_geometries: readonly MyGeometry[]): MyGeometry | undefined => undefined,
  coverageUnion: (_geometries: readonly MyGeometry[]): MyGeometry | undefined => undefined,
  simplifyGeometry: (_geometry: MyGeometry, _tolerance: number): MyGeometry | undefined => undefined,
  bufferGeometry: (_geometry: MyGeometry, _distance: number): MyGeometry | undefined => undefined,
  centroid: (_geometry: MyGeometry): MyGeometry | undefined => undefined,
  convexHull: (_geometry: MyGeometry): MyGeometry | undefined => undefined,
  concaveHull: (_geometry: MyGeometry, _ratio: number): MyGeometry | undefined => undefined,
  makeValid: (_geometry: MyGeometry): MyGeometry | undefined => undefined,
  area: (_geometry: MyGeometry): number | undefined => undefined,
  length: (_geometry: MyGeometry): number | undefined => undefined,
  distance: (_a: MyGeometry, _b: MyGeometry): number | undefined => undefined,
  intersection: (_a: MyGeometry, _b: MyGeometry): MyGeometry | undefined => undefined,
  union: (_a: MyGeometry, _b: MyGeometry): MyGeometry | undefined => undefined,
  difference: (_a: MyGeometry, _b: MyGeometry): MyGeometry | undefined => undefined,
  symmetricDifference: (_a: MyGeometry, _b: MyGeometry): MyGeometry | undefined => undefined,
  shortestLine: (_a: MyGeometry, _b: MyGeometry): MyGeometry | undefined => undefined,
  snap: (_a: MyGeometry, _b: MyGeometry, _tolerance: number): MyGeometry | undefined => undefined,
  pointOnSurface: (_geometry: MyGeometry): MyGeometry | undefined => undefined,
  minimumRotatedRectangle: (_geometry: MyGeometry): MyGeometry | undefined => undefined,
  boundingCircle: (_geometry: MyGeometry): Circle | undefined => undefined,
  inscribedCircle: (_geometry: MyGeometry, _tolerance: number | null): Circle | undefined => undefined,
  voronoi: (_geometry: MyGeometry, _edges: boolean, _extent: Box | null): MyGeometry | undefined => undefined,
  delaunay: (_geometry: MyGeometry, _edges: boolean): MyGeometry | undefined => undefined,
  triangulate: (_geometry: MyGeometry): MyGeometry | undefined => undefined,
  styledBuffer: (_geometry: MyGeometry, _distance: number, _style: BufferStyle): MyGeometry | undefined =>
    undefined,
  offsetCurve: (_geometry: MyGeometry, _distance: number, _style: JoinStyle): MyGeometry | undefined =>
    undefined,
  simplifyPreservingTopology: (_geometry: MyGeometry, _tolerance: number): MyGeometry | undefined =>
    undefined,
  simplifyCoverage: (
    _geometry: MyGeometry,
    _tolerance: number,
    _keepBoundary: boolean,
  ): MyGeometry | undefined => undefined,
  invalidCoverageEdges: (_geometry: MyGeometry): MyGeometry | undefined => undefined,
  lineMerge: (_geometry: MyGeometry, _directed: boolean): MyGeometry | undefined => undefined,
  nodeLines: (_geometry: MyGeometry): MyGeometry | undefined => undefined,
  polygonise: (_geometry: MyGeometry): MyGeometry | undefined => undefined,
  buildArea: (_geometry: MyGeometry): MyGeometry | undefined => undefined,
  setPrecision: (_geometry: MyGeometry, _gridSize: number): MyGeometry | undefined => undefined,
  normalise: (_geometry: MyGeometry): MyGeometry | undefined => undefined,
  isSimple: (_geometry: MyGeometry): boolean | undefined => undefined,
  invalidReason: (_geometry: MyGeometry): string | null | undefined => undefined,
} satisfies Partial<BackendDefinition<MyGeometry>>;
