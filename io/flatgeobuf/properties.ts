import { quote, unsupported } from "../../core/errors.js";
import { columnOfType } from "../../core/table/column-from.js";
import type { Column, ColumnType } from "../../core/table/column.js";
import { parseDate } from "../cells/dates.js";
import { type ByteSink, damaged, utf8Text } from "../columnar/bytes.js";
import type { CellKind } from "../columnar/cell-kinds.js";
import { jsonValue, narrowed } from "../columnar/scalars.js";
import { columnOfValues } from "../columnar/vector.js";
import type { FormatOptions } from "../options.js";
import type { Field } from "./header.js";

/** A type of column. `size` is in bytes, and is 0 where each value starts with its own. */
export interface PropertyType {
  readonly column: ColumnType;
  readonly size: number;
  read(view: DataView, at: number, bytes: Uint8Array, end: number): unknown;
}

const number = (size: number, read: PropertyType["read"]): PropertyType => ({ column: "number", size, read });
const text: PropertyType["read"] = (_, at, bytes, end) => utf8Text(bytes, at, end);

/** In the order of the specification's `ColumnType`. */
const PROPERTY_TYPES: readonly PropertyType[] = [
  number(1, (view, at) => view.getInt8(at)),
  number(1, (view, at) => view.getUint8(at)),
  { column: "boolean", size: 1, read: (view, at) => view.getUint8(at) !== 0 },
  number(2, (view, at) => view.getInt16(at, true)),
  number(2, (view, at) => view.getUint16(at, true)),
  number(4, (view, at) => view.getInt32(at, true)),
  number(4, (view, at) => view.getUint32(at, true)),
  { column: "bigint", size: 8, read: (view, at) => narrowed(view.getBigInt64(at, true)) },
  { column: "bigint", size: 8, read: (view, at) => narrowed(view.getBigUint64(at, true)) },
  number(4, (view, at) => view.getFloat32(at, true)),
  number(8, (view, at) => view.getFloat64(at, true)),
  { column: "text", size: 0, read: text },
  { column: "nested", size: 0, read: (_, at, bytes, end) => jsonValue(utf8Text(bytes, at, end)) },
  { column: "date", size: 0, read: text },
  { column: "nested", size: 0, read: (_, at, bytes, end) => bytes.slice(at, end) },
];

/** The type that each kind of cell is written as. A feature has only one geometry, so any other is WKT. */
export const WRITTEN_TYPES: Readonly<Record<CellKind, number>> = {
  boolean: 2,
  bigint: 7,
  number: 10,
  text: 11,
  null: 11,
  geometry: 11,
  date: 13,
  bytes: 14,
};

export function propertyType({ name, type }: Field): PropertyType {
  if (type < PROPERTY_TYPES.length) return PROPERTY_TYPES[type];
  throw unsupported(`column ${quote(name)} has the unknown type ${type}. Convert the file with GDAL first.`);
}

/** Reads one feature's values into a row of the columns that are not `null`. */
export function readProperties(
  { view, bytes }: { view: DataView; bytes: Uint8Array },
  start: number,
  end: number,
  types: readonly PropertyType[],
  columns: readonly (unknown[] | null)[],
  row: number,
): void {
  // Some writers pad an empty set of properties to one byte.
  for (let at = start; at + 1 < end;) {
    const index = view.getUint16(at, true);
    if (index >= types.length) throw damaged(`it has a value for column ${index}, of ${types.length}.`);
    const type = types[index];
    at += type.size === 0 ? 6 : 2;
    const next = at > end ? at : at + (type.size || view.getUint32(at - 4, true));
    if (next > end) throw damaged("a value runs past the end of its properties.");
    const values = columns[index];
    if (values !== null) values[row] = type.read(view, at, bytes, next);
    at = next;
  }
}

export function propertyColumn(field: Field, values: unknown[], { warn }: FormatOptions): Column {
  const { column } = propertyType(field);
  if (column !== "date") return columnOfValues(column, values);
  const dates = values.map((value) => (value ? isoTime(value as string) : null));
  if (!dates.includes(undefined)) return columnOfType(column, dates);
  warn(
    "unread-date",
    `column ${quote(field.name)} has dates that are not in ISO 8601, so it was read as text.`,
  );
  return columnOfType("text", values);
}

function isoTime(text: string): Date | undefined {
  return /^[+-]\d{6}-/.test(text) ? new Date(text) : parseDate(text);
}

export function addProperty(sink: ByteSink, index: number, kind: CellKind, value: unknown): void {
  const at = sink.skip(
    kind === "boolean" ? 3 : kind === "number" || kind === "bigint" ? 10 : kind === "bytes" ? 6 : 2,
  );
  sink.view.setUint16(at, index, true);
  if (kind === "boolean") sink.view.setUint8(at + 2, Number(value));
  else if (kind === "number") sink.view.setFloat64(at + 2, value as number, true);
  else if (kind === "bigint") sink.view.setBigInt64(at + 2, value as bigint, true);
  else if (value instanceof Uint8Array) {
    sink.view.setUint32(at + 2, value.length, true);
    sink.add(value);
  } else sink.addSizedText(kind === "date" ? new Date(value as number).toISOString() : (value as string));
}
