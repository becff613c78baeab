import { forEachSequence, isEmptyShape, simpleParts } from "geoframe/core";
import type { Shape } from "geoframe/core";

type Edge = [from: number[], to: number[]];

/** Edges with every ordinate. A point is an edge of no length. */
function edgesOf(shape: Shape, type: string) {
  const stride = shape.dimensions.length;
  const edges: Edge[] = [];
  for (const part of simpleParts(shape).filter((each) => each.type === type)) {
    forEachSequence(part, (flat) => {
      const at = (i: number) => Array.from(flat.subarray(i, i + stride));
      for (let i = 0; i < flat.length; i += stride) edges.push([at(Math.max(0, i - stride)), at(i)]);
    });
  }
  return edges;
}

function distanceToEdge(point: number[], [from, to]: Edge) {
  let along = 0;
  let square = 0;
  for (let i = 0; i < point.length; i++) {
    along += (point[i] - from[i]) * (to[i] - from[i]);
    square += (to[i] - from[i]) ** 2;
  }
  const share = square === 0 ? 0 : Math.min(1, Math.max(0, along / square));
  let sum = 0;
  for (let i = 0; i < point.length; i++) sum += (point[i] - from[i] - share * (to[i] - from[i])) ** 2;
  return Math.sqrt(sum);
}

/**
 * How two shapes differ in type, dimensions or point set, or `null`. Where a ring starts, which way it runs
 * and whether it has vertices along a straight edge do not count.
 */
export function shapeDifference(a: Shape, b: Shape, tolerance = 1e-9): string | null {
  if (a.type !== b.type) return `${a.type} against ${b.type}`;
  if (isEmptyShape(a) && isEmptyShape(b)) return null;
  if (a.dimensions !== b.dimensions) return `${a.dimensions} against ${b.dimensions}`;
  for (const type of ["Point", "LineString", "Polygon"]) {
    const sides = [edgesOf(a, type), edgesOf(b, type)];
    for (const [own, others] of [sides, sides.toReversed()]) {
      // Matching edges mostly come in order, so each search starts where the last one ended.
      let last = 0;
      const isOnOther = (point: number[]) => {
        for (let tried = 0; tried < others.length; tried++, last = (last + 1) % others.length) {
          if (distanceToEdge(point, others[last]) <= tolerance) return true;
        }
        return false;
      };
      const stray = own
        .flatMap(([from, to]) => [from.map((value, i) => (value + to[i]) / 2), to])
        .find((point) => !isOnOther(point));
      if (stray) return `only one has a ${type} through (${stray.join(" ")})`;
    }
  }
  return null;
}
