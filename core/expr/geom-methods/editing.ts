import type { GeomExpr } from "../geom.js";
import type { GivesGeometry, NumberOperand } from "./operands.js";

export interface OriginOptions {
  /** The point that stays still: the centre of each geometry's box (the default), its centroid, or `[x, y]`. */
  readonly origin?: "centre" | "center" | "centroid" | readonly [x: number, y: number];
}

/** Changes to the vertices of one geometry. Their sizes are in the units of the coordinates. */
export interface EditingMethods<Names extends string> {
  /** Repairs an invalid geometry, keeping all of its vertices. */
  makeValid(): GeomExpr<Names>;
  /** Applies `[a, b, d, e, x0, y0]`: x′ = ax + by + x0 and y′ = dx + ey + y0. Twelve numbers move Z too. */
  affine(matrix: readonly number[]): GeomExpr<Names>;
  translate<X extends NumberOperand, Y extends NumberOperand, Z extends NumberOperand = never>(
    dx: X,
    dy: Y,
    dz?: Z,
  ): GivesGeometry<Names, X | Y | Z>;
  /** Turns it anticlockwise. */
  rotate<A extends NumberOperand>(degrees: A, options?: OriginOptions): GivesGeometry<Names, A>;
  /** Stretches it by a factor for each axis. With one factor, both axes have it. */
  scale<X extends NumberOperand, Y extends NumberOperand = never>(
    x: X,
    y?: Y,
    options?: OriginOptions,
  ): GivesGeometry<Names, X | Y>;
  /** Shears it along each axis by an angle. */
  skew<X extends NumberOperand, Y extends NumberOperand = never>(
    xDegrees: X,
    yDegrees?: Y,
    options?: OriginOptions,
  ): GivesGeometry<Names, X | Y>;
  swapXY(): GeomExpr<Names>;
  /** Rounds x and y to a grid. The result is valid, and what collapses is left out. */
  setPrecision<G extends NumberOperand>(gridSize: G): GivesGeometry<Names, G>;
  /** Turns shells anticlockwise and holes clockwise, as GeoJSON asks, or with `clockwise` the other way. */
  orient(options?: { readonly clockwise?: boolean }): GeomExpr<Names>;
  /** Runs each line and ring backwards. */
  reverse(): GeomExpr<Names>;
  /** Puts parts, rings and vertices in a canonical order, for comparing. */
  normalise(): GeomExpr<Names>;
  normalize: this["normalise"];
  /** Drops each vertex of a line or ring that is within a tolerance, by default 0, of the one before. */
  removeRepeatedPoints<T extends NumberOperand = never>(tolerance?: T): GivesGeometry<Names, T>;
  /** Replaces arcs with segments: 32 a quarter circle, or enough to stay within a tolerance. */
  linearise<T extends NumberOperand = never>(tolerance?: T): GivesGeometry<Names, T>;
  linearize: this["linearise"];
  /** Gives every vertex a Z, by default 0, unless the geometry has Z already. */
  addZ<Z extends NumberOperand = never>(z?: Z): GivesGeometry<Names, Z>;
  /** Gives every vertex an M, by default 0, unless the geometry has M already. */
  addM<M extends NumberOperand = never>(m?: M): GivesGeometry<Names, M>;
  dropZ(): GeomExpr<Names>;
  dropM(): GeomExpr<Names>;
  /** Drops both Z and M. */
  force2D(): GeomExpr<Names>;
  /** Brings longitudes within ±180, and cuts what crosses that line. Each edge goes the shorter way round. */
  cutAtAntimeridian(): GeomExpr<Names>;
}
