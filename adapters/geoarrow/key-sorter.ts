/** Up to this many keys, insertion is quicker than another round of buckets. */
const FEW = 24;

/** Sorts runs of keys in place, and their rows with them. It is a bucket sort that recurs into crowded buckets. */
export class KeySorter {
  private readonly spareKeys: Int32Array;
  private readonly spareRows: Int32Array;
  private readonly counts: Int32Array;

  constructor(
    private readonly keys: Int32Array,
    private readonly rows: Int32Array,
    longestRun: number,
  ) {
    this.spareKeys = new Int32Array(longestRun);
    this.spareRows = new Int32Array(longestRun);
    this.counts = new Int32Array(4 * longestRun);
  }

  sort(start: number, end: number): void {
    if (end - start > FEW) this.distribute(start, end);
    const { keys, rows } = this;
    for (let i = start + 1; i < end; i++) {
      const key = keys[i];
      if (key >= keys[i - 1]) continue;
      const row = rows[i];
      let place = i;
      do {
        keys[place] = keys[place - 1];
        rows[place] = rows[place - 1];
        place--;
      } while (place > start && keys[place - 1] > key);
      keys[place] = key;
      rows[place] = row;
    }
  }

  /** Leaves each key of a run no more than `FEW` steps from its place. */
  private distribute(start: number, end: number): void {
    const { keys, rows, spareKeys, spareRows, counts } = this;
    const size = end - start;
    let least = keys[start];
    let most = least;
    for (let i = 0; i < size; i++) {
      const key = (spareKeys[i] = keys[start + i]);
      spareRows[i] = rows[start + i];
      if (key < least) least = key;
      if (key > most) most = key;
    }
    if (least === most) return;
    // This makes at most four buckets a key.
    const shift = Math.max(0, Math.clz32(size) - Math.clz32(most - least) - 1);
    const buckets = ((most - least) >> shift) + 1;
    counts.fill(0, 0, buckets);
    for (let i = 0; i < size; i++) counts[(spareKeys[i] - least) >> shift]++;
    const crowded: number[] = [];
    for (let bucket = 0, next = start; bucket < buckets; bucket++) {
      const count = counts[bucket];
      if (count > FEW) crowded.push(next, next + count);
      counts[bucket] = next;
      next += count;
    }
    for (let i = 0; i < size; i++) {
      const place = counts[(spareKeys[i] - least) >> shift]++;
      keys[place] = spareKeys[i];
      rows[place] = spareRows[i];
    }
    for (let i = 0; i < crowded.length; i += 2) this.distribute(crowded[i], crowded[i + 1]);
  }
}
