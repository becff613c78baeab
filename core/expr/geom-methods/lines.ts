import type { GeomExpr } from "../geom.js";
import type { GeometryOperand, Gives, GivesGeometry, NumberOperand } from "./operands.js";

export interface AlongOptions {
  /** Distances are shares of the length, from 0 to 1. */
  readonly fraction?: boolean;
}

/** Operations on lines. Their distances are metres on longitude/latitude, along geodesics. */
export interface LineMethods<Names extends string> {
  /** Joins lines where just two ends meet. If `directed`, none is turned round. */
  lineMerge(options?: { readonly directed?: boolean }): GeomExpr<Names>;
  /** Cuts lines wherever they meet. */
  nodeLines(): GeomExpr<Names>;
  /** A collection of the polygons that lines enclose. Lines that cross must be noded first. */
  polygonise(): GeomExpr<Names>;
  polygonize: this["polygonise"];
  /** The area that lines enclose, in which nested rings make holes. */
  buildArea(): GeomExpr<Names>;
  /** Adds vertices, so that no edge is longer than `maxLength`. */
  segmentise<L extends NumberOperand>(maxLength: L): GivesGeometry<Names, L>;
  segmentize: this["segmentise"];
  /** The point at a distance along a line. A negative one counts back from the end. */
  interpolate<D extends NumberOperand>(distance: D, options?: AlongOptions): GivesGeometry<Names, D>;
  /** The distance along a line to where it is nearest to a point. */
  project<O extends GeometryOperand>(point: O, options?: AlongOptions): Gives<number, Names, O>;
  /** The stretch of a line between two distances along it. It runs backwards if `start` is the greater. */
  substring<S extends NumberOperand, E extends NumberOperand>(
    start: S,
    end: E,
    options?: AlongOptions,
  ): GivesGeometry<Names, S | E>;
}
