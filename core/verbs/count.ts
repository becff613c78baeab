import { n } from "../expr/aggregates.js";
import type { Table } from "../table/table.js";
import { regroup } from "./group-by.js";
import { selectedNames } from "./selection.js";
import type { Selection } from "./selection.js";
import { summarise } from "./summarise.js";

/** The number of rows for each value of some columns, within the table's groups, which it keeps. */
export function count(table: Table, keys: Selection): Table {
  const before = table.grouping?.keys ?? [];
  const all = [...new Set([...before, ...selectedNames(table, keys)])];
  let name = "n";
  while (all.includes(name)) name += "n";
  return regroup(
    summarise(regroup(table, all), { [name]: n() }, {}, (rows) => rows),
    before,
  );
}
