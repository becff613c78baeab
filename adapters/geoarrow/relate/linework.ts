import Flatbush from "flatbush";
import { invalidReason, simpleParts, topologicalDimension } from "geoframe/core";
import type { Box, Shape } from "geoframe/core";
import { isSafeOrdinate, turnsLeft } from "../orientation.js";

const RUN_EDGES = 8;
/** Up to this many runs are quicker to scan than to index. */
const FEW_RUNS = 24;
/** Building the index costs about as much as this many scans. */
const SCANS_BEFORE_INDEX = 16;

/** A line or a ring. Its vertices are from `first` to `last` in the linework's `xy`. */
export interface Path {
  readonly first: number;
  readonly last: number;
  /** The shell of a hole, and `null` for any other path. */
  readonly shell: Path | null;
  insideIsLeft?: boolean;
}

/** The edges of some lines or polygons, without repeated vertices, in runs that can be found by their boxes. */
export class Linework implements Box {
  /** A NaN vertex stands before and after each path. */
  readonly xy: number[] = [NaN, NaN];
  readonly paths: Path[] = [];
  /** For each run of a few edges: the place of its first vertex, its path, and the four numbers of its box. */
  readonly runStarts: number[] = [];
  readonly runPaths: Path[] = [];
  readonly runBoxes: number[] = [];
  xmin = Infinity;
  ymin = Infinity;
  xmax = -Infinity;
  ymax = -Infinity;
  private index: Flatbush | null = null;
  private scans = 0;
  private valid: boolean | undefined;
  private oddEnds: number[] | undefined;

  private constructor(
    private readonly shape: Shape,
    readonly isArea: boolean,
  ) {}

  /** `null` for points and collections, and for whatever engines have rules of their own about. */
  static of(shape: Shape): Linework | null {
    const dimension = topologicalDimension(shape);
    if (dimension < 1 || shape.type === "GeometryCollection") return null;
    const linework = new Linework(shape, dimension === 2);
    const stride = shape.dimensions.length;
    for (const part of simpleParts(shape)) {
      const position = linework.paths.length;
      for (const vertices of part.type === "Polygon" ? part.rings : [part.coordinates]) {
        if (vertices.length === 0 && part.type !== "Polygon") continue;
        if (!linework.addPath(vertices, stride, linework.paths.at(position) ?? null)) return null;
      }
    }
    return linework;
  }

  /** Whether each edge of an area has the inside on one side and the outside on the other. */
  get isValid(): boolean {
    return (this.valid ??= !this.isArea || invalidReason(this.shape) === null);
  }

  /** The x and y of each point of a line's boundary, which is where an odd number of paths end. */
  get boundary(): readonly number[] {
    if (this.oddEnds) return this.oddEnds;
    const { xy } = this;
    const ends: number[] = [];
    if (!this.isArea) for (const { first, last } of this.paths) ends.push(first, last);
    const odd: number[] = [];
    for (const end of ends.sort((a, b) => xy[a] - xy[b] || xy[a + 1] - xy[b + 1])) {
      if (odd.at(-2) === xy[end] && odd.at(-1) === xy[end + 1]) odd.length -= 2;
      else odd.push(xy[end], xy[end + 1]);
    }
    return (this.oddEnds = odd);
  }

  /** Whether a valid area lies to the left of one of its rings. */
  insideIsLeft(ring: Path): boolean {
    return (ring.insideIsLeft ??= turnsLeft(this.xy, ring.first, ring.last) === (ring.shell === null));
  }

  /** The place of the last vertex of a run. */
  endOf(run: number): number {
    return Math.min(this.runStarts[run] + 2 * RUN_EDGES, this.runPaths[run].last);
  }

  /** The runs whose boxes meet a box. */
  runsIn(xmin: number, ymin: number, xmax: number, ymax: number): number[] {
    const { runBoxes: boxes } = this;
    if (boxes.length > 4 * FEW_RUNS && ++this.scans > SCANS_BEFORE_INDEX) {
      return (this.index ??= indexOf(boxes)).search(xmin, ymin, xmax, ymax);
    }
    const found: number[] = [];
    for (let at = 0; at < boxes.length; at += 4) {
      if (boxes[at] <= xmax && boxes[at + 1] <= ymax && boxes[at + 2] >= xmin && boxes[at + 3] >= ymin)
        found.push(at >> 2);
    }
    return found;
  }

  /** False if the path has collapsed, is a ring left open, or is a hole that leaves the box of the shells. */
  private addPath(vertices: Float64Array, stride: number, shell: Path | null): boolean {
    const { xy } = this;
    const first = xy.length;
    for (let i = 0; i < vertices.length; i += stride) {
      const x = vertices[i];
      const y = vertices[i + 1];
      if (!isSafeOrdinate(x) || !isSafeOrdinate(y)) return false;
      if (shell !== null && (x < this.xmin || x > this.xmax || y < this.ymin || y > this.ymax)) return false;
      if (i === 0 || x !== vertices[i - stride] || y !== vertices[i - stride + 1]) xy.push(x, y);
    }
    const last = xy.length - 2;
    if (last <= first || (this.isArea && (xy[first] !== xy[last] || xy[first + 1] !== xy[last + 1])))
      return false;
    const path = { first, last, shell, insideIsLeft: undefined };
    this.paths.push(path);
    xy.push(NaN, NaN);
    for (let at = first; at < last; at += 2 * RUN_EDGES)
      this.addRun(at, Math.min(at + 2 * RUN_EDGES, last), path);
    return true;
  }

  private addRun(first: number, last: number, path: Path): void {
    const { xy } = this;
    let xmin = xy[first];
    let ymin = xy[first + 1];
    let xmax = xmin;
    let ymax = ymin;
    for (let at = first + 2; at <= last; at += 2) {
      if (xy[at] < xmin) xmin = xy[at];
      else if (xy[at] > xmax) xmax = xy[at];
      if (xy[at + 1] < ymin) ymin = xy[at + 1];
      else if (xy[at + 1] > ymax) ymax = xy[at + 1];
    }
    this.runStarts.push(first);
    this.runPaths.push(path);
    this.runBoxes.push(xmin, ymin, xmax, ymax);
    if (xmin < this.xmin) this.xmin = xmin;
    if (ymin < this.ymin) this.ymin = ymin;
    if (xmax > this.xmax) this.xmax = xmax;
    if (ymax > this.ymax) this.ymax = ymax;
  }
}

function indexOf(boxes: readonly number[]): Flatbush {
  const index = new Flatbush(boxes.length / 4);
  for (let at = 0; at < boxes.length; at += 4)
    index.add(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
  index.finish();
  return index;
}
