const SAMPLES_PER_BAND = 8;
const SLOTS_PER_BAND = 32;
/** Steps of the golden ratio sample evenly, and never fall in with a period of the data. */
const GOLDEN_STEP = (Math.sqrt(5) - 1) / 2;

/** Horizontal bands that hold about the same number of points each, however the points cluster. */
export class Bands {
  readonly count: number;
  /** Band `i` holds each y from `limits[i]` up to but not including `limits[i + 1]`. The ends are infinite. */
  readonly limits: Float64Array;
  /** The first band that reaches each of many equal slots, which leaves `bandOf` little to search. */
  private readonly firstBands: Int32Array;
  private readonly lastSlot: number;
  private readonly bottom: number;
  private readonly slotsPerUnit: number;

  constructor(pointCount: number, yOf: (point: number) => number) {
    // Crossing into a band costs an edge about four times as much as testing a point does.
    const wanted = Math.ceil(Math.sqrt(pointCount) / 2);
    const sample = new Float64Array(wanted * SAMPLES_PER_BAND);
    for (let i = 0; i < sample.length; i++) sample[i] = yOf(Math.floor(((i * GOLDEN_STEP) % 1) * pointCount));
    sample.sort();
    const limits = [-Infinity];
    for (let i = SAMPLES_PER_BAND; i < sample.length; i += SAMPLES_PER_BAND) {
      if (sample[i] > limits[limits.length - 1]) limits.push(sample[i]);
    }
    this.count = limits.length;
    this.limits = Float64Array.from([...limits, Infinity]);

    this.lastSlot = this.count * SLOTS_PER_BAND;
    this.bottom = this.limits[1];
    this.slotsPerUnit = this.lastSlot / Math.abs(this.limits[this.count - 1] - this.bottom);
    this.firstBands = new Int32Array(this.lastSlot + 2);
    for (let band = 1; band < this.count; band++) this.firstBands[this.slotOf(this.limits[band]) + 1]++;
    for (let slot = 0; slot <= this.lastSlot; slot++) this.firstBands[slot + 1] += this.firstBands[slot];
  }

  bandOf(y: number): number {
    const slot = this.slotOf(y);
    let low = this.firstBands[slot];
    let high = this.firstBands[slot + 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.limits[middle] <= y) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** Never falls as y rises, which is all that `bandOf` needs to be exact. */
  private slotOf(y: number): number {
    const slot = (y - this.bottom) * this.slotsPerUnit;
    return slot > 0 ? (slot < this.lastSlot ? slot | 0 : this.lastSlot) : 0;
  }
}
