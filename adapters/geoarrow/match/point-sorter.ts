/** Up to this many points, insertion is quicker than another round of buckets. */
const FEW = 24;

/** Sorts runs of points by x, in place. It is a bucket sort that recurs into crowded buckets. */
export class PointSorter {
  private readonly spareXy: Float64Array;
  private readonly spareRows: Int32Array;
  private readonly buckets: Int32Array;
  private readonly counts: Int32Array;

  constructor(
    private readonly xy: Float64Array,
    private readonly rows: Int32Array,
    longestRun: number,
  ) {
    this.spareXy = new Float64Array(2 * longestRun);
    this.spareRows = new Int32Array(longestRun);
    this.buckets = new Int32Array(longestRun);
    this.counts = new Int32Array(2 * longestRun + 1);
  }

  sort(start: number, end: number): void {
    const runs = end - start > FEW ? [start, end] : [];
    while (runs.length > 0) {
      const to = runs.pop()!;
      this.distribute(runs.pop()!, to, runs);
    }
    this.insertAll(start, end);
  }

  /** Orders a run by buckets of equal width, and adds the crowded buckets to `runs`. */
  private distribute(start: number, end: number, runs: number[]): void {
    const { xy, rows, spareXy, spareRows, buckets, counts } = this;
    const size = end - start;
    let least = Infinity;
    let most = -Infinity;
    for (let i = start; i < end; i++) {
      const x = xy[2 * i];
      if (x < least) least = x;
      if (x > most) most = x;
    }
    if (least === most) return;
    const width = most - least;
    const last = 2 * size;
    spareXy.set(xy.subarray(2 * start, 2 * end));
    spareRows.set(rows.subarray(start, end));
    counts.fill(0, 0, last + 1);
    for (let i = 0; i < size; i++) {
      const bucket = (((spareXy[2 * i] - least) / width) * last) | 0;
      buckets[i] = bucket;
      counts[bucket]++;
    }
    for (let bucket = 0, next = start; bucket <= last; bucket++) {
      const count = counts[bucket];
      if (count > FEW) runs.push(next, next + count);
      counts[bucket] = next;
      next += count;
    }
    for (let i = 0; i < size; i++) {
      const place = counts[buckets[i]]++;
      xy[2 * place] = spareXy[2 * i];
      xy[2 * place + 1] = spareXy[2 * i + 1];
      rows[place] = spareRows[i];
    }
  }

  private insertAll(start: number, end: number): void {
    const { xy, rows } = this;
    for (let i = start + 1; i < end; i++) {
      const x = xy[2 * i];
      if (x >= xy[2 * i - 2]) continue;
      const y = xy[2 * i + 1];
      const row = rows[i];
      let place = i;
      do {
        xy[2 * place] = xy[2 * place - 2];
        xy[2 * place + 1] = xy[2 * place - 1];
        rows[place] = rows[place - 1];
        place--;
      } while (place > start && xy[2 * place - 2] > x);
      xy[2 * place] = x;
      xy[2 * place + 1] = y;
      rows[place] = row;
    }
  }
}
