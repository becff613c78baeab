import type { Box } from "geoframe/core";
import { KeySorter } from "../key-sorter.js";
import type { NativeArray } from "../layout.js";
import { Bands } from "./bands.js";

/** How far `seek` walks from its last answer before it turns to a binary search. */
const NEARBY = 6;
/** Above every key. */
export const KEY_LIMIT = 2 ** 30;
const LAST_KEY = KEY_LIMIT - 1;

/**
 * The points inside a box, cut into horizontal bands and sorted from left to right within each. A place is
 * a rank in that order. It holds eight bytes a point, and leaves the coordinates in their column.
 */
export class PointIndex {
  readonly length: number;
  readonly coordinates: Float64Array;
  readonly stride: number;
  readonly bands: Bands;
  /** The first place of each band, and then `length`. */
  readonly starts: Int32Array;
  /** The key of the x at each place. */
  readonly keys: Int32Array;
  /** The row of the point at each place. */
  readonly rows: Int32Array;
  private readonly left: number;
  private readonly keysPerUnit: number;
  private readonly lastSought: Int32Array;

  constructor(points: NativeArray, box: Box) {
    const { kept, left, right } = pointsInBox(points, box);
    this.length = kept.length;
    this.coordinates = points.coordinates;
    this.stride = points.dimensions.length;
    this.left = left;
    this.keysPerUnit = LAST_KEY / Math.abs(right - left);
    this.bands = new Bands(kept.length, (i) => this.coordinates[kept[i] * this.stride + 1]);
    this.starts = new Int32Array(this.bands.count + 1);
    this.keys = new Int32Array(kept.length);
    this.rows = new Int32Array(kept.length);

    const bandOfPoint = this.countByBand(kept);
    let longest = 0;
    for (let band = 0; band < this.bands.count; band++) {
      longest = Math.max(longest, this.starts[band + 1]);
      this.starts[band + 1] += this.starts[band];
    }
    this.placeByBand(kept, bandOfPoint);
    const sorter = new KeySorter(this.keys, this.rows, longest);
    for (let band = 0; band < this.bands.count; band++) sorter.sort(this.starts[band], this.starts[band + 1]);
    this.lastSought = this.starts.slice();
  }

  /** An integer that never falls as x rises. So a lower key means a lower x, and an equal one means nothing. */
  keyOf(x: number): number {
    const key = (x - this.left) * this.keysPerUnit;
    return key >= LAST_KEY ? LAST_KEY : key < 0 ? -1 : key | 0;
  }

  /** The first place in a band whose key is at least `key`, or else the band's end. */
  seek(band: number, key: number): number {
    const { keys } = this;
    let low = this.starts[band];
    let high = this.starts[band + 1];
    // Edges follow one another, so the answer is seldom far from the last.
    let place = this.lastSought[band];
    for (let step = 0; step < NEARBY; step++) {
      if (place < high && keys[place] < key) place++;
      else if (place > low && keys[place - 1] >= key) place--;
      else return (this.lastSought[band] = place);
    }
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (keys[middle] < key) low = middle + 1;
      else high = middle;
    }
    return (this.lastSought[band] = low);
  }

  /** False only if no point is in the box at a position of `boxes`, as none is in a box of NaN. */
  mayHavePointIn(boxes: Float64Array, at: number): boolean {
    if (Number.isNaN(boxes[at])) return false;
    const { keys, rows, coordinates, stride } = this;
    const [firstKey, lastKey] = [this.keyOf(boxes[at]), this.keyOf(boxes[at + 2])];
    for (let band = this.bands.bandOf(boxes[at + 1]); this.bands.limits[band] <= boxes[at + 3]; band++) {
      const first = this.seek(band, firstKey);
      for (let place = first; place < this.starts[band + 1] && keys[place] <= lastKey; place++) {
        const y = coordinates[rows[place] * stride + 1];
        if (place - first >= NEARBY || (y >= boxes[at + 1] && y <= boxes[at + 3])) return true;
      }
    }
    return false;
  }

  private countByBand(kept: Int32Array): Uint16Array {
    const { coordinates, stride, bands, starts } = this;
    const bandOfPoint = new Uint16Array(kept.length);
    for (let i = 0; i < kept.length; i++) {
      const band = bands.bandOf(coordinates[kept[i] * stride + 1]);
      bandOfPoint[i] = band;
      starts[band + 1]++;
    }
    return bandOfPoint;
  }

  private placeByBand(kept: Int32Array, bandOfPoint: Uint16Array): void {
    const { coordinates, stride, keys, rows } = this;
    const next = this.starts.slice();
    for (let i = 0; i < kept.length; i++) {
      const place = next[bandOfPoint[i]]++;
      keys[place] = this.keyOf(coordinates[kept[i] * stride]);
      rows[place] = kept[i];
    }
  }
}

/** The rows inside a box, and their range of x. Null and empty points are NaN, and so are in no box. */
function pointsInBox(points: NativeArray, box: Box): { kept: Int32Array; left: number; right: number } {
  const { coordinates, length } = points;
  const { xmin, ymin, xmax, ymax } = box;
  const stride = points.dimensions.length;
  const rows = new Int32Array(length);
  let count = 0;
  let left = xmax;
  let right = xmin;
  for (let row = 0; row < length; row++) {
    const x = coordinates[row * stride];
    const y = coordinates[row * stride + 1];
    if (!(x >= xmin && x <= xmax && y >= ymin && y <= ymax)) continue;
    rows[count++] = row;
    if (x < left) left = x;
    if (x > right) right = x;
  }
  return { kept: rows.subarray(0, count), left, right };
}
