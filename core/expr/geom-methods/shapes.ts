import type { BufferStyle, Circle, JoinStyle } from "../../backend/operation-members.js";
import type { Box } from "../../geometry/box.js";
import type { GeomExpr } from "../geom.js";
import type { Gives, GivesGeometry, NumberOperand } from "./operands.js";

export interface SimplifyOptions {
  /** Lets no ring collapse, and no line come to cross another of the same geometry. */
  readonly preserveTopology?: boolean;
}

export interface CoverageOptions {
  /** Simplifies only the borders that are shared. */
  readonly keepBoundary?: boolean;
}

export interface VoronoiOptions {
  /** A box that the cells must cover. */
  readonly extent?: Box | null;
}

/** New shapes made from one geometry. */
export interface ShapeMethods<Names extends string> {
  centroid(): GeomExpr<Names>;
  /** A point that is certain to be on the geometry, as a centroid is not. */
  pointOnSurface(): GeomExpr<Names>;
  convexHull(): GeomExpr<Names>;
  /** `ratio` runs from 0, the most concave, to 1, the convex hull. */
  concaveHull<R extends NumberOperand>(ratio: R): GivesGeometry<Names, R>;
  /** The box as a polygon, or as a line or a point if it has no area. */
  envelope(): GeomExpr<Names>;
  /** The rectangle of least area around it, at any angle. */
  minimumRotatedRectangle(): GeomExpr<Names>;
  /** The centre and radius of the smallest circle around it. */
  boundingCircle(): Gives<Circle, Names>;
  /** The smallest circle around it, as a polygon. */
  minimumBoundingCircle(): GeomExpr<Names>;
  minimumBoundingRadius(): Gives<number, Names>;
  /** The centre and radius of the largest circle in polygons, to a thousandth of their size by default. */
  inscribedCircle<T extends NumberOperand = never>(tolerance?: T): Gives<Circle, Names, T>;
  /** The largest circle in polygons, as a polygon. */
  maximumInscribedCircle<T extends NumberOperand = never>(tolerance?: T): GivesGeometry<Names, T>;
  maximumInscribedRadius<T extends NumberOperand = never>(tolerance?: T): Gives<number, Names, T>;
  /** A collection with the Voronoi cell of each distinct vertex, in order, or with `edges` their borders. */
  voronoi(options?: VoronoiOptions & { readonly edges?: boolean }): GeomExpr<Names>;
  /** A collection of the Delaunay triangles of the vertices, or with `edges` their edges. */
  delaunay(options?: { readonly edges?: boolean }): GeomExpr<Names>;
  /** A collection of the constrained Delaunay triangles that fill polygons. */
  triangulate(): GeomExpr<Names>;
  /** Everything within a distance: in metres on longitude/latitude. */
  buffer<D extends NumberOperand>(distance: D, style?: Partial<BufferStyle>): GivesGeometry<Names, D>;
  /** The line at a distance: on the left if it is positive, and on the right if it is negative. */
  offsetCurve<D extends NumberOperand>(distance: D, style?: Partial<JoinStyle>): GivesGeometry<Names, D>;
  /** Douglas–Peucker simplification, with the tolerance in the units of the coordinates. */
  simplify<T extends NumberOperand>(tolerance: T, options?: SimplifyOptions): GivesGeometry<Names, T>;
  /** Simplifies the polygons of a collection together, so that their shared borders still match. */
  simplifyCoverage<T extends NumberOperand>(tolerance: T, options?: CoverageOptions): GivesGeometry<Names, T>;
  /** For each polygon of a collection, its edges that overlap or do not match another's. */
  invalidCoverageEdges(): GeomExpr<Names>;
}
