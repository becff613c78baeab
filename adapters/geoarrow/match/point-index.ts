import type { Box } from "geoframe/core";
import type { NativeArray } from "../layout.js";
import { Bands } from "./bands.js";
import { PointSorter } from "./point-sorter.js";

/** How far `seek` walks from its last answer before it turns to a binary search. */
const NEARBY = 6;

/** The points inside a box, cut into horizontal bands and sorted by x within each. A place is a rank in that order. */
export class PointIndex {
  readonly length: number;
  readonly bands: Bands;
  /** The first place of each band, and then `length`. */
  readonly starts: Int32Array;
  /** Interleaved x and y, by place. */
  readonly xy: Float64Array;
  /** The row of the point at each place. */
  readonly rows: Int32Array;
  private readonly lastSought: Int32Array;

  constructor(points: NativeArray, box: Box) {
    const { coordinates } = points;
    const stride = points.dimensions.length;
    const kept = rowsInBox(points, box);
    this.length = kept.length;
    this.bands = new Bands(kept.length, (i) => coordinates[kept[i] * stride + 1]);
    this.starts = new Int32Array(this.bands.count + 1);
    this.xy = new Float64Array(2 * kept.length);
    this.rows = new Int32Array(kept.length);

    const bandOfPoint = this.countByBand(points, kept);
    let longest = 0;
    for (let band = 0; band < this.bands.count; band++) {
      longest = Math.max(longest, this.starts[band + 1]);
      this.starts[band + 1] += this.starts[band];
    }
    this.placeByBand(points, kept, bandOfPoint);
    const sorter = new PointSorter(this.xy, this.rows, longest);
    for (let band = 0; band < this.bands.count; band++) sorter.sort(this.starts[band], this.starts[band + 1]);
    this.lastSought = this.starts.slice();
  }

  /** The first place in a band whose x is at least `x`, or else the band's end. */
  seek(band: number, x: number): number {
    const { xy } = this;
    let low = this.starts[band];
    let high = this.starts[band + 1];
    // Edges follow one another, so the answer is seldom far from the last.
    let place = this.lastSought[band];
    for (let step = 0; step < NEARBY; step++) {
      if (place < high && xy[2 * place] < x) place++;
      else if (place > low && xy[2 * place - 2] >= x) place--;
      else return (this.lastSought[band] = place);
    }
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (xy[2 * middle] < x) low = middle + 1;
      else high = middle;
    }
    return (this.lastSought[band] = low);
  }

  private countByBand({ coordinates, dimensions }: NativeArray, kept: Int32Array): Uint16Array {
    const { bands, starts } = this;
    const stride = dimensions.length;
    const bandOfPoint = new Uint16Array(kept.length);
    for (let i = 0; i < kept.length; i++) {
      const band = bands.bandOf(coordinates[kept[i] * stride + 1]);
      bandOfPoint[i] = band;
      starts[band + 1]++;
    }
    return bandOfPoint;
  }

  private placeByBand(
    { coordinates, dimensions }: NativeArray,
    kept: Int32Array,
    bandOfPoint: Uint16Array,
  ): void {
    const { xy, rows } = this;
    const stride = dimensions.length;
    const next = this.starts.slice();
    for (let i = 0; i < kept.length; i++) {
      const place = next[bandOfPoint[i]]++;
      const row = kept[i];
      xy[2 * place] = coordinates[row * stride];
      xy[2 * place + 1] = coordinates[row * stride + 1];
      rows[place] = row;
    }
  }
}

/** Null and empty points are NaN, and so are in no box. */
function rowsInBox(
  { coordinates, dimensions, length }: NativeArray,
  { xmin, ymin, xmax, ymax }: Box,
): Int32Array {
  const stride = dimensions.length;
  const rows = new Int32Array(length);
  let count = 0;
  for (let row = 0; row < length; row++) {
    const x = coordinates[row * stride];
    const y = coordinates[row * stride + 1];
    if (x >= xmin && x <= xmax && y >= ymin && y <= ymax) rows[count++] = row;
  }
  return rows.subarray(0, count);
}
