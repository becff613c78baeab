// Written by `npm run generate:fp` from the methods of Frame. Do not edit.
import type { CastOptions, CastType } from "../../core/spatial/cast.js";
import type { Frame } from "../../core/frame/frame.js";
import type { By, Selected } from "../../core/frame/selection-types.js";
import type { ActiveGeometry, GeometryName, Name, UnlessLoose } from "../../core/frame/row-types.js";
import type { GeometryOperand } from "../../core/expr/geom-methods/operands.js";
import type { CoverageOptions, VoronoiOptions } from "../../core/expr/geom-methods/shapes.js";
import type { CoordinateRow } from "../../core/spatial/coordinates.js";
import type { PointOptions } from "../../core/spatial/points.js";
import type { GridOptions } from "../../core/spatial/make-grid.js";
import type { Expression } from "../../core/expr/expression.js";
import type { SamplePointsOptions } from "../../core/spatial/sample-points.js";
import { pipeable } from "../pipeable.js";

type Ungathered = Omit<CastOptions, "by" | "ids">;

/** Converts each geometry to a type, with a row for each piece. With no type, it finds one that all can share. */
export const cast: {
  <Row>(to?: CastType, options?: Ungathered): (frame: Frame<Row>) => Frame<Row>;
  /** Gathers the geometries of each group, in order, and converts that. Only the keys and the geometry remain. */
  <Row, const B extends By<Row>>(
    to: CastType | undefined,
    options: Ungathered & { readonly by: B },
  ): (frame: Frame<Row>) => Frame<Selected<Row, [B], GeometryName<Row>>>;
  <Row>(
    to: CastType | undefined,
    options: Ungathered & { readonly ids: ArrayLike<unknown> },
  ): (frame: Frame<Row>) => Frame<UnlessLoose<Row, { id: unknown } & Pick<Row, GeometryName<Row>>>>;
} = /* @__PURE__ */ pipeable("cast");

/** A row for each member of a Multi type or a collection. */
export const explode: {
  <Row>(): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("explode");

/** A row for each piece that a blade cuts each geometry into. The blade is one geometry, or all of a frame's. */
export const split: {
  <Row>(blade: NonNullable<GeometryOperand>): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("split");

/** Simplifies polygons together, so that their shared borders still match. The tolerance is in the units of the coordinates. */
export const simplifyCoverage: {
  <Row>(tolerance: number, options?: CoverageOptions): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("simplifyCoverage");

/** Replaces each point with the cell of the places that are nearer to it than to any other. */
export const voronoi: {
  <Row>(options?: VoronoiOptions): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("voronoi");

/** A plain table with a row for each vertex. */
export const coordinates: {
  <Row>(): (frame: Frame<Row>) => Frame<CoordinateRow>;
} = /* @__PURE__ */ pipeable("coordinates");

/** Makes points from columns of coordinates, as the active geometry. */
export const withPoints: {
  <Row, const N extends string = "geometry">(
    x: Name<Row>,
    y: Name<Row>,
    options?: PointOptions<Name<Row>> & { readonly name?: N },
  ): (frame: Frame<Row>) => Frame<UnlessLoose<Row, Omit<Row, N> & Record<N, ActiveGeometry | null>>>;
} = /* @__PURE__ */ pipeable("withPoints");

/** A new frame of square or hexagonal cells that cover this one's box. */
export const makeGrid: {
  <Row>(options?: GridOptions): (frame: Frame<Row>) => Frame<{ cell: number; geometry: ActiveGeometry }>;
} = /* @__PURE__ */ pipeable("makeGrid");

/** A row for each of `count` points drawn evenly at random from each geometry. */
export const samplePoints: {
  <Row>(
    count: number | Expression<unknown, Name<Row>>,
    options?: SamplePointsOptions,
  ): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("samplePoints");

/** Sorts rows along a Hilbert curve, so that near geometries tend to be in near rows. */
export const arrangeHilbert: {
  <Row>(): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("arrangeHilbert");
