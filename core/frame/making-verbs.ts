import type { Expression } from "../expr/expression.js";
import type { CoverageOptions, VoronoiOptions } from "../expr/geom-methods/shapes.js";
import type { GeometryOperand } from "../expr/geom-methods/operands.js";
import { cast } from "../spatial/cast.js";
import type { CastOptions, CastType } from "../spatial/cast.js";
import { coordinates } from "../spatial/coordinates.js";
import type { CoordinateRow } from "../spatial/coordinates.js";
import { explode } from "../spatial/explode.js";
import { arrangeHilbert } from "../spatial/hilbert-order.js";
import { makeGrid } from "../spatial/make-grid.js";
import type { GridOptions } from "../spatial/make-grid.js";
import { withPoints } from "../spatial/points.js";
import type { PointOptions } from "../spatial/points.js";
import { samplePoints } from "../spatial/sample-points.js";
import type { SamplePointsOptions } from "../spatial/sample-points.js";
import { split } from "../spatial/split.js";
import { simplifyCoverage, voronoi } from "../spatial/whole-column.js";
import type { By, Selected } from "./selection-types.js";
import type { Frame } from "./frame.js";
import type { ActiveGeometry, GeometryName, Name, UnlessLoose } from "./row-types.js";
import { SpatialVerbs } from "./spatial-verbs.js";

type Ungathered = Omit<CastOptions, "by" | "ids">;

/** Verbs that make geometry, or cut it into rows, or need the whole column at once. */
export abstract class MakingVerbs<Row> extends SpatialVerbs<Row> {
  /** Converts each geometry to a type, with a row for each piece. With no type, it finds one that all can share. */
  cast(to?: CastType, options?: Ungathered): Frame<Row>;
  /** Gathers the geometries of each group, in order, and converts that. Only the keys and the geometry remain. */
  cast<const B extends By<Row>>(
    to: CastType | undefined,
    options: Ungathered & { readonly by: B },
  ): Frame<Selected<Row, [B], GeometryName<Row>>>;
  cast(
    to: CastType | undefined,
    options: Ungathered & { readonly ids: ArrayLike<unknown> },
  ): Frame<UnlessLoose<Row, { id: unknown } & Pick<Row, GeometryName<Row>>>>;
  cast(to?: CastType, options: object = {}): unknown {
    return this.derive("cast", (table) => cast(table, to, options));
  }

  /** A row for each member of a Multi type or a collection. */
  explode(): Frame<Row> {
    return this.derive("explode", explode);
  }

  /** A row for each piece that a blade cuts each geometry into. The blade is one geometry, or all of a frame's. */
  split(blade: NonNullable<GeometryOperand>): Frame<Row> {
    return this.derive("split", (table) => split(table, blade));
  }

  /** Simplifies polygons together, so that their shared borders still match. The tolerance is in the units of the coordinates. */
  simplifyCoverage(tolerance: number, options: CoverageOptions = {}): Frame<Row> {
    return this.derive("simplifyCoverage", (table) => simplifyCoverage(table, tolerance, options));
  }

  /** Replaces each point with the cell of the places that are nearer to it than to any other. */
  voronoi(options: VoronoiOptions = {}): Frame<Row> {
    return this.derive("voronoi", (table) => voronoi(table, options));
  }

  /** A plain table with a row for each vertex. */
  coordinates(): Frame<CoordinateRow> {
    return this.derive("coordinates", coordinates);
  }

  /** Makes points from columns of coordinates, as the active geometry. */
  withPoints<const N extends string = "geometry">(
    x: Name<Row>,
    y: Name<Row>,
    options: PointOptions<Name<Row>> & { readonly name?: N } = {},
  ): Frame<UnlessLoose<Row, Omit<Row, N> & Record<N, ActiveGeometry | null>>> {
    return this.derive("withPoints", (table) => withPoints(table, x, y, options));
  }

  /** A new frame of square or hexagonal cells that cover this one's box. */
  makeGrid(options: GridOptions = {}): Frame<{ cell: number; geometry: ActiveGeometry }> {
    return this.derive("makeGrid", (table) => makeGrid(table, options));
  }

  /** A row for each of `count` points drawn evenly at random from each geometry. */
  samplePoints(
    count: number | Expression<unknown, Name<Row>>,
    options: SamplePointsOptions = {},
  ): Frame<Row> {
    return this.derive("samplePoints", (table) => samplePoints(table, count, options));
  }

  /** Sorts rows along a Hilbert curve, so that near geometries tend to be in near rows. */
  arrangeHilbert(): Frame<Row> {
    return this.derive("arrangeHilbert", arrangeHilbert);
  }
}
