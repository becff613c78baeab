import { badInput } from "../errors.js";
import { rowRange } from "./cells.js";
import { BooleanColumn, NumberColumn, TextColumn, UNKNOWN } from "./column.js";
import type { Column, ColumnType } from "./column.js";
import { compareText, compareValues } from "./compare.js";
import { integerRange, keyCodes } from "./key-codes.js";
import { RadixSorter } from "./radix-sort.js";

export interface SortKey {
  readonly column: Column;
  readonly descending: boolean;
}

const NULL_KEY = 0xffffffff;

export function isOrdered(type: ColumnType): boolean {
  return type !== "geometry" && type !== "nested" && type !== "mixed";
}

/** The rows in the order of some keys. The sort is stable, and nulls come last in either direction. */
export function sortedRows(keys: readonly SortKey[], length: number): Int32Array {
  const stages = keys.flatMap(({ column, descending }) =>
    column instanceof NumberColumn
      ? numberStages(column.values, descending)
      : rankStage(...ranksOf(column), descending),
  );
  const sorter = new RadixSorter(rowRange(0, length));
  if (stages.length > 0) sortTies(sorter, stages, 0, 0, length);
  return sorter.rows;
}

/** Writes one word of a sort key for each row of a run. */
type Stage = (sorter: RadixSorter, start: number, end: number) => void;

/** Sorts a run by one stage, then each tie by the next. Ties soon fit the cache, and most need no later stage. */
function sortTies(
  sorter: RadixSorter,
  stages: readonly Stage[],
  stage: number,
  from: number,
  to: number,
): void {
  stages[stage](sorter, from, to);
  sorter.sort(from, to);
  if (stage + 1 === stages.length) return;
  const { keys } = sorter;
  for (let start = from, end = from + 1; start < to; start = end++) {
    while (end < to && keys[end] === keys[start]) end++;
    if (end - start > 1) sortTies(sorter, stages, stage + 1, start, end);
  }
}

/** A code for each row, -1 for null, and the rank of each code. */
function ranksOf(column: Column): [codes: Int32Array, ranks: Int32Array] {
  if (!isOrdered(column.type)) {
    throw badInput(`${column.type} values have no order. Sort by a number, text or date computed from them.`);
  }
  if (column instanceof BooleanColumn) {
    return [Int32Array.from(column.flags, (flag) => (flag === UNKNOWN ? -1 : flag)), Int32Array.of(0, 1)];
  }
  if (column instanceof TextColumn) {
    const { codes, dictionary } = column.compact();
    return [codes, rank(dictionary, compareText)];
  }
  const { ids, first } = keyCodes([column], column.length);
  const values = Array.from(first, (row) => column.get(row) ?? 0);
  return [ids.map((id, row) => (column.isNull(row) ? -1 : id)), rank(values, compareValues)];
}

function rank<T>(values: readonly T[], compare: (a: T, b: T) => number): Int32Array {
  const order = Array.from(values, (_, i) => i).sort((a, b) => compare(values[a], values[b]));
  const ranks = new Int32Array(values.length);
  for (let place = 0; place < order.length; place++) ranks[order[place]] = place;
  return ranks;
}

function rankStage(codes: Int32Array, ranks: Int32Array, descending: boolean): Stage {
  const last = ranks.length - 1;
  return ({ keys, rows }, start, end) => {
    for (let i = start; i < end; i++) {
      const code = codes[rows[i]];
      keys[i] = code < 0 ? last + 1 : descending ? last - ranks[code] : ranks[code];
    }
  };
}

/** One stage for whole numbers that are close together, and otherwise one for each half of a double. */
function numberStages(values: Float64Array, descending: boolean): Stage[] {
  const range = integerRange(values);
  if (range === null || range[1] - range[0] >= NULL_KEY) {
    return [HIGH, 1 - HIGH].map((half) => ({ keys, rows }, start, end) => {
      for (let i = start; i < end; i++) keys[i] = orderedWord(values[rows[i]], descending, half);
    });
  }
  const [least, most] = range;
  return [
    ({ keys, rows }, start, end) => {
      for (let i = start; i < end; i++) {
        const value = values[rows[i]];
        keys[i] = value !== value ? most - least + 1 : descending ? most - value : value - least;
      }
    },
  ];
}

const number = Float64Array.of(1);
const words = new Int32Array(number.buffer);
const HIGH = words[1] === 0 ? 0 : 1;

/** One half of a double's bits, changed so that the order of the bits is the order of the numbers. */
function orderedWord(value: number, descending: boolean, half: number): number {
  if (value !== value) return NULL_KEY;
  number[0] = (descending ? -value : value) + 0;
  const negative = words[HIGH] >> 31;
  return words[half] ^ (half === HIGH ? negative | 0x80000000 : negative);
}
