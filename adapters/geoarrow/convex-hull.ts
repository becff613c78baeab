import { emptyShape, forEachSequence, hasZ, withDimensions } from "geoframe/core";
import type { Shape } from "geoframe/core";
import { orient2d } from "robust-predicates";
import { GrowingBuffer } from "./growing-buffer.js";
import { withoutHoles } from "./without-holes.js";

/** Andrew's monotone chain. As in GEOS, the ring runs clockwise from its lowest vertex, and keeps Z. */
export function convexHull(shape: Shape): Shape {
  const dimensions = hasZ(shape.dimensions) ? "XYZ" : "XY";
  const stride = dimensions.length;
  const buffer = new GrowingBuffer<Float64Array>(Float64Array);
  // GEOS skips the holes of a lone polygon only, which shows when a hole leaves its shell.
  const outline = shape.type === "Polygon" ? withoutHoles(shape) : shape;
  forEachSequence(withDimensions(outline, dimensions), (run) => buffer.append(run));
  const { values } = buffer;

  const compare = (a: number, b: number): number => values[a + 1] - values[b + 1] || values[a] - values[b];
  const upward = Array.from({ length: buffer.length / stride }, (_, i) => i * stride)
    .sort(compare)
    .filter((vertex, i, sorted) => i === 0 || compare(sorted[i - 1], vertex) !== 0);
  const gather = (vertices: number[]): Float64Array =>
    Float64Array.from({ length: vertices.length * stride }, (_, i) => {
      return values[vertices[Math.floor(i / stride)] + (i % stride)];
    });

  if (upward.length === 0) return emptyShape("GeometryCollection");
  if (upward.length === 1) return { type: "Point", dimensions, coordinates: gather(upward) };
  // GEOS leaves a pair of vertices in the order that they came in.
  if (upward.length === 2)
    return { type: "LineString", dimensions, coordinates: gather(upward.sort((a, b) => a - b)) };
  const ring = [...clockwiseChain(values, upward), ...clockwiseChain(values, upward.toReversed()).slice(1)];
  if (ring.length === 3) return { type: "LineString", dimensions, coordinates: gather(ring.slice(0, 2)) };
  return { type: "Polygon", dimensions, rings: [gather(ring)] };
}

function clockwiseChain(values: Float64Array, vertices: readonly number[]): number[] {
  const chain: number[] = [];
  for (const c of vertices) {
    while (chain.length > 1) {
      const a = chain[chain.length - 2];
      const b = chain[chain.length - 1];
      if (orient2d(values[a], values[a + 1], values[b], values[b + 1], values[c], values[c + 1]) > 0) break;
      chain.pop();
    }
    chain.push(c);
  }
  return chain;
}
