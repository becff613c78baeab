import { type Registry, scopeOf } from "../backend/registry.js";
import { crs, type CrsInput } from "../crs/crs.js";
import type { Shape } from "../geometry/shape.js";
import { shapeBox } from "../geometry/box.js";
import { GeometryColumn } from "../table/geometry-column.js";
import { warn } from "../warnings.js";
import { createTable } from "./create.js";
import { Frame } from "./frame.js";

/** Stands for a CRS that is not stated but is WGS 84 by convention, if the coordinates can be degrees. */
export const PRESUMED_WGS84 = Symbol("presumed WGS 84");

/** A column of geometry that no backend holds yet. */
export interface Shapes {
  readonly crs: CrsInput | null | typeof PRESUMED_WGS84;
  /** May be called more than once for a row. Its errors name the line or record. */
  readonly shapeAt: (row: number) => Shape | null;
}

export type FeatureColumn = unknown[] | Float64Array | Shapes;

/** What a file or a GeoJSON object holds, before it becomes a frame. */
export interface Features {
  readonly length: number;
  readonly columns: ReadonlyMap<string, FeatureColumn>;
  /** The active geometry column, or `null` for a plain table. */
  readonly geometryName: string | null;
}

/** How geometry from outside is to be held. */
export interface GeometryOptions {
  /** The CRS that the coordinates are in, whatever the data says, or `null` for none. Nothing is reprojected. */
  readonly crs?: CrsInput | null;
  /** The name of the backend that will hold the geometry. */
  readonly backend?: string;
  /** The scope in which backends are looked up. */
  readonly registry?: Registry;
}

export function isShapes(column: FeatureColumn | undefined): column is Shapes {
  return column !== undefined && "shapeAt" in column;
}

/** `name`, with a number after it if it is taken. */
export function unusedName(name: string, taken: { has(name: string): boolean }): string {
  let unused = name;
  for (let n = 2; taken.has(unused); n++) unused = `${name}_${n}`;
  return unused;
}

/** Gives each geometry column its final CRS. A presumed one depends on every row, so this comes before any filter. */
export function settleCrs(features: Features, options: GeometryOptions, report = warn): Features {
  const settled = (name: string, shapes: Shapes): Shapes["crs"] => {
    if (name === features.geometryName && options.crs !== undefined) return options.crs;
    if (shapes.crs !== PRESUMED_WGS84) return shapes.crs;
    for (let row = 0; row < features.length; row++) {
      if (canBeDegrees(shapes.shapeAt(row))) continue;
      report(
        "unknown-crs",
        `no CRS is named and row ${row} cannot be longitude and latitude, so the frame has none. Pass the right one as crs, or crs: null.`,
      );
      return null;
    }
    return 4326;
  };
  const columns = new Map(features.columns);
  for (const [name, column] of columns) {
    if (isShapes(column)) columns.set(name, { crs: settled(name, column), shapeAt: column.shapeAt });
  }
  return { ...features, columns };
}

/** Builds the frame, once `settleCrs` has run. */
export function featuresFrame(features: Features, { backend, registry }: GeometryOptions): Frame {
  const engine = scopeOf(registry).engine(backend);
  const hold = ({ crs: stated, shapeAt }: Shapes): GeometryColumn =>
    GeometryColumn.fromShapes(
      engine,
      stated === null ? null : crs(stated as CrsInput),
      features.length,
      shapeAt,
    );
  const columns = new Map(
    [...features.columns].map(([name, column]) => [name, isShapes(column) ? hold(column) : column]),
  );
  return new Frame(createTable(columns, { geometry: features.geometryName ?? undefined, backend, registry }));
}

/** Longitudes may run from 0 to 360, and rounding may put a pole a little past 90. */
function canBeDegrees(shape: Shape | null): boolean {
  const box = shape && shapeBox(shape);
  return (
    box === null || (Math.max(-box.xmin, box.xmax) <= 360.001 && Math.max(-box.ymin, box.ymax) <= 90.001)
  );
}
