import { rowRange } from "../../table/cells.js";
import { NumberColumn, ValueColumn } from "../../table/column.js";
import type { Column } from "../../table/column.js";
import { compareValues } from "../../table/compare.js";
import type { Groups } from "../../table/groups.js";
import { keyCodes } from "../../table/key-codes.js";
import { sortedRows } from "../../table/order.js";
import { numbersOf, requireOrdered } from "./operands.js";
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

/** Where a row stands among the values of its group, counting from 0. Nulls take no part. */
interface Standing {
  /** Its place when ties keep their order. */
  readonly place: number;
  readonly smaller: number;
  readonly smallerOrEqual: number;
  readonly distinctSmaller: number;
  readonly size: number;
}

function ranking(name: string, score: (standing: Standing, options: Options) => number): WindowFunction {
  return ({ ids, count }, [column], options) => {
    requireOrdered(column, name);
    const order = sortedRows(
      [
        { column: NumberColumn.of(new Float64Array(ids)), descending: false },
        { column, descending: options.descending === true },
      ],
      ids.length,
    ).filter((row) => !column.isNull(row));
    const values = column instanceof NumberColumn ? column.values : keyCodes([column], ids.length).ids;
    const sizes = new Int32Array(count);
    for (const row of order) sizes[ids[row]]++;

    const scores = new Float64Array(ids.length).fill(NaN);
    for (let start = 0; start < order.length;) {
      const size = sizes[ids[order[start]]];
      for (let smaller = 0, distinctSmaller = 0; smaller < size; distinctSmaller++) {
        let smallerOrEqual = smaller + 1;
        const value = values[order[start + smaller]];
        while (smallerOrEqual < size && values[order[start + smallerOrEqual]] === value) smallerOrEqual++;
        for (let place = smaller; place < smallerOrEqual; place++)
          scores[order[start + place]] = score(
            { place, smaller, smallerOrEqual, distinctSmaller, size },
            options,
          );
        smaller = smallerOrEqual;
      }
      start += size;
    }
    return NumberColumn.of(scores);
  };
}

/** The first buckets each take one of the rows left over. */
function bucketOf({ place, size }: Standing, options: Options): number {
  const buckets = options.buckets as number;
  const [small, extra] = [Math.floor(size / buckets), size % buckets];
  return 1 + Math.floor(place < extra * (small + 1) ? place / (small + 1) : (place - extra) / small);
}

function runningTotals({ ids, count }: Groups, values: Float64Array, averaged: boolean): Column {
  const [sums, counts] = [new Float64Array(count), new Float64Array(count)];
  const results = new Float64Array(ids.length);
  for (let row = 0; row < ids.length; row++) {
    const id = ids[row];
    if (!Number.isNaN(values[row])) {
      sums[id] += values[row];
      counts[id]++;
    }
    results[row] = averaged ? sums[id] / counts[id] : sums[id];
  }
  return NumberColumn.of(results);
}

function runningExtreme(name: string, sign: number): WindowFunction {
  return ({ ids, count }, [column]) => {
    requireOrdered(column, name);
    const best = new Int32Array(count).fill(-1);
    return column.take(
      ids.map((id, row) => {
        const value = column.get(row);
        if (value !== null && (best[id] < 0 || sign * compareValues(value, column.get(best[id])) > 0))
          best[id] = row;
        return best[id];
      }),
    );
  };
}

/** A user's way of giving each value a number. It is given no nulls, and runs only in memory. */
export type Numbering = (values: readonly unknown[]) => readonly number[];

const numberedBy: WindowFunction = ({ ids }, [column], options) => {
  const rows = rowRange(0, ids.length).filter((row) => !column.isNull(row));
  const numbers = new Float64Array(ids.length).fill(NaN);
  (options.number as Numbering)(column.take(rows).toArray()).forEach(
    (number, i) => (numbers[rows[i]] = number),
  );
  return NumberColumn.of(numbers);
};

export const WINDOWS: Record<string, WindowFunction> = {
  rowNumber({ ids, count }) {
    const seen = new Int32Array(count);
    const positions = new Float64Array(ids.length);
    for (let row = 0; row < ids.length; row++) positions[row] = seen[ids[row]]++;
    return NumberColumn.of(positions);
  },
  lag: (groups, [column], { offset }) => shift(groups, column, -(offset as number)),
  lead: (groups, [column], { offset }) => shift(groups, column, offset as number),
  rank: ranking("rank", ({ smaller }) => smaller + 1),
  denseRank: ranking("denseRank", ({ distinctSmaller }) => distinctSmaller + 1),
  percentRank: ranking("percentRank", ({ smaller, size }) => smaller / Math.max(1, size - 1)),
  cumeDist: ranking("cumeDist", ({ smallerOrEqual, size }) => smallerOrEqual / size),
  ntile: ranking("ntile", bucketOf),
  cumSum(groups, [column]) {
    if (column.type !== "bigint") return runningTotals(groups, numbersOf(column, "cumSum"), false);
    const sums = new Array<bigint>(groups.count).fill(0n);
    const next = (id: number, row: number): bigint => (sums[id] += (column.get(row) as bigint | null) ?? 0n);
    return ValueColumn.of(Array.from(groups.ids, next), "bigint");
  },
  cumMean: (groups, [column]) => runningTotals(groups, numbersOf(column, "cumMean"), true),
  cumMin: runningExtreme("cumMin", -1),
  cumMax: runningExtreme("cumMax", 1),
  numberedBy,
};
