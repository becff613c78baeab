import { at, badInput, describeValue, quote } from "../errors.js";
import { computed } from "../expr/expression.js";
import { computedColumn } from "../expr/memory/closures.js";
import { Evaluator } from "../expr/memory/evaluate.js";
import { checkOptions, isPlainObject, oneOf } from "../options.js";
import { missingRows } from "../table/cells.js";
import type { Column } from "../table/column.js";
import type { Groups } from "../table/groups.js";
import { groupsOf, putColumns, stickyColumns } from "../table/primitives.js";
import { groupNames } from "../table/table.js";
import type { Table } from "../table/table.js";
import { expandEntry } from "./across.js";
import type { ByOption } from "./filter.js";
import { select } from "./select.js";
import { byNames } from "./selection.js";

/** New columns by name: each an expression, a closure, a constant, or an array with a value for each row. */
export type Spec = Readonly<Record<string, unknown>>;

export function specEntries(spec: Spec): [string, unknown][] {
  if (isPlainObject(spec)) return Object.entries(spec);
  throw badInput(`expected an object such as { name: expression }, not ${describeValue(spec)}.`);
}

export interface MutateOptions extends ByOption {
  /** Which other columns stay: all (the default), those that the new ones read, those that they do not, or none. */
  readonly keep?: "all" | "used" | "unused" | "none";
}

/** Adds or replaces columns. Each may use those before it. */
export function mutate(table: Table, spec: Spec, options: MutateOptions = {}): Table {
  checkOptions(options, ["by", "keep"]);
  const keep = oneOf("keep", options.keep ?? "all", ["all", "used", "unused", "none"]);
  const keys = byNames(table, options.by);
  const used = new Set<string>();
  const added = computeColumns(table, spec, keys, keep === "used" || keep === "unused" ? used : null);
  const result = putColumns(table, added);
  if (keep === "all") return result;
  const needed = new Set([...added.keys(), ...(keys ?? groupNames(table)), ...stickyColumns(result)]);
  const stays = (name: string): boolean =>
    needed.has(name) || (keep !== "none" && used.has(name) === (keep === "used"));
  return select(result, [...result.columns.keys()].filter(stays));
}

/** Keeps only the new columns, in the order given, and those that groups and roles need. */
export function transmute(table: Table, spec: Spec, options: ByOption = {}): Table {
  checkOptions(options, ["by"]);
  const keys = byNames(table, options.by);
  const added = computeColumns(table, spec, keys, null);
  return select(putColumns(table, added), [keys?.filter((key) => !added.has(key)) ?? [], [...added.keys()]]);
}

/** Columns that note which of them are read, since a closure cannot be asked beforehand. */
class WatchedColumns extends Map<string, Column> {
  constructor(
    columns: Iterable<[string, Column]>,
    private readonly used: Set<string>,
  ) {
    super(columns);
  }

  override get(name: string): Column | undefined {
    this.used.add(name);
    return super.get(name);
  }
}

function computeColumns(
  table: Table,
  spec: Spec,
  keys: readonly string[] | undefined,
  used: Set<string> | null,
): Map<string, Column> {
  let groups: Groups | null = keys && table.grouping ? groupsOf(table, keys) : null;
  const added = new Map<string, Column>();
  for (const entry of specEntries(spec)) {
    const soFar = [...table.columns, ...added];
    const columns = used ? new WatchedColumns(soFar, used) : new Map(soFar);
    // Roles are checked once, at the end: a key may be wrong between two steps.
    const draft = { ...table, columns };
    const evaluator = new Evaluator(draft, () => (groups ??= groupsOf(table, keys)));
    for (const [name, value] of expandEntry(entry, draft, keys ?? groupNames(table))) {
      const column = at(
        `column ${quote(name)}`,
        () => givenColumn(draft, value) ?? evaluator.perRow(computed(value)),
      );
      // A column of nothing but nulls says nothing of its type, so it keeps the one that it had.
      const replaced = column.type === "null" ? columns.get(name) : undefined;
      added.set(name, replaced?.take(missingRows(table.length)) ?? column);
    }
  }
  return added;
}

function givenColumn(table: Table, value: unknown): Column | null {
  if (!Array.isArray(value) && !ArrayBuffer.isView(value)) return null;
  const values = value as ArrayLike<unknown>;
  if (values.length === table.length) return computedColumn(table, values);
  throw badInput(
    `the array has ${values.length} values for ${table.length} rows. To repeat an array, use lit().`,
  );
}
