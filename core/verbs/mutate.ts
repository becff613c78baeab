import { at, badInput, describeValue, quote } from "../errors.js";
import { computed } from "../expr/expression.js";
import { computedColumn } from "../expr/memory/closures.js";
import { Evaluator } from "../expr/memory/evaluate.js";
import { checkOptions, isPlainObject } from "../options.js";
import type { Column } from "../table/column.js";
import type { Groups } from "../table/groups.js";
import { groupsOf, putColumns } from "../table/primitives.js";
import type { Table } from "../table/table.js";
import type { ByOption } from "./filter.js";
import { byNames } from "./selection.js";

/** New columns by name: each an expression, a closure, a constant, or an array with a value for each row. */
export type Spec = Readonly<Record<string, unknown>>;

export function specEntries(spec: Spec): [string, unknown][] {
  if (isPlainObject(spec)) return Object.entries(spec);
  throw badInput(`expected an object such as { name: expression }, not ${describeValue(spec)}.`);
}

/** Adds or replaces columns. Each may use those before it. */
export function mutate(table: Table, spec: Spec, options: ByOption = {}): Table {
  checkOptions(options, ["by"]);
  const keys = byNames(table, options.by);
  let groups: Groups | null = keys && table.grouping ? groupsOf(table, keys) : null;
  const added = new Map<string, Column>();
  for (const [name, value] of specEntries(spec)) {
    // Roles are checked once, at the end: a key may be wrong between two steps.
    const draft = { ...table, columns: new Map([...table.columns, ...added]) };
    const evaluator = new Evaluator(draft, () => (groups ??= groupsOf(table, keys)));
    const column = at(
      `column ${quote(name)}`,
      () => givenColumn(draft, value) ?? evaluator.perRow(computed(value)),
    );
    // A column of nothing but nulls says nothing of its type, so it keeps the one that it had.
    const replaced = column.type === "null" ? draft.columns.get(name) : undefined;
    added.set(name, replaced?.take(new Int32Array(table.length).fill(-1)) ?? column);
  }
  return putColumns(table, added);
}

function givenColumn(table: Table, value: unknown): Column | null {
  if (!Array.isArray(value) && !ArrayBuffer.isView(value)) return null;
  const values = value as ArrayLike<unknown>;
  if (values.length === table.length) return computedColumn(table, values);
  throw badInput(
    `the array has ${values.length} values for ${table.length} rows. To repeat an array, use lit().`,
  );
}
