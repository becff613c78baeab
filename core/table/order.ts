import { badInput } from "../errors.js";
import { rowRange } from "./cells.js";
import { BooleanColumn, NumberColumn, TextColumn, UNKNOWN } from "./column.js";
import type { Column, ColumnType } from "./column.js";
import { compareText, compareValues } from "./compare.js";
import { integerRange, keyCodes } from "./key-codes.js";
import { radixSort, sortRun } from "./radix-sort.js";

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
  const rows = rowRange(0, length);
  for (const { column, descending } of keys.toReversed()) {
    if (column instanceof NumberColumn) sortByNumbers(rows, column.values, descending);
    else sortByRanks(rows, ...ranksOf(column), descending);
  }
  return rows;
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

function sortByRanks(rows: Int32Array, codes: Int32Array, ranks: Int32Array, descending: boolean): void {
  const keys = new Uint32Array(rows.length);
  const last = ranks.length - 1;
  for (let i = 0; i < rows.length; i++) {
    const code = codes[rows[i]];
    keys[i] = code < 0 ? last + 1 : descending ? last - ranks[code] : ranks[code];
  }
  radixSort(keys, rows);
}

function sortByNumbers(rows: Int32Array, values: Float64Array, descending: boolean): void {
  const keys = new Uint32Array(rows.length);
  const range = integerRange(values);
  if (range !== null && range[1] - range[0] < NULL_KEY) {
    const [least, most] = range;
    for (let i = 0; i < rows.length; i++) {
      const value = values[rows[i]];
      keys[i] = value !== value ? most - least + 1 : descending ? most - value : value - least;
    }
    return radixSort(keys, rows);
  }
  // The high half of a double settles nearly every order, so the low half is read only for ties.
  for (let i = 0; i < rows.length; i++) keys[i] = orderedWord(values[rows[i]], descending, HIGH);
  radixSort(keys, rows);
  for (let start = 0, end = 1; start < rows.length; start = end++) {
    while (end < rows.length && keys[end] === keys[start]) end++;
    if (end - start === 1) continue;
    for (let i = start; i < end; i++) keys[i] = orderedWord(values[rows[i]], descending, 1 - HIGH);
    sortRun(keys, rows, start, end);
  }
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
