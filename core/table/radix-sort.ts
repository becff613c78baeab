const SHORT_RUN = 40;
/** From this length, three wide digits beat four narrow ones, whose counts are quicker to clear. */
const LONG_RUN = 4096;

const next = new Int32Array(1 << 11);

/** Sorts runs of `rows` by `keys`, stably and in place. `keys[i]` belongs to `rows[i]`, and is sorted with it. */
export class RadixSorter {
  readonly keys: Uint32Array;
  private spareKeys = new Uint32Array(0);
  private spareRows = new Int32Array(0);

  constructor(readonly rows: Int32Array) {
    this.keys = new Uint32Array(rows.length);
  }

  sort(start: number, end: number): void {
    const length = end - start;
    if (length <= SHORT_RUN) return insertionSort(this.keys, this.rows, start, end);
    const [keys, rows] = [this.keys.subarray(start, end), this.rows.subarray(start, end)];
    const varying = varyingBits(keys);
    if (this.spareKeys.length < length)
      [this.spareKeys, this.spareRows] = [new Uint32Array(length), new Int32Array(length)];
    let from: Run = { keys, rows };
    let to: Run = { keys: this.spareKeys.subarray(0, length), rows: this.spareRows.subarray(0, length) };
    const bits = length < LONG_RUN ? 8 : 11;
    const mask = (1 << bits) - 1;
    for (let shift = 0; shift < 32; shift += bits) {
      if (((varying >>> shift) & mask) === 0) continue;
      scatter(shift, mask, from, to);
      [from, to] = [to, from];
    }
    if (from.rows === rows) return;
    keys.set(from.keys);
    rows.set(from.rows);
  }
}

interface Run {
  readonly keys: Uint32Array;
  readonly rows: Int32Array;
}

function varyingBits(keys: Uint32Array): number {
  let varying = 0;
  for (let i = 1; i < keys.length; i++) varying |= keys[i] ^ keys[0];
  return varying;
}

function scatter(
  shift: number,
  mask: number,
  { keys, rows }: Run,
  { keys: toKeys, rows: toRows }: Run,
): void {
  next.fill(0, 0, mask + 1);
  for (let i = 0; i < keys.length; i++) next[(keys[i] >>> shift) & mask]++;
  for (let digit = 0, start = 0; digit <= mask; digit++) {
    const count = next[digit];
    next[digit] = start;
    start += count;
  }
  for (let i = 0; i < keys.length; i++) {
    const place = next[(keys[i] >>> shift) & mask]++;
    toKeys[place] = keys[i];
    toRows[place] = rows[i];
  }
}

function insertionSort(keys: Uint32Array, rows: Int32Array, start: number, end: number): void {
  for (let i = start + 1; i < end; i++) {
    const key = keys[i];
    const row = rows[i];
    let j = i;
    for (; j > start && keys[j - 1] > key; j--) {
      keys[j] = keys[j - 1];
      rows[j] = rows[j - 1];
    }
    keys[j] = key;
    rows[j] = row;
  }
}
