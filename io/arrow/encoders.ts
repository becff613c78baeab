import { GeoframeError, quote } from "../../core/errors.js";
import { bitmapOf, validityOf } from "../../core/geometry/bitmap.js";
import { type GeoArrowLayout, geoArrowLayout, writeGeoArrow } from "../../core/geometry/geoarrow-writer.js";
import { type GeoArrowArray, NATIVE_LEVELS } from "../../core/geometry/geoarrow.js";
import type { Shape } from "../../core/geometry/shape.js";
import { writeWkb } from "../../core/geometry/wkb-writer.js";
import { writeWkt } from "../../core/geometry/wkt-writer.js";
import type { Column, NumberColumn } from "../../core/table/column.js";
import type { GeometryColumn } from "../../core/table/geometry-column.js";
import { ByteSink } from "../columnar/bytes.js";
import { type StoredColumn, storedColumns } from "../columnar/cell-kinds.js";
import { METADATA_KEY } from "../metadata.js";
import type { Contents } from "../writing/contents.js";
import type { ArrowArray } from "./array.js";
import { type ArrowType, EXTENSION_METADATA, EXTENSION_NAME, type Field, type Schema } from "./schema.js";

/** A column's field, and how to make its array for some rows. `start` is the number of rows before them. */
interface Encoder {
  readonly field: Field;
  encode(column: Column, start: number): ArrowArray;
}

export interface TableEncoder {
  readonly schema: Schema;
  encode(columns: ReadonlyMap<string, Column>, start: number): ArrowArray[];
}

const DOUBLE: ArrowType = { name: "Float", precision: 2 };
const MILLISECOND = 1;
const MOST_BYTES = 2 ** 31 - 1;

/** With no `encoding`, geometry of one type is stored as coordinates, and any other as WKB. */
export function tableEncoder(
  contents: Pick<Contents, "types" | "whole" | "crs" | "metadata">,
  encoding?: "wkb" | "wkt",
): TableEncoder {
  const encoders = storedColumns(contents).map((stored): Encoder => {
    const { name, kind } = stored;
    if (kind !== "geometry") return attributeEncoder(stored);
    const whole = contents.whole?.columns.get(name) as GeometryColumn | undefined;
    const layout =
      whole && encoding === undefined
        ? (whole.vector.toGeoArrow() ?? geoArrowLayout(whole.length, (row) => whole.shapeAt(row)))
        : null;
    const { field, encode } = layout ? nativeEncoder(name, layout) : serialEncoder(name, encoding ?? "wkb");
    const crs = contents.crs.get(name);
    const metadata = new Map([
      [EXTENSION_NAME, `geoarrow.${layout?.type.toLowerCase() ?? encoding ?? "wkb"}`],
      [EXTENSION_METADATA, JSON.stringify(crs ? { crs: crs.projjson, crs_type: "projjson" } : {})],
    ]);
    return { field: { ...field, metadata }, encode };
  });
  return {
    schema: {
      fields: encoders.map(({ field }) => field),
      metadata: new Map([[METADATA_KEY, contents.metadata]]),
    },
    encode: (columns, start) =>
      encoders.map(({ field, encode }) => encode(columns.get(field.name) as Column, start)),
  };
}

function fieldOf(name: string, type: ArrowType, children: Field[] = [], nullable = true): Field {
  return { name, type, children, nullable, metadata: new Map() };
}

function arrayOf(cells: readonly unknown[], ...buffers: ArrayBufferView[]): ArrowArray {
  return {
    length: cells.length,
    validity: validityOf(cells.length, (row) => cells[row] === null),
    buffers,
    children: [],
  };
}

function attributeEncoder({ name, kind, cells }: StoredColumn): Encoder {
  const ofCells = (type: ArrowType, encode: (values: unknown[]) => ArrowArray): Encoder => ({
    field: fieldOf(name, type),
    encode: (column, start) => encode(cells(column, start)),
  });
  const longs = (values: unknown[]): ArrowArray =>
    arrayOf(
      values,
      BigInt64Array.from(values, (value) => BigInt((value as bigint | null) ?? 0)),
    );
  switch (kind) {
    case "number":
      return {
        field: fieldOf(name, DOUBLE),
        encode(column) {
          const { length, values } = column as NumberColumn;
          return {
            length,
            validity: validityOf(length, (row) => Number.isNaN(values[row])),
            buffers: [values],
            children: [],
          };
        },
      };
    case "bigint":
      return ofCells({ name: "Int", bitWidth: 64, signed: true }, longs);
    case "date":
      return ofCells({ name: "Timestamp", unit: MILLISECOND }, longs);
    case "boolean":
      return ofCells({ name: "Bool" }, (values) =>
        arrayOf(
          values,
          bitmapOf(values.length, (row) => values[row] === true),
        ),
      );
    case "null":
      return ofCells({ name: "Null" }, ({ length }) => ({
        length,
        validity: null,
        buffers: [],
        children: [],
      }));
    default:
      return ofCells({ name: kind === "bytes" ? "Binary" : "Utf8" }, (values) =>
        variableArray(name, values.length, (row) => values[row]),
      );
  }
}

function variableArray(name: string, length: number, valueAt: (row: number) => unknown): ArrowArray {
  const sink = new ByteSink();
  const offsets = new Int32Array(length + 1);
  const missing = new Uint8Array(length);
  for (let row = 0; row < length; row++) {
    const value = valueAt(row);
    if (value === null) missing[row] = 1;
    else if (typeof value === "string") sink.addText(value);
    else sink.add(value as Uint8Array);
    if (sink.size > MOST_BYTES)
      throw new GeoframeError("limit", `column ${quote(name)} has over 2 GiB in one batch. Split the frame.`);
    offsets[row + 1] = sink.size;
  }
  return {
    length,
    validity: validityOf(length, (row) => missing[row] === 1),
    buffers: [offsets, sink.take()],
    children: [],
  };
}

function serialEncoder(name: string, encoding: "wkb" | "wkt"): Encoder {
  const serialise: (shape: Shape) => unknown = encoding === "wkb" ? writeWkb : writeWkt;
  return {
    field: fieldOf(name, { name: encoding === "wkb" ? "Binary" : "Utf8" }),
    encode: (column) =>
      variableArray(name, column.length, (row) => {
        const shape = (column as GeometryColumn).shapeAt(row);
        return shape && serialise(shape);
      }),
  };
}

function nativeEncoder(name: string, layout: GeoArrowLayout): Encoder {
  const { type, dimensions } = layout;
  const names = [name, ...NATIVE_LEVELS[type]];
  const ordinates = fieldOf(dimensions.toLowerCase(), DOUBLE, [], false);
  const field = names.reduceRight(
    (inner, outer, level) =>
      fieldOf(
        outer,
        inner === ordinates ? { name: "FixedSizeList", size: dimensions.length } : { name: "List" },
        [inner],
        level === 0,
      ),
    ordinates,
  );
  const encode = (column: Column): ArrowArray => {
    const { vector } = column as GeometryColumn;
    const own = vector.toGeoArrow();
    const fits = own?.type === type && own.dimensions === dimensions;
    return nativeArray(fits ? own : writeGeoArrow(layout, vector.length, (row) => vector.shapeAt(row)));
  };
  return { field, encode };
}

function nativeArray({ coordinates, dimensions, offsets, validity }: GeoArrowArray): ArrowArray {
  const ordinates = { length: coordinates.length, validity: null, buffers: [coordinates], children: [] };
  const outermost = offsets.reduceRight<ArrowArray>(
    (inner, level) => ({ length: level.length - 1, validity: null, buffers: [level], children: [inner] }),
    { length: coordinates.length / dimensions.length, validity: null, buffers: [], children: [ordinates] },
  );
  return { ...outermost, validity };
}
