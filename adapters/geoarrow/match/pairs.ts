import { GeoframeError } from "geoframe/core";
import type { Pairs } from "geoframe/core";

/** Two gigabytes of pairs. */
const MOST_PAIRS = 2 ** 28;

/** For each row of one side, a list of rows of the other: those of row `i` start at `starts[i]`. */
export interface RowLists {
  readonly starts: Int32Array;
  readonly rows: Int32Array;
}

export function checkPairCount(count: number): void {
  if (count <= MOST_PAIRS) return;
  throw new GeoframeError(
    "limit",
    `more than ${MOST_PAIRS} pairs of rows match. Filter the frames first, or work on a slice at a time.`,
  );
}

/** Gives each row the list of its distinct geometry. */
export function repeatLists(lists: RowLists, places: Int32Array | null): RowLists {
  if (places === null) return lists;
  const starts = new Int32Array(places.length + 1);
  for (let i = 0; i < places.length; i++) {
    const end = starts[i] + lists.starts[places[i] + 1] - lists.starts[places[i]];
    checkPairCount(end);
    starts[i + 1] = end;
  }
  const rows = new Int32Array(starts[places.length]);
  for (let i = 0; i < places.length; i++) {
    for (let to = starts[i], from = lists.starts[places[i]]; to < starts[i + 1];)
      rows[to++] = lists.rows[from++];
  }
  return { starts, rows };
}

/** The same pairs listed from the other side, which has `length` rows. Each list comes out ascending. */
export function transpose(lists: RowLists, length: number): RowLists {
  const starts = listEnds(lists.rows, length);
  const rows = new Int32Array(lists.rows.length);
  // Filling each list from its end leaves `starts` at the lists' beginnings.
  for (let owner = lists.starts.length - 2, i = rows.length - 1; owner >= 0; owner--) {
    for (const first = lists.starts[owner]; i >= first; i--) rows[--starts[lists.rows[i]]] = owner;
  }
  return { starts, rows };
}

function listEnds(rows: Int32Array, length: number): Int32Array {
  const ends = new Int32Array(length + 1);
  for (let i = 0; i < rows.length; i++) ends[rows[i]]++;
  for (let row = 0; row < length; row++) ends[row + 1] += ends[row];
  return ends;
}

export function toPairs({ starts, rows }: RowLists): Pairs {
  const left = new Int32Array(rows.length);
  for (let row = 0, i = 0; i < left.length; row++) {
    for (const end = starts[row + 1]; i < end; i++) left[i] = row;
  }
  return { left, right: rows };
}

/** The pairs of rows that each take the list at their place. */
export function repeatedPairs({ starts, rows }: RowLists, places: Int32Array): Pairs {
  const count = totalLength(starts, places);
  checkPairCount(count);
  const left = new Int32Array(count);
  const right = new Int32Array(count);
  const last = rows.length - 1;
  for (let row = 0, next = 0; next < count; row++) {
    const start = starts[places[row]];
    const length = starts[places[row] + 1] - start;
    // Whether a list is empty cannot be predicted, so a first pair is written anyway, and may be overwritten.
    left[next] = row;
    right[next] = rows[start < last ? start : last];
    for (let i = 1; i < length; i++) {
      left[next + i] = row;
      right[next + i] = rows[start + i];
    }
    next += length;
  }
  return { left, right };
}

function totalLength(starts: Int32Array, places: Int32Array): number {
  let total = 0;
  for (let row = 0; row < places.length; row++) total += starts[places[row] + 1] - starts[places[row]];
  return total;
}

/** The same pairs from the right side, which has `length` rows, in its order. */
export function swapSides({ left, right }: Pairs, length: number): Pairs {
  const starts = listEnds(right, length);
  const rows = new Int32Array(left.length);
  for (let i = rows.length - 1; i >= 0; i--) rows[--starts[right[i]]] = left[i];
  return toPairs({ starts, rows });
}
