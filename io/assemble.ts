import { badInput, GeoframeError, quote } from "../core/errors.js";
import {
  type FeatureColumn,
  type Features,
  featuresFrame,
  isShapes,
  settleCrs,
} from "../core/frame/features.js";
import type { Frame } from "../core/frame/frame.js";
import { type Box, shapeBox } from "../core/geometry/box.js";
import { linearise } from "../core/geometry/linearise.js";
import { hasCurves } from "../core/geometry/shape.js";
import { suggest } from "../core/suggest.js";
import type { FormatOptions } from "./options.js";
import { applySchema } from "./schema.js";

/** Makes a frame of what a format has read, applying the options that work on every format. */
export function assemble(read: Features, options: FormatOptions): Frame {
  const { columns, bbox, schema } = options;
  if (options.crs != null && read.geometryName === null) throw needsGeometry("crs");
  let features = settleCrs(columns === undefined ? read : keepColumns(read, columns), options, options.warn);
  const rows = bbox === undefined ? null : rowsMeeting(features, bbox);
  if (rows !== null) features = keepRows(features, rows);
  if (schema !== undefined) features = applySchema(features, schema, (row) => rows?.[row] ?? row);
  return featuresFrame(features, options);
}

/** A column that an option names. */
export function namedColumn<Column>(
  columns: ReadonlyMap<string, Column>,
  name: string,
  option: string,
): Column {
  const column = columns.get(name);
  if (column !== undefined) return column;
  throw new GeoframeError(
    "unknown-column",
    `${option}: there is no column ${quote(name)}. ${suggest(name, columns.keys())}`,
  );
}

function needsGeometry(option: string): GeoframeError {
  return badInput(
    `${option} needs geometry, and none was found. Name its columns with x and y, or with wkt.`,
  );
}

function keepColumns(features: Features, names: readonly string[]): Features {
  const kept = features.geometryName === null ? names : [...names, features.geometryName];
  return {
    ...features,
    columns: new Map(kept.map((name) => [name, namedColumn(features.columns, name, "columns")])),
  };
}

function rowsMeeting({ columns, geometryName, length }: Features, bbox: Box): number[] {
  const shapes = geometryName === null ? undefined : columns.get(geometryName);
  if (!isShapes(shapes)) throw needsGeometry("bbox");
  const rows: number[] = [];
  for (let row = 0; row < length; row++) {
    const shape = shapes.shapeAt(row);
    const box = shape && shapeBox(hasCurves(shape) ? linearise(shape) : shape);
    if (
      box &&
      box.xmin <= bbox.xmax &&
      box.xmax >= bbox.xmin &&
      box.ymin <= bbox.ymax &&
      box.ymax >= bbox.ymin
    ) {
      rows.push(row);
    }
  }
  return rows;
}

function keepRows(features: Features, rows: readonly number[]): Features {
  const take = (column: FeatureColumn): FeatureColumn =>
    isShapes(column)
      ? { crs: column.crs, shapeAt: (row) => column.shapeAt(rows[row]) }
      : rows.map((row) => column[row]);
  const columns = new Map([...features.columns].map(([name, column]) => [name, take(column)]));
  return { ...features, length: rows.length, columns };
}
