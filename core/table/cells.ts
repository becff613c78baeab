/** Copies the given rows out of a column's data. -1 stands for a null. */
export type Gather<Data> = (data: Data, rows: Int32Array) => Data;

/** Up to this many rows are copied at once, so that a small frame does not keep a large one alive. */
const EAGER_ROWS = 2048;

const compositions = new WeakMap<Int32Array, WeakMap<Int32Array, Int32Array>>();

/** A column's data, gathered only when it is first read: a column that a pipeline drops is never copied. */
export class Cells<Data> {
  constructor(
    private source: Data,
    private readonly gather: Gather<Data>,
    private pending: Int32Array | null = null,
  ) {}

  get data(): Data {
    if (this.pending !== null) {
      this.source = this.gather(this.source, this.pending);
      this.pending = null;
    }
    return this.source;
  }

  take(rows: Int32Array): Cells<Data> {
    const { source, gather, pending } = this;
    const wanted = pending === null ? rows : compose(pending, rows);
    return rows.length <= EAGER_ROWS
      ? new Cells(gather(source, wanted), gather)
      : new Cells(source, gather, wanted);
  }
}

/** One take after another. A table's columns all ask for the same one, so it is worked out once. */
function compose(first: Int32Array, second: Int32Array): Int32Array {
  if (second.length <= EAGER_ROWS) return gatherIntegers(first, second);
  let known = compositions.get(second);
  if (!known) compositions.set(second, (known = new WeakMap()));
  let rows = known.get(first);
  if (!rows) known.set(first, (rows = gatherIntegers(first, second)));
  return rows;
}

export function gatherIntegers(data: Int32Array, rows: Int32Array): Int32Array {
  const taken = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) taken[i] = rows[i] < 0 ? -1 : data[rows[i]];
  return taken;
}

/** The positions from `start` up to, but not including, `end`. */
export function rowRange(start: number, end: number): Int32Array {
  const rows = new Int32Array(Math.max(0, end - start));
  for (let i = 0; i < rows.length; i++) rows[i] = start + i;
  return rows;
}

/** Positions that take a null for each of `length` rows. */
export function missingRows(length: number): Int32Array {
  return new Int32Array(length).fill(-1);
}

/** Each position, as many times as its count says. */
export function repeatedRows(counts: ArrayLike<number>): Int32Array {
  let total = 0;
  for (let row = 0; row < counts.length; row++) total += counts[row];
  const rows = new Int32Array(total);
  for (let row = 0, next = 0; row < counts.length; row++) rows.fill(row, next, (next += counts[row]));
  return rows;
}
