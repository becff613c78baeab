import { badInput, describeValue, GeoframeError } from "../core/errors.js";
import { featuresTable, type FeatureColumn, type GeometryOptions } from "../core/frame/features.js";
import { Frame } from "../core/frame/frame.js";
import { MAX_NESTING } from "../core/geometry/shape.js";
import { readWkt } from "../core/geometry/wkt-reader.js";
import { writeWkt } from "../core/geometry/wkt-writer.js";
import { isPlainObject } from "../core/options.js";
import { restoreRoles, saveRoles } from "../core/roles/stored.js";
import { columnOfType } from "../core/table/column-from.js";
import type { Column, ColumnType } from "../core/table/column.js";
import { GeometryColumn } from "../core/table/geometry-column.js";
import { geometryName } from "../core/table/geometry-role.js";
import { type Table, tableIn } from "../core/table/table.js";
import { warn } from "../core/warnings.js";

// Cells of nested and mixed columns are stored as JSON. What JSON lacks becomes an object with one member,
// whose name starts with "$": {"$date": "2024-01-02T00:00:00.000Z"}.

interface StoredTable {
  readonly length: number;
  readonly geometry: string | null;
  readonly roles?: unknown;
  readonly columns: { name: string; type: ColumnType; crs?: string | number | null; values: unknown[] }[];
}

/** A cell of a nested or mixed column as text, which the metadata record turns back into the value. */
export function encodeValue(value: unknown): string {
  return JSON.stringify(toJson(value, 0));
}

export function decodeValue(text: string, { backend, registry }: GeometryOptions): unknown {
  return fromJson(JSON.parse(text), { backend, registry });
}

/** A table's roles as JSON data. A role's own data may hold whatever a cell may, frames too. */
export function rolesToJson(table: Table): unknown {
  const roles = saveRoles(table);
  return roles && toJson(roles, 0);
}

export function withStoredRoles(
  table: Table,
  json: unknown,
  { backend, registry }: GeometryOptions,
  report: typeof warn,
): Table {
  let saved: unknown = null;
  try {
    saved = fromJson(json, { backend, registry });
  } catch {
    // restoreRoles reports the null as damage.
  }
  return restoreRoles(table, saved, report);
}

function isTagged(value: object): boolean {
  const keys = Object.keys(value);
  return keys.length === 1 && keys[0].startsWith("$");
}

function mapMembers(value: object, change: (member: unknown) => unknown): object {
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, change(member)]));
}

function toJson(value: unknown, depth: number): unknown {
  if (depth > MAX_NESTING)
    throw new GeoframeError("limit", `a value nests over ${MAX_NESTING} deep, or holds itself.`);
  const inner = (member: unknown): unknown => toJson(member, depth + 1);
  if (value == null || typeof value === "string" || typeof value === "boolean") return value ?? null;
  if (typeof value === "number") return Number.isFinite(value) ? value : { $number: String(value) };
  if (typeof value === "bigint") return { $bigint: String(value) };
  if (value instanceof Date) return { $date: value.toJSON() };
  if (value instanceof Uint8Array)
    return { $bytes: btoa(Array.from(value, (byte) => String.fromCharCode(byte)).join("")) };
  if (Array.isArray(value)) return Array.from(value, inner);
  const table = tableIn(value);
  if (table !== null) return { $frame: storedTable(table, inner) };
  if (!isPlainObject(value))
    throw badInput(
      `${describeValue(value)} cannot be stored. Make it text, an array or a plain object first.`,
    );
  return isTagged(value) ? { $object: mapMembers(value, inner) } : mapMembers(value, inner);
}

function storedTable(table: Table, inner: (member: unknown) => unknown): StoredTable {
  const stored = ([name, column]: [string, Column]): StoredTable["columns"][number] => {
    if (!(column instanceof GeometryColumn))
      return { name, type: column.type, values: column.toArray().map(inner) };
    const shapes = Array.from({ length: column.length }, (_, row) => column.shapeAt(row));
    const values = shapes.map((shape) => shape && writeWkt(shape));
    return { name, type: column.type, crs: column.crs && (column.crs.epsg ?? column.crs.wkt), values };
  };
  return {
    length: table.length,
    geometry: geometryName(table),
    roles: rolesToJson(table),
    columns: [...table.columns].map(stored),
  };
}

/** The value that some parsed JSON stands for. */
export function fromJson(json: unknown, options: GeometryOptions): unknown {
  const inner = (member: unknown): unknown => fromJson(member, options);
  if (typeof json !== "object" || json === null) return json;
  if (Array.isArray(json)) return json.map(inner);
  const [tag, content] = isTagged(json) ? Object.entries(json)[0] : [];
  switch (tag) {
    case "$number":
      return Number(content);
    case "$bigint":
      return BigInt(content);
    case "$date":
      return new Date(content ?? NaN);
    case "$bytes":
      return Uint8Array.from(atob(content), (character) => character.charCodeAt(0));
    case "$frame":
      return restoredFrame(content, options);
    default:
      return mapMembers(tag === "$object" ? content : json, inner);
  }
}

function restoredFrame({ length, geometry, roles, columns }: StoredTable, options: GeometryOptions): Frame {
  const restored = columns.map(({ name, type, crs = null, values }): [string, FeatureColumn] => {
    if (values.length !== length) throw badInput("the columns of a nested frame differ in length.");
    if (type !== "geometry") return [name, columnOfType(type, fromJson(values, options) as unknown[])];
    return [name, { crs, shapeAt: (row) => (values[row] === null ? null : readWkt(values[row] as string)) }];
  });
  const table = featuresTable({ length, columns: new Map(restored), geometryName: geometry }, options);
  return new Frame(withStoredRoles(table, roles, options, warn));
}
