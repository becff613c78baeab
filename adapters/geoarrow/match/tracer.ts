import { orient2d } from "robust-predicates";
import type { GrowingBuffer } from "../growing-buffer.js";
import { KEY_LIMIT } from "./point-index.js";
import type { PointIndex } from "./point-index.js";

/** Where a point lies on what was traced. These are bits, so that a set of them is a number. */
export const INTERIOR = 1;
export const BOUNDARY = 2;

/** Marks on a point. `ODD` is for the point alone, and `ODD_ONWARD` for the rest of its band too. */
const ODD = INTERIOR;
const ON_EDGE = BOUNDARY;
const ODD_ONWARD = 4;

/** Several times the relative error of interpolating along an edge. */
const ROUNDING = 2 ** -48;

/**
 * Finds the indexed points in an area by walking its edges, so the area needs no index of its own.
 *
 * A point is inside when a ray from it crosses the rings an odd number of times. The ray goes straight up
 * to the top of the point's band, and then along that line to the left. So an edge is tested only against
 * the points of a band that share its span of x, and where it crosses the top of a band, one mark turns all
 * the points to the right inside out. Points well inside an area meet no edge test at all.
 */
export class Tracer {
  private readonly marks: Uint8Array;
  /** The range of places that may be marked in each band. `to` is -1 for an untouched band. */
  private readonly from: Int32Array;
  private readonly to: Int32Array;
  private readonly touched: Int32Array;
  private touchedCount = 0;

  constructor(private readonly index: PointIndex) {
    this.marks = new Uint8Array(index.length);
    this.from = new Int32Array(index.bands.count);
    this.to = new Int32Array(index.bands.count).fill(-1);
    this.touched = new Int32Array(index.bands.count);
  }

  /** Marks the points on a run of vertices, and those inside it if it is a ring. */
  trace(vertices: Float64Array, stride: number, isRing: boolean): void {
    if (vertices.length === 0) return;
    const { index } = this;
    const { bands, keys, starts } = index;
    const { limits } = bands;
    let band = bands.bandOf(vertices[1]);
    if (vertices.length === stride) this.markSpan(vertices, 0, 0, band, isRing);
    // No point of the band has a key between these two, and the last vertex has. Most edges stay in such a gap.
    let gapStart = 0;
    let gapEnd = 0;
    for (let a = 0, b = stride; b < vertices.length; a = b, b += stride) {
      const y = vertices[b + 1];
      if (y >= limits[band] && y < limits[band + 1]) {
        const key = index.keyOf(vertices[b]);
        if (key > gapStart && key < gapEnd) continue;
        this.markSpan(vertices, a, b, band, isRing);
        const place = index.seek(band, key);
        gapStart = place > starts[band] ? keys[place - 1] : -KEY_LIMIT;
        gapEnd = place < starts[band + 1] ? keys[place] : KEY_LIMIT;
        if (gapEnd === key) gapEnd = gapStart;
        continue;
      }
      gapEnd = gapStart;
      const next = bands.bandOf(y);
      if (next > band) for (let i = band; i <= next; i++) this.markSpan(vertices, a, b, i, isRing);
      else for (let i = next; i <= band; i++) this.markSpan(vertices, b, a, i, isRing);
      band = next;
    }
  }

  /** Clears all marks, and adds to `places` those whose location is wanted: as `~place` if on the boundary. */
  collect(wanted: number, places: GrowingBuffer<Int32Array>): void {
    const { marks } = this;
    while (this.touchedCount > 0) {
      const band = this.touched[--this.touchedCount];
      const end = this.to[band];
      places.reserve(end - this.from[band]);
      const { values } = places;
      let count = places.length;
      let inside = 0;
      for (let place = this.from[band]; place < end; place++) {
        const mark = marks[place];
        let location = inside;
        if (mark !== 0) {
          marks[place] = 0;
          if (mark & ODD_ONWARD) inside ^= ODD;
          location = mark & ON_EDGE ? BOUNDARY : inside ^ (mark & ODD);
        }
        if (location & wanted) values[count++] = location === BOUNDARY ? ~place : place;
      }
      places.length = count;
      this.to[band] = -1;
    }
  }

  /** Marks the points beside the part of an edge that is in one band. If it leaves the band, `a` is its lower end. */
  private markSpan(vertices: Float64Array, a: number, b: number, band: number, isRing: boolean): void {
    const { index, marks } = this;
    const { coordinates, stride, keys, rows } = index;
    const ax = vertices[a];
    const ay = vertices[a + 1];
    const bx = vertices[b];
    const by = vertices[b + 1];
    const bottom = index.bands.limits[band];
    const top = index.bands.limits[band + 1];
    const startsHere = ay >= bottom;
    const endsHere = by < top;
    let left = ax < bx ? ax : bx;
    let right = ax < bx ? bx : ax;
    if (!startsHere || !endsHere) {
      // Widening the span only sends more points to the exact test.
      const margin = ROUNDING * (Math.abs(ax) + Math.abs(bx));
      const entry = startsHere ? ax : ax + ((bottom - ay) / (by - ay)) * (bx - ax);
      const exit = endsHere ? bx : ax + ((top - ay) / (by - ay)) * (bx - ax);
      left = Math.max(left, Math.min(entry, exit) - margin);
      right = Math.min(right, Math.max(entry, exit) + margin);
    }

    const first = index.seek(band, index.keyOf(left));
    const lastKey = index.keyOf(right);
    const end = index.starts[band + 1];
    let place = first;
    for (; place < end && keys[place] <= lastKey; place++) {
      const x = coordinates[rows[place] * stride];
      const y = coordinates[rows[place] * stride + 1];
      const aAbove = ay > y;
      const bAbove = by > y;
      // The crossings of a ray to the right are counted, and each vertex of this band that lies above and
      // to the right of the point adds one for each of its two edges. That bends the ray and keeps the parity.
      let odd = (startsHere && aAbove && ax > x) !== (endsHere && bAbove && bx > x);
      if (aAbove !== bAbove || ay === y || by === y) {
        const turn = orient2d(ax, ay, bx, by, x, y);
        if (turn === 0 && x >= left && x <= right) marks[place] |= ON_EDGE;
        else if (aAbove !== bAbove && turn < 0 === bAbove) odd = !odd;
      }
      if (odd && isRing) marks[place] ^= ODD;
    }
    // Rings cross a band's top an even number of times, so flipping from here on is flipping all before.
    if (isRing && !endsHere) {
      if (first < end) marks[first] ^= ODD_ONWARD;
      this.touch(band, first, Math.min(end, Math.max(place, first + 1)));
    } else if (place > first) this.touch(band, first, place);
  }

  private touch(band: number, from: number, to: number): void {
    if (this.to[band] < 0) {
      this.touched[this.touchedCount++] = band;
      this.from[band] = from;
    } else if (from < this.from[band]) this.from[band] = from;
    if (to > this.to[band]) this.to[band] = to;
  }
}
