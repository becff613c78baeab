import { GeoframeError } from "../errors.js";
import { allEdges } from "./ruler.js";
import type { Ruler } from "./ruler.js";
import type { Shape } from "./shape.js";
import { withDimensions } from "./traverse.js";
import { allVertices } from "./vertices.js";

/** The farthest that a vertex of either shape is from the lines of the other. Neither may be empty. */
export function hausdorffDistance(ruler: Ruler, a: Shape, b: Shape): number {
  return farthestVertex(ruler, b, a, farthestVertex(ruler, a, b, 0));
}

function farthestVertex(ruler: Ruler, from: Shape, to: Shape, atLeast: number): number {
  const edges = allEdges(ruler, to);
  const xy = allVertices(withDimensions(from, "XY"));
  const count = xy.length / 2;
  let farthest = atLeast;
  // A vertex is done with once any edge is nearer than the farthest so far. Taking the vertices coarse to
  // fine makes that distance large early, and the edge that served a neighbour is the likeliest to serve.
  const served = new Int32Array(count);
  for (let step = 2 ** Math.ceil(Math.log2(count)); step >= 1; step /= 2) {
    for (let vertex = step - 1; vertex < count; vertex += 2 * step) {
      const first = vertex >= step ? served[vertex - step] : 0;
      let least = Infinity;
      for (let tried = 0; tried < edges.length && least > farthest; tried++) {
        const index = (first + (tried % 2 === 0 ? tried / 2 : edges.length - (tried + 1) / 2)) % edges.length;
        const { distance } = edges[index].nearest(xy[2 * vertex], xy[2 * vertex + 1]);
        if (distance < least) [least, served[vertex]] = [distance, index];
      }
      farthest = Math.max(farthest, least);
    }
  }
  return farthest;
}

/**
 * The discrete Fréchet distance, by Eiter and Mannila's table, of which one row is kept. GEOS fills the
 * table by recursion, which long lines take off the end of its stack. Neither shape may be empty.
 */
export function frechetDistance(ruler: Ruler, a: Shape, b: Shape, maxPairs: number): number {
  const [p, q] = [a, b].map((shape) => allVertices(withDimensions(shape, "XY")));
  const [rows, columns] = [p.length / 2, q.length / 2];
  if (rows * columns > maxPairs) {
    throw new GeoframeError(
      "limit",
      `lines of ${rows} and ${columns} vertices make over ${maxPairs} pairs to compare. Simplify them first.`,
    );
  }
  const leash = new Float64Array(columns).fill(Infinity);
  for (let i = 0; i < rows; i++) {
    let diagonal = i === 0 ? 0 : Infinity;
    let left = Infinity;
    for (let j = 0; j < columns; j++) {
      const before = Math.min(diagonal, left, leash[j]);
      diagonal = leash[j];
      left = leash[j] = Math.max(before, ruler.distance(p[2 * i], p[2 * i + 1], q[2 * j], q[2 * j + 1]));
    }
  }
  return leash[columns - 1];
}
