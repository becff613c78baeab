import { badInput, describeValue } from "../errors.js";
import type { ExprNode } from "../expr/node.js";
import { checkOptions, finiteNumber } from "../options.js";
import { rowRange } from "../table/cells.js";
import { compareValues } from "../table/compare.js";
import type { Groups } from "../table/groups.js";
import { sortedRows } from "../table/order.js";
import { groupsOf, takeRows } from "../table/primitives.js";
import type { Table } from "../table/table.js";
import { flag } from "./arguments.js";
import { evaluatorFor } from "./filter.js";
import type { ByOption } from "./filter.js";
import { byNames } from "./selection.js";
import type { Selection } from "./selection.js";

export interface SizeOptions extends ByOption {
  /** How many rows of each group, 1 by default. A negative number says how many to leave out. */
  readonly n?: number;
  /** What share of each group, rounded towards zero. A negative share is left out. */
  readonly prop?: number;
}

export interface ExtremeOptions extends SizeOptions {
  /** Whether rows that tie with the last one stay too. The default is true. */
  readonly withTies?: boolean;
  /** Leaves out rows with a null key, which otherwise come last. */
  readonly dropNull?: boolean;
}

export interface PositionOptions extends ByOption {
  /** Keeps all rows but those at the positions. */
  readonly drop?: boolean;
}

/** The number of rows wanted from a group of some size, which may be more than it has. */
export function sliceSize({ n, prop }: SizeOptions): (size: number) => number {
  if (n !== undefined && prop !== undefined)
    throw badInput("n and prop are both given. Give n for a number of rows, or prop for a share of them.");
  const amount = prop !== undefined ? finiteNumber("prop", prop) : n === undefined ? 1 : wholeNumber("n", n);
  return (size) => {
    const rows = prop === undefined ? amount : amount * size;
    return amount < 0 ? Math.max(0, Math.ceil(size + rows)) : Math.floor(rows);
  };
}

function wholeNumber(argument: string, value: number): number {
  if (Number.isInteger(value) || value === Infinity) return value;
  throw badInput(`${argument} must be a whole number, not ${describeValue(value)}.`);
}

export function groupsFor(table: Table, by: Selection | undefined): Groups {
  return groupsOf(table, byNames(table, by));
}

/** Keeps the rows that `choose` gives for each group, group by group. */
export function sliceGroups(
  table: Table,
  groups: Groups,
  choose: (rows: Int32Array, id: number) => ArrayLike<number>,
): Table {
  const parts = Array.from({ length: groups.count }, (_, id) => choose(groups.rowsOf(id), id));
  const rows = new Int32Array(parts.reduce((total, part) => total + part.length, 0));
  let filled = 0;
  for (const part of parts) {
    rows.set(part, filled);
    filled += part.length;
  }
  return takeRows(table, rows);
}

/** Keeps a run of each group. A table with no groups is not read at all. */
function sliceRun(table: Table, by: Selection | undefined, run: (size: number) => [number, number]): Table {
  if (by === undefined && !table.grouping) return takeRows(table, rowRange(...run(table.length)));
  return sliceGroups(table, groupsFor(table, by), (rows) => rows.subarray(...run(rows.length)));
}

/** Keeps positions from `start` up to `end` in each group. A negative one counts from the end. */
export function sliceRange(table: Table, start: number, end: number | undefined, options: ByOption): Table {
  checkOptions(options, ["by"]);
  const [from, to] = [start, end ?? Infinity].map((position) => wholeNumber("a position", position));
  const clamp = (position: number, size: number): number =>
    position < 0 ? Math.max(0, size + position) : Math.min(size, position);
  return sliceRun(table, options.by, (size) => [clamp(from, size), clamp(to, size)]);
}

/** Keeps or drops positions in each group. A negative one counts from the end, and one beyond it is ignored. */
export function slicePositions(table: Table, positions: Iterable<number>, options: PositionOptions): Table {
  checkOptions(options, ["by", "drop"]);
  const drop = flag("drop", options.drop);
  const wanted = Array.from(positions, (position) => wholeNumber("a position", position));
  return sliceGroups(table, groupsFor(table, options.by), (rows) => {
    const chosen = wanted.map((position) => rows.at(position)).filter((row) => row !== undefined);
    if (!drop) return chosen;
    const dropped = new Set(chosen);
    return rows.filter((row) => !dropped.has(row));
  });
}

/** Keeps the first or last rows of each group. */
export function sliceEnd(table: Table, end: "head" | "tail", options: SizeOptions): Table {
  checkOptions(options, ["n", "prop", "by"]);
  const wanted = sliceSize(options);
  return sliceRun(table, options.by, (size) => {
    const count = Math.min(size, wanted(size));
    return end === "head" ? [0, count] : [size - count, size];
  });
}

/** Keeps the rows of each group with the least or greatest keys, in that order. */
export function sliceExtreme(
  table: Table,
  end: "min" | "max",
  keys: readonly ExprNode[],
  options: ExtremeOptions,
): Table {
  checkOptions(options, ["n", "prop", "by", "withTies", "dropNull"]);
  if (keys.length === 0) throw badInput("there is no key. Name at least one column to order by.");
  const wanted = sliceSize(options);
  const [withTies, dropNull] = [flag("withTies", options.withTies, true), flag("dropNull", options.dropNull)];
  const evaluator = evaluatorFor(table, options.by);
  const sortKeys = keys
    .map((key) => evaluator.sortKey(key))
    .map(({ column, descending }) => ({ column, descending: descending !== (end === "max") }));
  const tied = (a: number, b: number): boolean =>
    sortKeys.every(({ column }) => {
      const [x, y] = [column.get(a), column.get(b)];
      return x === null || y === null ? x === y : compareValues(x, y) === 0;
    });
  const groups = groupsFor(table, options.by);
  const sorted = groups.gather(sortedRows(sortKeys, table.length));
  const { starts } = groups.members;
  return sliceGroups(table, groups, ({ length }, id) => {
    const start = starts[id];
    let stop = start + Math.min(length, wanted(length));
    while (withTies && stop > start && stop < start + length && tied(sorted[stop - 1], sorted[stop])) stop++;
    const rows = sorted.subarray(start, stop);
    return dropNull ? rows.filter((row) => !sortKeys.some(({ column }) => column.isNull(row))) : rows;
  });
}
