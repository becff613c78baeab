import { badInput, describeValue } from "../errors.js";
import { isPlainObject } from "../options.js";
import { rebuild } from "../table/primitives.js";
import { columnOf, namedColumns } from "../table/table.js";
import type { Table } from "../table/table.js";
import { resolveSelection } from "./selection.js";
import type { Selection } from "./selection.js";

/** The columns in `names`, in its order and under their new names. */
export function keepColumns(table: Table, names: ReadonlyMap<string, string>, sticky: boolean): Table {
  const columns = namedColumns([...names].map(([old, name]) => [name, columnOf(table, old)]));
  return rebuild(table, { columns, names, sticky });
}

/** Keeps the selected columns, and those that groups and roles need. */
export function select(table: Table, selection: Selection): Table {
  return keepColumns(table, resolveSelection(table, selection), true);
}

/** Keeps exactly the selected columns. */
export function pick(table: Table, selection: Selection): Table {
  return keepColumns(table, resolveSelection(table, selection), false);
}

/** Gives columns new names, in place. `renames` maps each new name to an old one. */
export function rename(table: Table, renames: Readonly<Record<string, string>>): Table {
  if (!isPlainObject(renames))
    throw badInput(`expected { newName: "oldName" }, not ${describeValue(renames)}.`);
  return select(table, [[...table.columns.keys()], renames]);
}
