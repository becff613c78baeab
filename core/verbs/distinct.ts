import { checkOptions } from "../options.js";
import { keyCodes } from "../table/key-codes.js";
import { groupsOf, takeRows } from "../table/primitives.js";
import { columnOf, groupNames } from "../table/table.js";
import type { Table } from "../table/table.js";
import { flag } from "./arguments.js";
import type { ByOption } from "./filter.js";
import { withKeys } from "./group-by.js";
import type { Key } from "./group-by.js";
import { select } from "./select.js";
import { byNames } from "./selection.js";

export interface DistinctOptions extends ByOption {
  /** Keeps every column, and not only the keys and the sticky ones. */
  readonly keepAll?: boolean;
}

/** Keeps the first row with each value of some keys, or of all columns, within each group. */
export function distinct(source: Table, keys: readonly Key[], options: DistinctOptions): Table {
  checkOptions(options, ["by", "keepAll"]);
  const keepAll = flag("keepAll", options.keepAll) || keys.length === 0;
  const by = byNames(source, options.by);
  if (by && source.grouping) groupsOf(source, by);
  const { table, names } = withKeys(source, keys);
  const within = (by ?? groupNames(table)).filter((name) => !names.includes(name));
  const compared = keys.length === 0 ? [...table.columns.keys()] : [...within, ...names];
  const columns = compared.map((name) => columnOf(table, name));
  const rows = takeRows(table, keyCodes(columns, table.length).first);
  return keepAll ? rows : select(rows, compared);
}
