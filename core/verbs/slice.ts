import { badInput, describeValue } from "../errors.js";
import { checkOptions } from "../options.js";
import { rowRange } from "../table/cells.js";
import { groupsOf, takeRows } from "../table/primitives.js";
import type { Table } from "../table/table.js";
import type { ByOption } from "./filter.js";
import { byNames } from "./selection.js";
import type { Selection } from "./selection.js";

/** Keeps the rows that `choose` gives for each group, group by group. */
export function sliceGroups(
  table: Table,
  by: Selection | undefined,
  choose: (rows: Int32Array) => ArrayLike<number>,
): Table {
  const groups = groupsOf(table, byNames(table, by));
  const parts = Array.from({ length: groups.count }, (_, id) => choose(groups.rowsOf(id)));
  const rows = new Int32Array(parts.reduce((total, part) => total + part.length, 0));
  let filled = 0;
  for (const part of parts) {
    rows.set(part, filled);
    filled += part.length;
  }
  return takeRows(table, rows);
}

/** Keeps positions from `start` up to `end` in each group. A negative one counts from the end. */
export function sliceRange(table: Table, start: number, end: number | undefined, options: ByOption): Table {
  checkOptions(options, ["by"]);
  for (const position of [start, end ?? 0]) {
    if (!Number.isInteger(position) && position !== Infinity) {
      throw badInput(`a position must be a whole number, not ${describeValue(position)}.`);
    }
  }
  if (options.by !== undefined || table.grouping)
    return sliceGroups(table, options.by, (rows) => rows.subarray(start, end));
  const clamp = (position: number): number =>
    Math.min(table.length, position < 0 ? Math.max(0, table.length + position) : position);
  return takeRows(table, rowRange(clamp(start), clamp(end ?? Infinity)));
}
