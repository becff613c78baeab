import type { Outline, Outlines } from "./outlines.js";
import { VERTEX } from "./space.js";
import type { Space } from "./space.js";

/** The gap between shapes that cross, or of which one is inside the other. */
const OVERLAPPING = -Infinity;

/** Measures from the shapes of one set of outlines to those of another in the same space. */
export class Gauge {
  private readonly space: Space;
  // The state of one walk down two trees.
  private measuring = false;
  private sag = 0;
  private limit = 0;
  private least = 0;

  constructor(
    private readonly left: Outlines,
    private readonly right: Outlines,
  ) {
    this.space = left.space;
  }

  /** The shortest distance between two shapes. */
  distance(a: Outline, b: Outline): number {
    return this.measure(a, b, this.gap(a, b, Infinity));
  }

  /** The least gap between the chords of two shapes, or Infinity if the shapes are surely not within `widest`. */
  gap(a: Outline, b: Outline, widest: number): number {
    if (anyInside(this.left, a, this.right, b) || anyInside(this.right, b, this.left, a)) return OVERLAPPING;
    return this.walkFrom(a, b, widest, false);
  }

  /** The most that the distance can be, given the shapes' gap. */
  atMost(a: Outline, b: Outline, gap: number): number {
    return gap === OVERLAPPING ? 0 : this.space.longestDistance(gap + a.sag + b.sag);
  }

  /** The distance, given the shapes' gap. */
  measure(a: Outline, b: Outline, gap: number): number {
    const most = this.atMost(a, b, gap);
    return most === 0 || this.space.flat ? most : this.walkFrom(a, b, this.space.widestGap(most), true);
  }

  private walkFrom(a: Outline, b: Outline, widest: number, measuring: boolean): number {
    this.measuring = measuring;
    this.sag = a.sag + b.sag;
    this.limit = widest + this.sag;
    this.least = Infinity;
    this.walk(a.root, b.root, this.left.forest.squaredGap(a.root, this.right.forest, b.root));
    return this.least;
  }

  /** Opens the larger of two nodes, and goes to its nearer child first. */
  private walk(a: number, b: number, squaredGap: number): void {
    if (squaredGap > this.limit * this.limit || this.least === OVERLAPPING) return;
    const left = this.left.forest;
    const right = this.right.forest;
    if (left.isLeaf[a] && right.isLeaf[b]) return this.compareLeaves(a, b, squaredGap);
    const openLeft = !left.isLeaf[a] && (right.isLeaf[b] === 1 || left.girth(a) > right.girth(b));
    const a1 = openLeft ? left.first[a] : a;
    const a2 = openLeft ? left.second[a] : a;
    const b1 = openLeft ? b : right.first[b];
    const b2 = openLeft ? b : right.second[b];
    const gap1 = left.squaredGap(a1, right, b1);
    const gap2 = left.squaredGap(a2, right, b2);
    if (gap1 <= gap2) this.walk(a1, b1, gap1);
    this.walk(a2, b2, gap2);
    if (gap1 > gap2) this.walk(a1, b1, gap1);
  }

  /** Edges that do not cross are nearest at an end of one of them. */
  private compareLeaves(a: number, b: number, squaredGap: number): void {
    const { left, right } = this;
    const leftHasEdges = left.forest.first[a] < left.forest.second[a];
    const rightHasEdges = right.forest.first[b] < right.forest.second[b];
    const mayCross = leftHasEdges && rightHasEdges && !this.measuring && squaredGap <= this.sag * this.sag;
    if (mayCross && this.leavesCross(a, b)) {
      this.least = OVERLAPPING;
      return;
    }
    if (rightHasEdges || !leftHasEdges) this.verticesToEdges(left, a, right, b);
    if (leftHasEdges) this.verticesToEdges(right, b, left, a);
  }

  private verticesToEdges(from: Outlines, fromLeaf: number, to: Outlines, toLeaf: number): void {
    const { space } = this;
    const first = to.forest.first[toLeaf];
    const last = to.forest.second[toLeaf];
    const step = first === last ? 0 : VERTEX;
    for (let p = from.forest.first[fromLeaf]; p <= from.forest.second[fromLeaf]; p += VERTEX) {
      for (let a = first; a + step <= last; a += VERTEX) {
        const gap = space.gap(from.vertices, p, to.vertices, a, a + step);
        if (gap > this.limit) continue;
        const found = this.measuring
          ? space.measure(from.vertices, p, to.vertices, a, a + step, this.least)
          : gap;
        if (found >= this.least) continue;
        this.least = found;
        // Chords that are a sag apart may belong to edges that cross.
        const widest = this.measuring ? space.widestGap(found) + this.sag : Math.max(found, this.sag);
        this.limit = Math.min(this.limit, widest);
      }
    }
  }

  private leavesCross(leftLeaf: number, rightLeaf: number): boolean {
    const { left, right } = this;
    for (let a = left.forest.first[leftLeaf]; a < left.forest.second[leftLeaf]; a += VERTEX) {
      for (let b = right.forest.first[rightLeaf]; b < right.forest.second[rightLeaf]; b += VERTEX) {
        if (this.straddles(left, a, right, b) && this.straddles(right, b, left, a)) return true;
      }
    }
    return false;
  }

  /** Whether the edge that starts at `p` has an end on each side of the one that starts at `a`. */
  private straddles({ vertices: points }: Outlines, p: number, { vertices }: Outlines, a: number): boolean {
    const start = this.space.side(points, p, vertices, a, a + VERTEX);
    const end = this.space.side(points, p + VERTEX, vertices, a, a + VERTEX);
    return (start < 0 && end > 0) || (start > 0 && end < 0);
  }
}

function anyInside(inner: Outlines, a: Outline, outer: Outlines, b: Outline): boolean {
  if (b.polygons === null) return false;
  for (const anchor of a.anchors) if (outer.holds(b, inner.vertices, anchor)) return true;
  return false;
}
