import { edgesOf, vertexAlong } from "./ruler.js";
import type { Edge, Ruler } from "./ruler.js";
import type { Shape } from "./shape.js";
import { forEachSequence, mapSequences } from "./traverse.js";

function piecesOf({ length }: Edge, maxLength: number): number {
  return Math.max(1, Math.ceil(length / maxLength));
}

/** How many vertices `segmentise` would add. */
export function segmentiseGrowth(ruler: Ruler, shape: Shape, maxLength: number): number {
  let added = 0;
  forEachSequence(shape, (run) => {
    for (const edge of edgesOf(ruler, run, shape.dimensions.length)) added += piecesOf(edge, maxLength) - 1;
  });
  return added;
}

/** Cuts each edge into the fewest equal pieces that are no longer than `maxLength`. */
export function segmentise(ruler: Ruler, shape: Shape, maxLength: number): Shape {
  const stride = shape.dimensions.length;
  return mapSequences(shape, (run) => {
    const edges = edgesOf(ruler, run, stride);
    if (edges.length === 0) return run;
    const vertices = edges.reduce((count, edge) => count + piecesOf(edge, maxLength), 1);
    const result = new Float64Array(vertices * stride);
    result.set(run.subarray(0, stride));
    let end = stride;
    edges.forEach((edge, index) => {
      const pieces = piecesOf(edge, maxLength);
      for (let piece = 1; piece <= pieces; piece++, end += stride) {
        result.set(vertexAlong(run, stride, index, edge, piece / pieces), end);
      }
    });
    return result;
  });
}
