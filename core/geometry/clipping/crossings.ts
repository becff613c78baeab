import { orient2d } from "robust-predicates";
import type { Box } from "../box.js";
import { crossingPoint } from "./crossing-point.js";

/** An area in x and y alone, whose rings have it on their right and repeat no vertex. */
export interface Outline {
  readonly rings: readonly Float64Array[];
  readonly box: Box;
}

/** An edge, by its ring's position in an outline and its start's offset in that ring. */
export interface Edge {
  readonly ring: number;
  readonly offset: number;
}

/** A place where an edge of one outline passes through an edge of another. */
export interface Crossing {
  readonly x: number;
  readonly y: number;
  readonly edges: readonly [Edge, Edge];
  /** The outline, 0 or 1, that goes into the other here. */
  readonly entering: number;
}

/** Past this many pairs of edges, an engine's index is quicker than trying them all. */
export const MOST_PAIRS = 200_000;

function edgesMeeting({ rings }: Outline, { xmin, ymin, xmax, ymax }: Box): Edge[] {
  const edges: Edge[] = [];
  rings.forEach((run, ring) => {
    for (let offset = 0; offset + 2 < run.length; offset += 2) {
      if (isApart(run, offset, xmin, xmax) || isApart(run, offset + 1, ymin, ymax)) continue;
      edges.push({ ring, offset });
    }
  });
  return edges;
}

function isApart(run: Float64Array, at: number, least: number, most: number): boolean {
  return run[at] < least ? run[at + 2] < least : run[at] > most && run[at + 2] > most;
}

/** Positive if the vertex at `b[j]` is right of the edge from `a[i]`, and 0 if in line with it. */
function side(a: Float64Array, i: number, b: Float64Array, j: number): number {
  return Math.sign(orient2d(a[i], a[i + 1], a[i + 2], a[i + 3], b[j], b[j + 1]));
}

/** Whether a point is within rounding of an end of the edge from `run[at]`, which is as good as touching it. */
function isByAnEnd(x: number, y: number, run: Float64Array, at: number): boolean {
  const gap = (end: number): number => Math.abs(run[end] - x) + Math.abs(run[end + 1] - y);
  return Math.min(gap(at), gap(at + 2)) <= 1e-14 * (Math.abs(x) + Math.abs(y));
}

/** Every crossing of two outlines, or `undefined` if they also touch, or have too many edges in common ground. */
export function crossingsOf(first: Outline, second: Outline): Crossing[] | undefined {
  const [own, others] = [edgesMeeting(first, second.box), edgesMeeting(second, first.box)];
  if (own.length * others.length > MOST_PAIRS) return undefined;
  const crossings: Crossing[] = [];
  for (const edge of own) {
    const [a, i] = [first.rings[edge.ring], edge.offset];
    const [xmin, xmax] = [Math.min(a[i], a[i + 2]), Math.max(a[i], a[i + 2])];
    const [ymin, ymax] = [Math.min(a[i + 1], a[i + 3]), Math.max(a[i + 1], a[i + 3])];
    for (const other of others) {
      const b = second.rings[other.ring];
      const j = other.offset;
      if (isApart(b, j, xmin, xmax) || isApart(b, j + 1, ymin, ymax)) continue;
      const end = side(b, j, a, i + 2);
      const [ours, theirs] = [side(b, j, a, i) * end, side(a, i, b, j) * side(a, i, b, j + 2)];
      if (ours > 0 || theirs > 0) continue;
      if (!(ours < 0 && theirs < 0)) return undefined;
      const point = crossingPoint(a, i, b, j);
      if (!point) return undefined;
      const [x, y] = point;
      if (isByAnEnd(x, y, a, i) || isByAnEnd(x, y, b, j)) return undefined;
      crossings.push({ x, y, edges: [edge, other], entering: end > 0 ? 0 : 1 });
    }
  }
  return crossings;
}
