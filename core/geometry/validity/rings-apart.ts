import { orient2d } from "robust-predicates";
import type { PolygonShape } from "../shape.js";
import { isSafeMagnitude } from "./ring-set.js";

/** The steps allowed for each edge before the sweep, whose time is bounded, takes over. */
const STEPS_PER_EDGE = 64;

/** A run of up to this many edges is not halved. */
const BLOCK = 16;

/** Room for the usual polygon, which would take longer to allocate for than to test. */
const SMALL = 2048;
let shared: Buffers | undefined;

class Buffers {
  /** The x and y of each edge's start and end. */
  readonly edges: Float64Array;
  /** The edge that follows each in its ring. */
  readonly next: Int32Array;
  readonly ringOf: Int32Array;
  /** The box of each run of edges that halving gives: at twice its middle, less one, or twice its only edge. */
  readonly boxes: Float64Array;

  constructor(edgeCount: number) {
    this.edges = new Float64Array(4 * edgeCount);
    this.next = new Int32Array(edgeCount);
    this.ringOf = new Int32Array(edgeCount);
    this.boxes = new Float64Array(8 * edgeCount);
  }
}

/**
 * A quick proof that polygons are valid, for the usual case: no ring touches itself or another, and only its
 * own shell surrounds a ring. False means only that it found no proof. The rings must be closed and finite.
 */
export function ringsAreApart(polygons: readonly PolygonShape[], stride: number): boolean {
  let most = 0;
  for (const { rings } of polygons) for (const ring of rings) most += ring.length / stride;
  const search = new ContactSearch(most <= SMALL ? (shared ??= new Buffers(SMALL)) : new Buffers(most), most);
  for (const { rings } of polygons) {
    const shell = search.shells.length;
    for (const ring of rings) if (!search.addRing(ring, stride, shell)) return false;
  }
  return search.findsNothing();
}

class ContactSearch {
  /** For each ring, its polygon's shell. */
  readonly shells: number[] = [];
  private readonly starts = [0];
  private count = 0;
  private steps: number;

  constructor(
    private readonly buffers: Buffers,
    most: number,
  ) {
    this.steps = STEPS_PER_EDGE * most;
  }

  addRing(ring: Float64Array, stride: number, shell: number): boolean {
    const { edges, next, ringOf, boxes } = this.buffers;
    const first = this.count;
    let count = first;
    for (let a = 0, b = stride; b < ring.length; a = b, b += stride) {
      if (ring[a] === ring[b] && ring[a + 1] === ring[b + 1]) continue;
      edges[4 * count] = ring[a];
      edges[4 * count + 1] = ring[a + 1];
      edges[4 * count + 2] = ring[b];
      edges[4 * count + 3] = ring[b + 1];
      boxes[8 * count] = Math.min(ring[a], ring[b]);
      boxes[8 * count + 1] = Math.min(ring[a + 1], ring[b + 1]);
      boxes[8 * count + 2] = Math.max(ring[a], ring[b]);
      boxes[8 * count + 3] = Math.max(ring[a + 1], ring[b + 1]);
      ringOf[count] = this.shells.length;
      next[count] = count + 1;
      count++;
    }
    if (count === first) return false;
    next[count - 1] = first;
    this.shells.push(shell);
    this.starts.push((this.count = count));
    return true;
  }

  findsNothing(): boolean {
    if (this.count === 0) return true;
    if (!this.isClear(0, this.count)) return false;
    const { boxes } = this.buffers;
    const root = boxOf(0, this.count);
    if (!isSafeMagnitude(Math.max(-boxes[root], -boxes[root + 1], boxes[root + 2], boxes[root + 3])))
      return false;
    return this.shells.length === 1 || this.shells.every((_, ring) => this.isPlaced(ring));
  }

  /** Whether the edges of a run meet only where one follows another. It fills in their boxes. */
  private isClear(start: number, end: number): boolean {
    const { boxes } = this.buffers;
    const at = boxOf(start, end);
    if (end - start <= BLOCK) {
      for (let k = 0; k < 4; k++) boxes[at + k] = boxes[8 * start + k];
      for (let edge = start + 1; edge < end; edge++) {
        if (!this.misses(edge, start, edge)) return false;
        cover(boxes, at, 8 * edge);
      }
      return true;
    }
    const middle = (start + end) >> 1;
    if (!this.isClear(start, middle) || !this.isClear(middle, end)) return false;
    for (let k = 0, half = boxOf(start, middle); k < 4; k++) boxes[at + k] = boxes[half + k];
    cover(boxes, at, boxOf(middle, end));
    return this.areApart(start, middle, middle, end);
  }

  /** Compares the edges from `a` up to `b` with those from `c` up to `d`. */
  private areApart(a: number, b: number, c: number, d: number): boolean {
    const { boxes } = this.buffers;
    const other = boxOf(c, d);
    if (!meet(boxes, boxOf(a, b), other)) return true;
    if ((this.steps -= BLOCK) < 0) return false;
    if (b - a > d - c) return this.areApart(c, d, a, b);
    if (d - c > BLOCK) return this.areApart(a, b, c, (c + d) >> 1) && this.areApart(a, b, (c + d) >> 1, d);
    for (let edge = a; edge < b; edge++)
      if (meet(boxes, 8 * edge, other) && !this.misses(edge, c, d)) return false;
    return true;
  }

  /** Whether an edge meets none of a run, except as one follows another. */
  private misses(edge: number, start: number, end: number): boolean {
    const { boxes, next } = this.buffers;
    for (let other = start; other < end; other++) {
      if (!meet(boxes, 8 * edge, 8 * other)) continue;
      const clear =
        next[other] === edge
          ? this.goesOn(4 * other, 4 * edge)
          : next[edge] === other
            ? this.goesOn(4 * edge, 4 * other)
            : this.isToOneSide(4 * edge, 4 * other) || this.isToOneSide(4 * other, 4 * edge);
      if (!clear) return false;
    }
    return true;
  }

  /** Whether an edge does not double back along the one before it. */
  private goesOn(before: number, after: number): boolean {
    const { edges } = this.buffers;
    for (let axis = 0; axis < 2; axis++) {
      const corner = edges[after + axis];
      if ((corner - edges[before + axis]) * (edges[after + axis + 2] - corner) > 0) return true;
    }
    return this.turn(before, after + 2) !== 0;
  }

  private isToOneSide(edge: number, other: number): boolean {
    return Math.sign(this.turn(edge, other)) * Math.sign(this.turn(edge, other + 2)) > 0;
  }

  private turn(edge: number, vertex: number): number {
    const { edges } = this.buffers;
    return orient2d(
      edges[edge],
      edges[edge + 1],
      edges[edge + 2],
      edges[edge + 3],
      edges[vertex],
      edges[vertex + 1],
    );
  }

  /** Whether nothing surrounds a shell, or only its own shell surrounds a hole. */
  private isPlaced(ring: number): boolean {
    const around = new Set<number>();
    this.castRay(ring, 0, this.count, around);
    const shell = this.shells[ring];
    return this.steps >= 0 && (shell === ring ? around.size === 0 : around.size === 1 && around.has(shell));
  }

  /** Flips each other ring in `odd` for each of its edges that is due east of a ring's first vertex. */
  private castRay(ring: number, start: number, end: number, odd: Set<number>): void {
    const { edges, boxes } = this.buffers;
    const vertex = 4 * this.starts[ring];
    const at = boxOf(start, end);
    if (boxes[at + 2] < edges[vertex] || boxes[at + 1] > edges[vertex + 1]) return;
    if (boxes[at + 3] <= edges[vertex + 1] || --this.steps < 0) return;
    if (end - start > BLOCK) {
      this.castRay(ring, start, (start + end) >> 1, odd);
      return this.castRay(ring, (start + end) >> 1, end, odd);
    }
    if (end - start > 1) {
      for (let edge = start; edge < end; edge++) this.castRay(ring, edge, edge + 1, odd);
      return;
    }
    if (this.turn(4 * start, vertex) < 0 !== edges[4 * start + 3] > edges[4 * start + 1]) return;
    const other = this.buffers.ringOf[start];
    if (other !== ring && !odd.delete(other)) odd.add(other);
  }
}

function boxOf(start: number, end: number): number {
  return end - start === 1 ? 8 * start : 8 * ((start + end) >> 1) - 4;
}

function meet(boxes: Float64Array, p: number, q: number): boolean {
  return (
    boxes[p] <= boxes[q + 2] &&
    boxes[q] <= boxes[p + 2] &&
    boxes[p + 1] <= boxes[q + 3] &&
    boxes[q + 1] <= boxes[p + 3]
  );
}

function cover(boxes: Float64Array, target: number, source: number): void {
  for (let axis = 0; axis < 2; axis++) {
    boxes[target + axis] = Math.min(boxes[target + axis], boxes[source + axis]);
    boxes[target + axis + 2] = Math.max(boxes[target + axis + 2], boxes[source + axis + 2]);
  }
}
