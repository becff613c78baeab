import { at, badInput, describeValue, quote } from "../errors.js";
import { computedColumn } from "../expr/memory/closures.js";
import { checkOptions, isPlainObject } from "../options.js";
import { ValueColumn } from "../table/column.js";
import type { Column } from "../table/column.js";
import { Groups } from "../table/groups.js";
import { groupsOf, rebuild, takeRows } from "../table/primitives.js";
import { columnOf, groupNames, namedColumns, tableIn } from "../table/table.js";
import type { Table } from "../table/table.js";
import { flag, text } from "./arguments.js";
import { stackTables } from "./bind-rows.js";
import { expand, runStarts } from "./expand.js";
import type { Contents } from "./expand.js";
import { columnsNamed, partOf, sameNames } from "./select.js";
import { dataNames, selectedNames } from "./selection.js";
import type { Selection } from "./selection.js";
import type { Wrap } from "./summarise.js";

/** The columns to put inside each new column, or as `by`, those to leave outside. */
export type NestSpec = Readonly<Record<string, Selection | undefined>>;

export interface UnnestOptions {
  /** Gives a row of nulls for a null or empty cell, which otherwise gives none. */
  readonly keepEmpty?: boolean;
  /** Names each inner column by the outer one's name, this text, and its own. */
  readonly namesSeparator?: string;
}

/** A row for each value of the columns that stay outside, with the others in a frame in each cell. */
export function nest(table: Table, spec: NestSpec, wrap: Wrap): Table {
  const inside = nestedNames(table, spec);
  const moved = new Set([...inside.values()].flat());
  const outside = [...table.columns.keys()].filter((name) => !moved.has(name));
  const groups = Groups.by(columnsNamed(table, outside), table.length, "appearance");
  const length = table.length === 0 ? 0 : groups.count;
  const nested = [...inside].map(([name, names]): [string, Column] => {
    const part = partOf(table, names);
    const cells = Array.from({ length }, (_, id) => wrap(takeRows(part, groups.rowsOf(id))));
    return [name, ValueColumn.of(cells, "nested", wrap(takeRows(part, new Int32Array(0))))];
  });
  return rebuild(table, {
    columns: namedColumns([...groups.keyColumns(), ...nested]),
    length,
    names: sameNames(outside),
    setAside: true,
  });
}

function nestedNames(table: Table, spec: NestSpec): Map<string, string[]> {
  if (!isPlainObject(spec))
    throw badInput(`expected { newName: columns } or { by: columns }, not ${describeValue(spec)}.`);
  const { by, ...named } = spec;
  const entries = Object.entries(named);
  if (entries.length > 0) {
    if (by !== undefined)
      throw badInput("give by, or the columns to nest. Those that are not nested are the keys.");
    return new Map(entries.map(([name, selection]) => [name, selectedNames(table, selection as Selection)]));
  }
  const keys =
    by === undefined ? groupNames(table) : [...groupsOf(table, selectedNames(table, by)).keys.keys()];
  return new Map([["data", [...table.columns.keys()].filter((name) => !keys.includes(name))]]);
}

/** A row for each row of the frames, or each item of the arrays, in some columns. */
export function unnest(table: Table, selection: Selection, options: UnnestOptions): Table {
  checkOptions(options, ["keepEmpty", "namesSeparator"]);
  const { namesSeparator } = options;
  const contents = dataNames(table, selection).map((name): [string, Contents] => {
    const prefix = namesSeparator === undefined ? "" : name + text("namesSeparator", namesSeparator);
    const column = columnOf(table, name);
    return [
      name,
      at(`column ${quote(name)}`, () => framesIn(column, prefix) ?? itemsIn(table, name, column)),
    ];
  });
  return expand(table, new Map(contents), flag("keepEmpty", options.keepEmpty));
}

function framesIn(column: Column, prefix: string): Contents | null {
  if (!(column instanceof ValueColumn)) return null;
  const cells = column.toArray().map(tableIn);
  const rows = [...cells.keys()].filter((row) => cells[row] !== null);
  const tables =
    rows.length > 0 ? rows.map((row) => cells[row] as Table) : [tableIn(column.blank) ?? []].flat();
  if (tables.length === 0) return null;
  const odd = cells.findIndex((cell, row) => cell === null && !column.isNull(row));
  if (odd >= 0) {
    throw badInput(
      `row ${odd} holds ${describeValue(column.get(odd))} among frames. Make it a frame, or null.`,
    );
  }
  const stacked = stackTables(tables, (i) => `row ${rows[i]}`, { fill: true });
  const sizes = Int32Array.from(cells, (cell) => cell?.length ?? 0);
  const names = new Map([...stacked.columns.keys()].map((name) => [name, prefix + name]));
  return {
    columns: new Map([...stacked.columns].map(([name, values]) => [prefix + name, values])),
    starts: runStarts(sizes),
    sizes,
    source: { table: stacked, names },
  };
}

function itemsIn(table: Table, name: string, column: Column): Contents {
  const sizes = new Int32Array(column.length).fill(1);
  if (!(column instanceof ValueColumn) || column.type === "bigint")
    return { columns: new Map([[name, column]]), starts: runStarts(sizes), sizes };
  const items: unknown[] = [];
  for (const [row, cell] of column.toArray().entries()) {
    const isList = Array.isArray(cell) || (ArrayBuffer.isView(cell) && Symbol.iterator in cell);
    const before = items.length;
    for (const item of isList ? (cell as Iterable<unknown>) : cell === null ? [] : [cell]) items.push(item);
    sizes[row] = items.length - before;
  }
  return { columns: new Map([[name, computedColumn(table, items)]]), starts: runStarts(sizes), sizes };
}
