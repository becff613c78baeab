import Flatbush from "flatbush";
import { orient2d } from "robust-predicates";
import type { Shape } from "./shape.js";
import { mapSequences } from "./traverse.js";

/**
 * A shape with a vertex wherever one of `runs` lies exactly on an edge, between its ends. The runs are
 * interleaved in the shape's own dimensions. The shape covers the same points as before.
 */
export function insertVertices(shape: Shape, runs: readonly Float64Array[]): Shape {
  const stride = shape.dimensions.length;
  const vertices = new Float64Array(runs.reduce((total, run) => total + run.length, 0));
  if (vertices.length === 0) return shape;
  let filled = 0;
  for (const run of runs) vertices.set(run, (filled += run.length) - run.length);
  const index = new Flatbush(vertices.length / stride);
  for (let i = 0; i < vertices.length; i += stride) index.add(vertices[i], vertices[i + 1]);
  index.finish();

  return mapSequences(shape, (line) => {
    const noded = [...line.subarray(0, stride)];
    for (let i = stride; i < line.length; i += stride) {
      const [ax, ay, bx, by] = [line[i - stride], line[i - stride + 1], line[i], line[i + 1]];
      const found = index.search(
        Math.min(ax, bx),
        Math.min(ay, by),
        Math.max(ax, bx),
        Math.max(ay, by),
        (_, x, y) => (x !== ax || y !== ay) && (x !== bx || y !== by) && orient2d(ax, ay, bx, by, x, y) === 0,
      );
      const along = (at: number): number =>
        Math.abs(vertices[at * stride] - ax) + Math.abs(vertices[at * stride + 1] - ay);
      found.sort((p, q) => along(p) - along(q));
      for (const [k, at] of found.entries()) {
        if (k === 0 || along(at) > along(found[k - 1]))
          noded.push(...vertices.subarray(at * stride, (at + 1) * stride));
      }
      for (let k = 0; k < stride; k++) noded.push(line[i + k]);
    }
    return noded.length === line.length ? line : Float64Array.from(noded);
  });
}
