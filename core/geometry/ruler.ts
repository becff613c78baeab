import type { Shape } from "./shape.js";
import { forEachSequence } from "./traverse.js";

/** How edges are measured: as straight lines in the plane, or as geodesics in metres. */
export interface Ruler {
  distance(ax: number, ay: number, bx: number, by: number): number;
  /** The edge from one position to another. */
  edge(ax: number, ay: number, bx: number, by: number): Edge;
}

export interface Edge {
  readonly length: number;
  /** The position at a share of the length, from 0 to 1. */
  at(share: number): readonly [x: number, y: number];
  /** The share of the length at which the edge comes nearest to a position, and how near that is. */
  nearest(x: number, y: number): { readonly share: number; readonly distance: number };
}

class StraightEdge implements Edge {
  constructor(
    private readonly x: number,
    private readonly y: number,
    private readonly dx: number,
    private readonly dy: number,
  ) {}

  get length(): number {
    return Math.sqrt(this.dx * this.dx + this.dy * this.dy);
  }

  at(share: number): [number, number] {
    return [this.x + share * this.dx, this.y + share * this.dy];
  }

  nearest(x: number, y: number): { share: number; distance: number } {
    const { dx, dy } = this;
    const along = ((x - this.x) * dx + (y - this.y) * dy) / (dx * dx + dy * dy);
    const share = along > 0 ? Math.min(along, 1) : 0;
    return { share, distance: PLANAR_RULER.distance(share * dx, share * dy, x - this.x, y - this.y) };
  }
}

export const PLANAR_RULER: Ruler = {
  distance: (ax, ay, bx, by) => Math.sqrt((bx - ax) * (bx - ax) + (by - ay) * (by - ay)),
  edge: (ax, ay, bx, by) => new StraightEdge(ax, ay, bx - ax, by - ay),
};

/** The edges of a run of vertices. The edge at `i` starts at vertex `i`. */
export function edgesOf(ruler: Ruler, run: Float64Array, stride: number): Edge[] {
  const edges: Edge[] = [];
  for (let i = stride; i < run.length; i += stride) {
    edges.push(ruler.edge(run[i - stride], run[i - stride + 1], run[i], run[i + 1]));
  }
  return edges;
}

/** Every edge of a shape. A point is an edge of no length. */
export function allEdges(ruler: Ruler, shape: Shape): Edge[] {
  const stride = shape.dimensions.length;
  const edges: Edge[] = [];
  forEachSequence(shape, (run) => {
    if (run.length === stride) edges.push(ruler.edge(run[0], run[1], run[0], run[1]));
    for (const edge of edgesOf(ruler, run, stride)) edges.push(edge);
  });
  return edges;
}

/** The vertex at a share of the edge that starts at vertex `index`, with Z and M interpolated. */
export function vertexAlong(
  run: Float64Array,
  stride: number,
  index: number,
  edge: Edge,
  share: number,
): number[] {
  const from = index * stride;
  if (share <= 0) return Array.from(run.subarray(from, from + stride));
  if (share >= 1) return Array.from(run.subarray(from + stride, from + 2 * stride));
  const vertex: number[] = [...edge.at(share)];
  for (let i = from + 2; i < from + stride; i++) vertex.push(run[i] + share * (run[i + stride] - run[i]));
  return vertex;
}
