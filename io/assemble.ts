import { badInput, type GeoframeError } from "../core/errors.js";
import {
  type FeatureColumn,
  type Features,
  featuresTable,
  isShapes,
  PRESUMED_WGS84,
  settleCrs,
  type Shapes,
} from "../core/frame/features.js";
import { type Box, shapeBox } from "../core/geometry/box.js";
import { linearise } from "../core/geometry/linearise.js";
import { hasCurves } from "../core/geometry/shape.js";
import { Column } from "../core/table/column.js";
import type { Table } from "../core/table/table.js";
import { type Metadata, parseMetadata, restoreColumns } from "./metadata.js";
import type { FormatOptions } from "./options.js";
import { applySchema } from "./schema.js";
import { meetsBox, namedColumn } from "./wanted.js";
import { withStoredRoles } from "./stored-values.js";

/** Makes tables of what a format has read, applying the options that work on every format. */
export class Assembler {
  private rowsBefore = 0;
  private metadata?: Metadata | null;
  /** What became of each presumed CRS in the first batch. */
  private readonly presumed = new Map<string, Shapes["crs"]>();

  constructor(private readonly options: FormatOptions) {}

  /** Takes the whole file, or its batches in order. */
  table(read: Features): Table {
    const { options, rowsBefore } = this;
    const { columns, bbox, schema } = options;
    if (this.metadata === undefined) this.metadata = parseMetadata(read.metadata, options.warn);
    const { metadata } = this;
    let features = metadata === null ? read : restoreColumns(read, metadata, options);
    if (options.crs != null && features.geometryName === null) throw needsGeometry("crs");
    features = this.withCrs(columns === undefined ? features : keepColumns(features, columns));
    const rows = bbox === undefined ? null : rowsMeeting(features, bbox);
    if (rows !== null) features = keepRows(features, rows);
    if (schema !== undefined)
      features = applySchema(features, schema, (row) => rowsBefore + (rows?.[row] ?? row));
    this.rowsBefore += read.length;
    const table = featuresTable(features, options);
    return withStoredRoles(table, metadata?.roles, options, options.warn);
  }

  private withCrs(features: Features): Features {
    const first = this.rowsBefore === 0;
    const settled = settleCrs(features, this.options, first ? this.options.warn : () => undefined);
    const columns = new Map(settled.columns);
    for (const [name, column] of features.columns) {
      if (!isShapes(column) || column.crs !== PRESUMED_WGS84) continue;
      const { crs } = columns.get(name) as Shapes;
      if (first) this.presumed.set(name, crs);
      else if (this.presumed.get(name) === null) columns.set(name, { ...column, crs: null });
      else if (crs === null) {
        throw badInput(
          `no CRS is named, and the first ${this.rowsBefore} rows were taken as longitude and latitude, which later ones cannot be. Pass the right one as crs, or crs: null.`,
        );
      }
    }
    return { ...settled, columns };
  }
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

function rowsMeeting({ columns, geometryName, length }: Features, bbox: Box): Int32Array {
  const shapes = geometryName === null ? undefined : columns.get(geometryName);
  if (!isShapes(shapes)) throw needsGeometry("bbox");
  const { xy } = shapes;
  const rows: number[] = [];
  for (let row = 0; row < length; row++) {
    if (xy !== undefined) {
      if (meetsBox(bbox, xy[2 * row], xy[2 * row + 1], xy[2 * row], xy[2 * row + 1])) rows.push(row);
      continue;
    }
    const shape = shapes.shapeAt(row);
    const box = shape && shapeBox(hasCurves(shape) ? linearise(shape) : shape);
    if (box && meetsBox(bbox, box.xmin, box.ymin, box.xmax, box.ymax)) rows.push(row);
  }
  return Int32Array.from(rows);
}

function keepRows(features: Features, rows: Int32Array): Features {
  const take = (column: FeatureColumn): FeatureColumn => {
    if (column instanceof Column) return column.take(rows);
    if (isShapes(column)) return { crs: column.crs, shapeAt: (row) => column.shapeAt(rows[row]) };
    return Array.from(rows, (row) => column[row]);
  };
  const columns = new Map([...features.columns].map(([name, column]) => [name, take(column)]));
  return { ...features, length: rows.length, columns };
}
