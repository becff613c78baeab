/** Numbers distinct pairs of doubles from 0, in the order that they first come. */
export class PairNumbering {
  count = 0;
  /** The two values of each pair, interleaved. */
  readonly values: Float64Array;
  private readonly words: Int32Array;
  /** Open addressing, at most half full. A slot holds a pair's number plus one. */
  private readonly slots: Int32Array;

  /** `most` is the most pairs that it will be asked about. */
  constructor(most: number) {
    this.values = new Float64Array(2 * most);
    this.words = new Int32Array(this.values.buffer);
    this.slots = new Int32Array(2 ** (33 - Math.clz32(most)));
  }

  numberOf(first: number, second: number): number {
    const { values, words, slots, count } = this;
    // Adding zero turns -0 into 0, so that equal numbers have equal bits.
    values[2 * count] = first + 0;
    values[2 * count + 1] = second + 0;
    let hash = 0;
    for (let word = 4 * count; word < 4 * count + 4; word++) {
      hash = Math.imul(hash + words[word], 0x85ebca6b);
      hash ^= hash >>> 16;
    }
    const mask = slots.length - 1;
    let slot = Math.imul(hash, 0xc2b2ae35) >>> Math.clz32(mask);
    for (; slots[slot] > 0; slot = (slot + 1) & mask) {
      const known = slots[slot] - 1;
      if (values[2 * known] === first && values[2 * known + 1] === second) return known;
    }
    slots[slot] = ++this.count;
    return count;
  }
}
