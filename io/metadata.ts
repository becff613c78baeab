import * as t from "io-ts";
import { type FeatureColumn, type Features, isShapes, valuesOf } from "../core/frame/features.js";
import { columnOfType, typeOfValue } from "../core/table/column-from.js";
import { Column, type ColumnType } from "../core/table/column.js";
import { geometryName } from "../core/table/geometry-role.js";
import type { Table } from "../core/table/table.js";
import type { FormatOptions } from "./options.js";
import { decodeValue, rolesToJson } from "./stored-values.js";

/** The key under which a format keeps the record. */
export const METADATA_KEY = "geoframe";
const VERSION = 1;

/** What a frame knows that a format may not: its columns' order and types, its active geometry and its roles. */
export interface Metadata {
  readonly version: number;
  readonly columns: readonly { readonly name: string; readonly type: string }[];
  readonly geometry: string | null;
  readonly roles?: unknown;
}

/** The record as JSON, for a format to store and to hand back as `Features.metadata`. */
export function writeMetadata(table: Table, types: ReadonlyMap<string, ColumnType>): string {
  const record: Metadata = {
    version: VERSION,
    columns: [...types].map(([name, type]) => ({ name, type })),
    geometry: geometryName(table),
    roles: rolesToJson(table),
  };
  return JSON.stringify(record);
}

/** The rows can be read without the record, so one that is not understood is only a warning. */
export function parseMetadata(text: string | undefined, warn: FormatOptions["warn"]): Metadata | null {
  if (text === undefined) return null;
  const codec = t.type({
    version: t.literal(VERSION),
    columns: t.array(t.type({ name: t.string, type: t.string })),
    geometry: t.union([t.string, t.null]),
  });
  const record = attempt(() => JSON.parse(text) as unknown);
  if (codec.is(record)) return record;
  warn(
    "ignored-metadata",
    "its geoframe metadata is damaged or from a newer release, so roles and some column types were not restored.",
  );
  return null;
}

/** Puts back the columns' order and types. Another program may have edited the file, so each must still fit. */
export function restoreColumns(features: Features, metadata: Metadata, options: FormatOptions): Features {
  const columns = new Map<string, FeatureColumn>();
  for (const { name, type } of metadata.columns) {
    const column = features.columns.get(name);
    if (column === undefined) continue;
    const settled = isShapes(column) || Object.hasOwn(options.types ?? {}, name);
    columns.set(name, settled ? column : (asType(column, type, options) ?? column));
  }
  for (const [name, column] of features.columns) if (!columns.has(name)) columns.set(name, column);
  const { geometry } = metadata;
  const active = geometry !== null && isShapes(columns.get(geometry)) ? geometry : features.geometryName;
  return { ...features, columns, geometryName: active };
}

/** For each type, a value in that type, or `undefined` if that would change it. */
const CONVERSIONS = new Map<string, (value: unknown) => unknown>([
  ["null", () => undefined],
  ["text", () => undefined],
  [
    "number",
    (value) => (typeof value === "bigint" && Number.isSafeInteger(Number(value)) ? Number(value) : undefined),
  ],
  [
    "bigint",
    (value) =>
      Number.isSafeInteger(value) || (typeof value === "string" && /^-?\d+$/.test(value))
        ? BigInt(value as number)
        : undefined,
  ],
  [
    "boolean",
    (value) => (value === 0 || value === 0n ? false : value === 1 || value === 1n ? true : undefined),
  ],
  [
    "date",
    (value) =>
      typeof value === "string" && new Date(value).toJSON() === value ? new Date(value) : undefined,
  ],
]);

function asType(
  column: unknown[] | Float64Array | Column,
  type: string,
  options: FormatOptions,
): Column | undefined {
  if (column instanceof Column && column.type === type) return column;
  const encoded = type === "nested" || type === "mixed";
  const convert = encoded
    ? (value: unknown) => (typeof value === "string" ? attempt(() => decodeValue(value, options)) : undefined)
    : CONVERSIONS.get(type);
  if (convert === undefined) return undefined;
  const values: unknown[] = [];
  for (const value of valuesOf(column)) {
    const found = typeOfValue(value);
    const converted = found === "null" ? null : found === type ? value : convert(value);
    if (converted === undefined) return undefined;
    values.push(converted);
  }
  return columnOfType(type as ColumnType, values);
}

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
