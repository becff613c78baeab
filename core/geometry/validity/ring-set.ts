import { orient2d } from "robust-predicates";
import type { PolygonShape } from "../shape.js";
import type { Fault, Reason } from "./fault.js";

/** Beyond this size, or below its inverse, the products in an orientation test could overflow or vanish. */
const SAFE_MAGNITUDE = 2 ** 300;

export function isSafeMagnitude(largest: number): boolean {
  return largest <= SAFE_MAGNITUDE && largest >= 1 / SAFE_MAGNITUDE;
}

/** The rings of some polygons, with their vertices numbered. Repeated and closing vertices are left out. */
export class RingSet {
  /** For each vertex, its ring. */
  readonly ringOf: number[] = [];
  /** For each ring, the shell of its polygon. A shell has itself. */
  readonly shellOf: number[] = [];
  /** For each ring, its first vertex; then the number of vertices. */
  readonly starts: number[] = [0];
  private x: number[] = [];
  private y: number[] = [];
  /** A power of two, so that scaling changes no digit. */
  private readonly scale: number = 1;

  constructor(polygons: readonly PolygonShape[], stride: number) {
    let largest = 0;
    for (const { rings } of polygons) {
      const shell = this.shellOf.length;
      for (const ring of rings) {
        for (let i = 0; i + stride < ring.length; i += stride) {
          if (ring[i] === ring[i + stride] && ring[i + 1] === ring[i + stride + 1]) continue;
          this.x.push(ring[i]);
          this.y.push(ring[i + 1]);
          this.ringOf.push(this.shellOf.length);
          largest = Math.max(largest, Math.abs(ring[i]), Math.abs(ring[i + 1]));
        }
        if (ring.length === 0) continue;
        this.shellOf.push(shell);
        this.starts.push(this.x.length);
      }
    }
    if (!isSafeMagnitude(largest)) {
      this.scale = 2 ** Math.min(1000, -Math.floor(Math.log2(largest)));
      this.x = this.x.map((x) => x * this.scale);
      this.y = this.y.map((y) => y * this.scale);
    }
  }

  next(vertex: number): number {
    const ring = this.ringOf[vertex];
    return vertex + 1 < this.starts[ring + 1] ? vertex + 1 : this.starts[ring];
  }

  previous(vertex: number): number {
    const ring = this.ringOf[vertex];
    return vertex > this.starts[ring] ? vertex - 1 : this.starts[ring + 1] - 1;
  }

  /** Orders vertices by x, then y. Zero means that they are in the same place. */
  compare(a: number, b: number): number {
    const { x, y } = this;
    if (x[a] !== x[b]) return x[a] < x[b] ? -1 : 1;
    return y[a] === y[b] ? 0 : y[a] < y[b] ? -1 : 1;
  }

  /** Exactly 1 if `vertex` is left of the line from `a` to `b`, -1 if it is right of it, and 0 if on it. */
  side(a: number, b: number, vertex: number): number {
    const area = this.clockwiseArea(a, b, vertex);
    return area < 0 ? 1 : area > 0 ? -1 : 0;
  }

  faultAt(reason: Reason, vertex: number): Fault {
    return { reason, x: this.x[vertex] / this.scale, y: this.y[vertex] / this.scale };
  }

  /** The fault if the segments `ab` and `cd` cross at a point that is an end of neither. */
  crossing(a: number, b: number, c: number, d: number): Fault | null {
    const { x, y, scale } = this;
    if (Math.max(y[a], y[b]) <= Math.min(y[c], y[d]) || Math.max(y[c], y[d]) <= Math.min(y[a], y[b]))
      return null;
    if (this.side(a, b, c) * this.side(a, b, d) >= 0 || this.side(c, d, a) * this.side(c, d, b) >= 0)
      return null;
    const before = this.clockwiseArea(c, d, a);
    const share = before / (before - this.clockwiseArea(c, d, b));
    const along = (axis: number[]): number => (axis[a] + share * (axis[b] - axis[a])) / scale;
    return { reason: "Self-intersection", x: along(x), y: along(y) };
  }

  /** Twice the signed area of a triangle. Its sign is exact. */
  private clockwiseArea(a: number, b: number, c: number): number {
    const { x, y } = this;
    return orient2d(x[a], y[a], x[b], y[b], x[c], y[c]);
  }
}
