const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;
const SHORT_RUN = 48;

/** Sorts `rows` by `keys`, stably and in place. `keys[i]` belongs to `rows[i]`, and is sorted with it. */
export function radixSort(keys: Uint32Array, rows: Int32Array): void {
  const { length } = rows;
  if (length <= SHORT_RUN) return insertionSort(keys, rows);
  let varying = 0;
  for (let i = 1; i < length; i++) varying |= keys[i] ^ keys[0];
  let [fromKeys, fromRows] = [keys, rows];
  let toKeys: Uint32Array = new Uint32Array(length);
  let toRows: Int32Array = new Int32Array(length);
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    if (((varying >>> shift) & (DIGITS - 1)) === 0) continue;
    scatter(shift, fromKeys, fromRows, toKeys, toRows);
    [fromKeys, toKeys, fromRows, toRows] = [toKeys, fromKeys, toRows, fromRows];
  }
  if (fromRows === rows) return;
  keys.set(fromKeys);
  rows.set(fromRows);
}

const next = new Int32Array(DIGITS);

function scatter(
  shift: number,
  keys: Uint32Array,
  rows: Int32Array,
  toKeys: Uint32Array,
  toRows: Int32Array,
): void {
  next.fill(0);
  for (let i = 0; i < keys.length; i++) next[(keys[i] >>> shift) & (DIGITS - 1)]++;
  for (let digit = 0, start = 0; digit < DIGITS; digit++) {
    const count = next[digit];
    next[digit] = start;
    start += count;
  }
  for (let i = 0; i < keys.length; i++) {
    const place = next[(keys[i] >>> shift) & (DIGITS - 1)]++;
    toKeys[place] = keys[i];
    toRows[place] = rows[i];
  }
}

/** Sorts the part from `start` to `end` in the same way. It suits short runs. */
function insertionSort(keys: Uint32Array, rows: Int32Array, start = 0, end = rows.length): void {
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

/** Sorts the part from `start` to `end`, by whichever way suits its length. */
export function sortRun(keys: Uint32Array, rows: Int32Array, start: number, end: number): void {
  if (end - start <= SHORT_RUN) insertionSort(keys, rows, start, end);
  else radixSort(keys.subarray(start, end), rows.subarray(start, end));
}
