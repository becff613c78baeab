import type { Scope } from "../backend/registry.js";
import { refuseOtherCopy } from "../copies.js";
import { badInput, describeValue, GeoframeError, quote, unsupported } from "../errors.js";
import { suggest } from "../suggest.js";
import type { Column } from "./column.js";
import type { Grouping } from "./groups.js";
import type { Binding } from "./role.js";

/** Named columns of one length, with their groups and roles. Only the primitives make one from another. */
export interface Table {
  readonly length: number;
  readonly columns: ReadonlyMap<string, Column>;
  readonly grouping: Grouping | null;
  readonly roles: readonly Binding[];
  readonly scope: Scope;
  /** Marks the table that stands for a lazy frame, whose having no rows says nothing about the data. */
  readonly rowsElsewhere?: true;
}

/** The key under which a frame keeps its table, so that lower layers can open a frame held in a cell. */
export const TABLE: unique symbol = Symbol("table");

/** The table of a frame, or `null` for any other value. */
export function tableIn(value: unknown): Table | null {
  return typeof value === "object" && value !== null && TABLE in value ? (value[TABLE] as Table) : null;
}

/** The table of an argument that must be a frame. */
export function tableOf(value: unknown, argument = "the other table"): Table {
  const table = tableIn(value);
  if (table) return table;
  refuseOtherCopy(value);
  if (typeof value === "object" && value !== null && "showQuery" in value)
    throw unsupported(`${argument} is lazy, and its rows are needed here. Call collect() on it first.`);
  throw badInput(
    `${argument} must be a frame, not ${describeValue(value)}. Make one with frame() or read().`,
  );
}

export function unknownColumn(name: string, known: Iterable<string>): GeoframeError {
  return new GeoframeError("unknown-column", `there is no column ${quote(name)}. ${suggest(name, known)}`);
}

export function columnOf(table: Table, name: string): Column {
  const column = table.columns.get(name);
  if (column) return column;
  if (typeof name !== "string") throw badInput(`a column is named by text, not by ${describeValue(name)}.`);
  throw missingColumn(table, name);
}

/** The error for a name that a table lacks, with a role's advice or else the nearest name. */
export function missingColumn(table: Table, name: string): GeoframeError {
  const advice = adviceOn(table, name);
  if (advice === undefined) return unknownColumn(name, table.columns.keys());
  return new GeoframeError("unknown-column", `there is no column ${quote(name)}. ${advice}`);
}

/** What a role has to say about a column, or for `null` the geometry, that is not there. */
export function adviceOn(table: Table, missing: string | null): string | undefined {
  return table.roles
    .map((binding) => binding.role.explain?.(binding, missing, table.columns))
    .find((advice) => advice !== undefined);
}

/** The columns that a table is grouped by. */
export function groupNames(table: Table): readonly string[] {
  return table.grouping?.keys ?? [];
}

/** Collects named columns, and refuses a name that comes twice. */
export function namedColumns(entries: Iterable<readonly [string, Column]>): Map<string, Column> {
  const columns = new Map<string, Column>();
  for (const [name, column] of entries) {
    if (columns.has(name))
      throw badInput(`two columns would be named ${quote(name)}. Rename or drop one first.`);
    columns.set(name, column);
  }
  return columns;
}

/** A frame of a table, made in the same way as another frame. */
export function frameLike<F extends object>(model: F, table: Table): F {
  return new (model.constructor as new (table: Table) => F)(table);
}
