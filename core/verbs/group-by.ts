import { badInput, quote } from "../errors.js";
import { Expression } from "../expr/expression.js";
import { checkOptions, isPlainObject } from "../options.js";
import { Grouping } from "../table/groups.js";
import { rebuild } from "../table/primitives.js";
import { groupNames } from "../table/table.js";
import type { Table } from "../table/table.js";
import { flag } from "./arguments.js";
import { mutate } from "./mutate.js";
import type { Spec } from "./mutate.js";
import { selectedNames } from "./selection.js";
import type { Selection } from "./selection.js";

/** Columns that a table has, or new ones to compute, as `{ name: expression }`. */
export type Key = Selection | Spec;

export interface GroupByOptions {
  /** Adds the keys to those that the frame has, in place of replacing them. */
  readonly add?: boolean;
}

export function isComputed(value: unknown): boolean {
  return value instanceof Expression || typeof value === "function";
}

export function regroup(table: Table, keys: readonly string[]): Table {
  return rebuild(table, { columns: table.columns, grouping: keys.length > 0 ? new Grouping(keys) : null });
}

/** The table with its computed keys added, each from the whole table, and the names of all the keys. */
export function withKeys(source: Table, keys: readonly Key[]): { table: Table; names: string[] } {
  let table = source;
  const selection = keys.map((key) => {
    if (!isPlainObject(key) || !Object.values(key).some(isComputed)) return key as Selection;
    const constant = Object.keys(key).find((name) => typeof key[name] !== "object" && !isComputed(key[name]));
    if (constant !== undefined) {
      throw badInput(
        `${quote(constant)} is a constant among computed keys. Give a column's name, or the options, as an argument of its own.`,
      );
    }
    const added = mutate(regroup(table, []), key);
    table = rebuild(added, { columns: added.columns, grouping: table.grouping });
    return Object.keys(key);
  });
  return { table, names: selectedNames(table, selection) };
}

/** Groups the rows by some keys. */
export function groupBy(source: Table, keys: readonly Key[], options: GroupByOptions = {}): Table {
  checkOptions(options, ["add"]);
  const before = flag("add", options.add) ? groupNames(source) : [];
  const { table, names } = withKeys(source, keys);
  return regroup(table, [...new Set([...before, ...names])]);
}

/** Ends the grouping, or takes some keys out of it. */
export function ungroup(table: Table, keys: readonly Selection[]): Table {
  const removed = selectedNames(table, keys);
  return regroup(table, keys.length === 0 ? [] : groupNames(table).filter((key) => !removed.includes(key)));
}

/** Makes each row a group. `summarise` keeps the keys given, or else those that the table was grouped by. */
export function rowwise(table: Table, keys: readonly Selection[]): Table {
  const names = keys.length === 0 ? groupNames(table) : selectedNames(table, keys);
  return rebuild(table, { columns: table.columns, grouping: new Grouping(names, true) });
}
