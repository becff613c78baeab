import { badInput, describeValue, located, quote } from "../errors.js";
import { checkOptions, isPlainObject } from "../options.js";
import type { Column } from "../table/column.js";
import { rebuild } from "../table/primitives.js";
import { columnOf, namedColumns } from "../table/table.js";
import type { Table } from "../table/table.js";
import { requireFunction, text } from "./arguments.js";
import { resolveSelection, selectedNames } from "./selection.js";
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

/** Renames the selected columns, or all of them, by a function of each name. */
export function renameWith(table: Table, newName: (name: string) => string, selection?: Selection): Table {
  requireFunction(newName);
  const names = sameNames(table.columns.keys());
  for (const old of selection === undefined ? table.columns.keys() : selectedNames(table, selection)) {
    try {
      names.set(old, text("the new name", newName(old)));
    } catch (error) {
      throw located(`column ${quote(old)}`, error);
    }
  }
  return keepColumns(table, names, false);
}

export interface RelocateOptions {
  readonly before?: Selection;
  readonly after?: Selection;
}

/** Moves columns before or after others, or else to the front. */
export function relocate(table: Table, selection: Selection, options: RelocateOptions): Table {
  checkOptions(options, ["before", "after"]);
  const { before, after } = options;
  if (before !== undefined && after !== undefined)
    throw badInput("before and after are both given. Give one.");
  const moved = resolveSelection(table, selection);
  const all = [...table.columns.keys()];
  const marks = new Set(selectedNames(table, before ?? after ?? []));
  const isMark = (name: string): boolean => marks.has(name);
  const position = after === undefined ? Math.max(0, all.findIndex(isMark)) : all.findLastIndex(isMark) + 1;
  const [head, tail] = [all.slice(0, position), all.slice(position)].map((names) =>
    sameNames(names.filter((name) => !moved.has(name))),
  );
  return keepColumns(table, new Map([...head, ...moved, ...tail]), false);
}

/** Some columns as an ungrouped table, while the others are held elsewhere and so are not lost. */
export function partOf(table: Table, names: readonly string[]): Table {
  return rebuild(table, { columns: columnsNamed(table, names), grouping: null, setAside: true });
}

export function columnsNamed(table: Table, names: readonly string[]): Map<string, Column> {
  return new Map(names.map((name) => [name, columnOf(table, name)]));
}

/** Tells `rebuild` that these columns, and no others, are the template's. */
export function sameNames(names: Iterable<string>): Map<string, string> {
  return new Map(Array.from(names, (name) => [name, name]));
}
