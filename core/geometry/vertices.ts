import type { Dimensions, PointShape, Shape } from "./shape.js";
import { forEachSequence } from "./traverse.js";

/** The number of vertices, with the closing vertex of each ring. */
export function vertexCount(shape: Shape): number {
  let count = 0;
  forEachSequence(shape, (run) => (count += run.length));
  return count / shape.dimensions.length;
}

/** Runs of vertices, end to end. */
export function joinRuns(runs: readonly Float64Array[]): Float64Array {
  if (runs.length === 1) return runs[0];
  const joined = new Float64Array(runs.reduce((length, run) => length + run.length, 0));
  let end = 0;
  for (const run of runs) {
    joined.set(run, end);
    end += run.length;
  }
  return joined;
}

/** Every vertex of a shape, in one run. */
export function allVertices(shape: Shape): Float64Array {
  const runs: Float64Array[] = [];
  forEachSequence(shape, (run) => runs.push(run));
  return joinRuns(runs);
}

/** A point for each vertex of a run. */
export function pointsOf(run: Float64Array, dimensions: Dimensions): PointShape[] {
  const stride = dimensions.length;
  return Array.from({ length: run.length / stride }, (_, i) => ({
    type: "Point",
    dimensions,
    coordinates: run.slice(i * stride, (i + 1) * stride),
  }));
}

/** Whether a run of vertices ends at the x and y where it starts. */
export function isClosedRun(run: Float64Array, stride: number): boolean {
  return (
    run.length > stride && run[0] === run[run.length - stride] && run[1] === run[run.length - stride + 1]
  );
}

export function reverseRun(run: Float64Array, stride: number): Float64Array {
  const reversed = new Float64Array(run.length);
  for (let from = 0, to = run.length - stride; to >= 0; from += stride, to -= stride) {
    for (let axis = 0; axis < stride; axis++) reversed[to + axis] = run[from + axis];
  }
  return reversed;
}
