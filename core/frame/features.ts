import { type Registry, scopeOf } from "../backend/registry.js";
import { GeometryVector } from "../backend/vector.js";
import { crs, type CrsInput } from "../crs/crs.js";
import type { GeoArrowArray } from "../geometry/geoarrow.js";
import { pointShape, type Shape } from "../geometry/shape.js";
import { shapeBox } from "../geometry/box.js";
import { Column } from "../table/column.js";
import type { Table } from "../table/table.js";
import { GeometryColumn } from "../table/geometry-column.js";
import { warn } from "../warnings.js";
import { createTable } from "./create.js";

/** Stands for a CRS that is not stated but is WGS 84 by convention, if the coordinates can be degrees. */
export const PRESUMED_WGS84 = Symbol("presumed WGS 84");

/** A column of geometry that no backend holds yet. */
export interface Shapes {
  readonly crs: CrsInput | null | typeof PRESUMED_WGS84;
  /** May be called more than once for a row. Its errors name the line or record. */
  readonly shapeAt: (row: number) => Shape | null;
  /** Set by `flatPoints`. */
  readonly xy?: Float64Array;
  /** The same rows in checked buffers, which a backend may keep. */
  readonly array?: GeoArrowArray;
}

/** Values to be copied and given a type, a column that is kept as it is, or geometry. */
export type FeatureColumn = unknown[] | Float64Array | Column | Shapes;

/** What a file or a GeoJSON object holds, before it becomes a frame. */
export interface Features {
  readonly length: number;
  readonly columns: ReadonlyMap<string, FeatureColumn>;
  /** The active geometry column, or `null` for a plain table. */
  readonly geometryName: string | null;
  /** The record that geoframe stored when it wrote the file. */
  readonly metadata?: string;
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
  return column !== undefined && !(column instanceof Column) && "shapeAt" in column;
}

/** Points from interleaved x and y, which the frame keeps with no object for each. NaN marks a null row. */
export function flatPoints(xy: Float64Array, crs: Shapes["crs"]): Shapes {
  return {
    crs,
    xy,
    shapeAt: (row) => (Number.isNaN(xy[2 * row]) ? null : pointShape(xy[2 * row], xy[2 * row + 1])),
  };
}

export function valuesOf(column: Exclude<FeatureColumn, Shapes>): unknown[] | Float64Array {
  return column instanceof Column ? column.toArray() : column;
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
      if (canBeDegrees(shapes, row)) continue;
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
    if (isShapes(column)) columns.set(name, { ...column, crs: settled(name, column) });
  }
  return { ...features, columns };
}

/** Builds the table, once `settleCrs` has run. */
export function featuresTable(features: Features, { backend, registry }: GeometryOptions): Table {
  const hold = ({ crs: stated, shapeAt, xy, array }: Shapes): GeometryColumn => {
    const engine = scopeOf(registry).engine(backend);
    const system = stated === null ? null : crs(stated as CrsInput);
    if (array !== undefined) return GeometryColumn.of(GeometryVector.fromGeoArrow(engine, array), system);
    return xy === undefined
      ? GeometryColumn.fromShapes(engine, system, features.length, shapeAt)
      : GeometryColumn.fromPoints(engine, system, xy);
  };
  const columns = new Map(
    [...features.columns].map(([name, column]) => [name, isShapes(column) ? hold(column) : column]),
  );
  const table = createTable(columns, { geometry: features.geometryName ?? undefined, backend, registry });
  // Looking for geometry in a nested column types it afresh, which would differ from batch to batch.
  const kept = [...table.columns].map(([name, made]): [string, Column] => {
    const given = columns.get(name);
    return [name, given instanceof Column && made.type !== "geometry" ? given : made];
  });
  return { ...table, length: features.length, columns: new Map(kept) };
}

function canBeDegrees({ xy, shapeAt }: Shapes, row: number): boolean {
  if (xy !== undefined) return !beyondDegrees(Math.abs(xy[2 * row]), Math.abs(xy[2 * row + 1]));
  const shape = shapeAt(row);
  const box = shape && shapeBox(shape);
  return box === null || !beyondDegrees(Math.max(-box.xmin, box.xmax), Math.max(-box.ymin, box.ymax));
}

/** Longitudes may run from 0 to 360, and rounding may put a pole a little past 90. */
function beyondDegrees(x: number, y: number): boolean {
  return x > 360.001 || y > 90.001;
}
