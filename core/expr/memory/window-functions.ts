import { NumberColumn } from "../../table/column.js";
import type { Column } from "../../table/column.js";
import type { Groups } from "../../table/groups.js";
import type { Options } from "./operands.js";

/** One value for each row, from the rows of its group in the order that they stand. */
export type WindowFunction = (groups: Groups, args: readonly Column[], options: Options) => Column;

function shift(groups: Groups, column: Column, offset: number): Column {
  const { starts, rows } = groups.members;
  const sources = new Int32Array(rows.length);
  for (let id = 0; id < groups.count; id++) {
    for (let i = starts[id]; i < starts[id + 1]; i++) {
      sources[rows[i]] = i + offset >= starts[id] && i + offset < starts[id + 1] ? rows[i + offset] : -1;
    }
  }
  return column.take(sources);
}

export const WINDOWS: Record<string, WindowFunction> = {
  rowNumber({ ids, count }) {
    const seen = new Int32Array(count);
    const positions = new Float64Array(ids.length);
    for (let row = 0; row < ids.length; row++) positions[row] = seen[ids[row]]++;
    return NumberColumn.of(positions);
  },
  lag: (groups, [column], { offset }) => shift(groups, column, -(offset as number)),
  lead: (groups, [column], { offset }) => shift(groups, column, offset as number),
};
