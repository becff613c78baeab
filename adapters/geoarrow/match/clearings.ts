import { forEachSequence } from "geoframe/core";
import type { Box, Shape } from "geoframe/core";
import { pointArray } from "../layout.js";
import type { NativeArray } from "../layout.js";
import { boxShortOfHoles } from "../without-holes.js";

/** In cells. It is far more than the rounding of any position up to `FURTHEST`. */
const MARGIN = 1e-6;
const FURTHEST = 1e7;
/** A grid is given up once its edges have taken this many steps for each cell. */
const STEPS_PER_CELL = 4;

/** Cells of two bytes keep more of the grid in the cache. Clearings past the last number count as crossed. */
const CROSSED = 0xffff;

/** Some points, and for each of a larger set the place of the one that answers for it. */
export interface Delegates {
  readonly points: NativeArray;
  readonly places: Int32Array;
}

/**
 * A grid, in which a clearing is a patch of cells that no edge comes near. All the points of a clearing lie in
 * the same shapes, so one can answer for the rest. Rounding can only make a clearing smaller than it might be.
 */
export class Clearings {
  /** Row after row, `CROSSED` or the number of the cell's clearing. */
  private readonly cells: Uint16Array;
  private readonly width: number;
  private readonly height: number;
  private readonly left: number;
  private readonly bottom: number;
  private readonly columnsPerUnit: number;
  private readonly rowsPerUnit: number;
  private steps: number;

  /** `box` must have an area. */
  constructor({ xmin, ymin, xmax, ymax }: Box, cellCount: number) {
    const square = Math.ceil(Math.sqrt((cellCount * (xmax - xmin)) / (ymax - ymin)));
    this.width = Math.max(1, Math.min(square, cellCount)) | 0;
    this.height = Math.ceil(cellCount / this.width) | 0;
    this.cells = new Uint16Array(this.width * this.height);
    this.left = xmin;
    this.bottom = ymin;
    this.columnsPerUnit = this.width / (xmax - xmin);
    this.rowsPerUnit = this.height / (ymax - ymin);
    this.steps = STEPS_PER_CELL * this.cells.length;
  }

  /** Marks the cells that a shape's edges and points come near. False means that the grid is of no further use. */
  add(shape: Shape): boolean {
    forEachSequence(shape, (vertices) => this.addPath(vertices, shape.dimensions.length));
    // A box that cuts a stray hole short is a border too.
    const box = boxShortOfHoles(shape);
    if (box !== null) {
      const { xmin, ymin, xmax, ymax } = box;
      this.addPath(Float64Array.of(xmin, ymin, xmax, ymin, xmax, ymax, xmin, ymax, xmin, ymin), 2);
    }
    return this.steps >= 0;
  }

  /** The first point of each clearing, and every point that is in none. */
  delegates(points: NativeArray): Delegates {
    const firsts = new Int32Array(this.numberClearings()).fill(-1);
    const places = this.clearingsOf(points);
    const { coordinates, length } = points;
    const stride = points.dimensions.length;
    // Only the pages that are written to take up memory.
    const xy = new Float64Array(2 * length);
    const count = chooseDelegates(coordinates, stride, firsts, places, xy);
    return { points: pointArray(xy.subarray(0, 2 * count), "XY", null), places };
  }

  /** A loop with no branch on what it reads lets the processor wait for many cells at once. */
  private clearingsOf({ coordinates, dimensions, length }: NativeArray): Int32Array {
    const { cells, width, height, left, bottom, columnsPerUnit, rowsPerUnit } = this;
    const stride = dimensions.length;
    const clearings = new Int32Array(length);
    for (let row = 0; row < length; row++) {
      const u = (coordinates[row * stride] - left) * columnsPerUnit;
      const v = (coordinates[row * stride + 1] - bottom) * rowsPerUnit;
      clearings[row] =
        u >= 0 && u < width && v >= 0 && v < height ? cells[(v | 0) * width + (u | 0)] : CROSSED;
    }
    return clearings;
  }

  private addPath(vertices: Float64Array, stride: number): void {
    const { left, bottom, columnsPerUnit, rowsPerUnit } = this;
    let u = (vertices[0] - left) * columnsPerUnit;
    let v = (vertices[1] - bottom) * rowsPerUnit;
    for (let at = vertices.length === stride ? 0 : stride; at < vertices.length; at += stride) {
      const nextU = (vertices[at] - left) * columnsPerUnit;
      const nextV = (vertices[at + 1] - bottom) * rowsPerUnit;
      this.addEdge(u, v, nextU, nextV);
      u = nextU;
      v = nextV;
    }
  }

  /** Cuts an edge into pieces no longer than a cell, and marks the box of each. */
  private addEdge(u: number, v: number, endU: number, endV: number): void {
    const { cells, width, height } = this;
    if ((u < -1 && endU < -1) || (u > width + 1 && endU > width + 1)) return;
    if ((v < -1 && endV < -1) || (v > height + 1 && endV > height + 1)) return;
    const pieces = Math.floor(Math.max(Math.abs(endU - u), Math.abs(endV - v))) + 1;
    this.steps = pieces < FURTHEST ? this.steps - (pieces - 1) : -1;
    if (this.steps < 0) return;
    const stepU = (endU - u) / pieces;
    const stepV = (endV - v) / pieces;
    const reachU = Math.abs(stepU) / 2 + MARGIN;
    const reachV = Math.abs(stepV) / 2 + MARGIN;
    for (let piece = 0; piece < pieces; piece++) {
      const middleU = u + (piece + 0.5) * stepU;
      const middleV = v + (piece + 0.5) * stepV;
      const first = Math.max(0, (middleU - reachU) | 0);
      const last = Math.min(width - 1, (middleU + reachU) | 0);
      const top = Math.min(height - 1, (middleV + reachV) | 0);
      for (let row = Math.max(0, (middleV - reachV) | 0); row <= top; row++) {
        for (let column = first; column <= last; column++) cells[row * width + column] = CROSSED;
      }
    }
  }

  /** Each clear run of a row joins a clearing that it touches in the row below, or starts one. */
  private numberClearings(): number {
    const { cells, width } = this;
    let count = 0;
    for (let rowStart = 0; rowStart < cells.length; rowStart += width) {
      for (let start = rowStart, rowEnd = rowStart + width; start < rowEnd; start++) {
        if (cells[start] === CROSSED) continue;
        let clearing = CROSSED;
        let end = start;
        for (; end < rowEnd && cells[end] !== CROSSED; end++) {
          if (clearing === CROSSED && rowStart > 0) clearing = cells[end - width];
        }
        if (clearing === CROSSED && count < CROSSED) clearing = count++;
        for (; start < end; start++) cells[start] = clearing;
      }
    }
    return count;
  }
}

/** Turns each point's clearing, in `places`, into the place in `xy` of its delegate. Gives their number. */
function chooseDelegates(
  coordinates: Float64Array,
  stride: number,
  firsts: Int32Array,
  places: Int32Array,
  xy: Float64Array,
): number {
  let count = 0;
  for (let row = 0; row < places.length; row++) {
    const clearing = places[row];
    if (clearing !== CROSSED && firsts[clearing] >= 0) {
      places[row] = firsts[clearing];
      continue;
    }
    if (clearing !== CROSSED) firsts[clearing] = count;
    xy[2 * count] = coordinates[row * stride];
    xy[2 * count + 1] = coordinates[row * stride + 1];
    places[row] = count++;
  }
  return count;
}
