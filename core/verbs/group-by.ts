import { Grouping } from "../table/groups.js";
import { rebuild } from "../table/primitives.js";
import type { Table } from "../table/table.js";
import { selectedNames } from "./selection.js";
import type { Selection } from "./selection.js";

export function regroup(table: Table, keys: readonly string[]): Table {
  return rebuild(table, { columns: table.columns, grouping: keys.length > 0 ? new Grouping(keys) : null });
}

/** Groups the rows by some columns, in place of any groups that they had. */
export function groupBy(table: Table, keys: Selection): Table {
  return regroup(table, selectedNames(table, keys));
}

/** Ends the grouping, or takes some keys out of it. */
export function ungroup(table: Table, keys: readonly Selection[]): Table {
  const removed = selectedNames(table, keys);
  return regroup(
    table,
    keys.length === 0 ? [] : (table.grouping?.keys ?? []).filter((key) => !removed.includes(key)),
  );
}
