import { checkOptions, oneOf } from "../options.js";
import { missingRows } from "../table/cells.js";
import type { Column } from "../table/column.js";
import type { Groups } from "../table/groups.js";
import { putColumns } from "../table/primitives.js";
import { columnOf } from "../table/table.js";
import type { Table } from "../table/table.js";
import type { ByOption } from "./filter.js";
import { dataNames } from "./selection.js";
import type { Selection } from "./selection.js";
import { groupsFor } from "./slice.js";

export interface FillOptions extends ByOption {
  /** Which way values are carried. The default is `"down"`. */
  readonly direction?: "down" | "up" | "downUp" | "upDown";
}

const PASSES = { down: [1], up: [-1], downUp: [1, -1], upDown: [-1, 1] };

/** Replaces each null with the nearest value above or below it in its group. */
export function fill(table: Table, selection: Selection, options: FillOptions): Table {
  checkOptions(options, ["direction", "by"]);
  const steps = PASSES[oneOf("direction", options.direction ?? "down", ["down", "up", "downUp", "upDown"])];
  const groups = groupsFor(table, options.by);
  const filled = (name: string): Column =>
    steps.reduce((column, step) => carry(column, groups, step), columnOf(table, name));
  return putColumns(table, new Map(dataNames(table, selection).map((name) => [name, filled(name)])));
}

function carry(column: Column, { ids, count }: Groups, step: number): Column {
  const latest = missingRows(count);
  const rows = new Int32Array(column.length);
  for (let row = step > 0 ? 0 : rows.length - 1; row >= 0 && row < rows.length; row += step) {
    if (!column.isNull(row)) latest[ids[row]] = row;
    rows[row] = latest[ids[row]];
  }
  return column.take(rows);
}
