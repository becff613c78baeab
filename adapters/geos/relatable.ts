import Flatbush from "flatbush";
import { forEachSequence, mapSequences } from "geoframe/core";
import type { Shape } from "geoframe/core";
import { orient2d } from "robust-predicates";

const known = new WeakMap<Shape, Shape>();

/**
 * The same points, in a form that GEOS 3.13.0 relates correctly. It gives a wrong matrix when a ring touches
 * another of its polygon between two vertices, and throws on a repeated vertex in a collection's polygon.
 */
export function relatable(shape: Shape): Shape {
  const manyRings = shape.type === "MultiPolygon" || (shape.type === "Polygon" && shape.rings.length > 1);
  if (!manyRings && shape.type !== "GeometryCollection") return shape;
  let result = known.get(shape);
  if (!result) known.set(shape, (result = manyRings ? withTouchesNoded(shape) : tidyParts(shape)));
  return result;
}

function tidyParts(shape: Shape): Shape {
  if (shape.type === "GeometryCollection") return { ...shape, parts: shape.parts.map(tidyParts) };
  if (shape.type !== "Polygon" && shape.type !== "MultiPolygon") return shape;
  const stride = shape.dimensions.length;
  const withoutRepeats = (ring: Float64Array): Float64Array =>
    ring.filter((_, i) => {
      const start = i - (i % stride);
      return ring[start] !== ring[start - stride] || ring[start + 1] !== ring[start - stride + 1];
    });
  return relatable(mapSequences(shape, withoutRepeats));
}

/** Gives an edge a vertex wherever one of another ring lies on it. */
function withTouchesNoded(shape: Shape): Shape {
  const stride = shape.dimensions.length;
  const rings: Float64Array[] = [];
  forEachSequence(shape, (ring) => rings.push(ring));
  const crowded = ringsWithNeighbours(rings, stride);
  if (crowded.size === 0) return shape;
  const vertices = new Float64Array([...crowded].reduce((total, ring) => total + ring.length, 0));
  let filled = 0;
  for (const ring of crowded) vertices.set(ring, (filled += ring.length) - ring.length);
  const index = new Flatbush(vertices.length / stride);
  for (let i = 0; i < vertices.length; i += stride) index.add(vertices[i], vertices[i + 1]);
  index.finish();

  return mapSequences(shape, (ring) => {
    if (!crowded.has(ring)) return ring;
    const noded = [...ring.subarray(0, stride)];
    for (let i = stride; i < ring.length; i += stride) {
      const [ax, ay, bx, by] = [ring[i - stride], ring[i - stride + 1], ring[i], ring[i + 1]];
      const isInside = (_: number, x: number, y: number): boolean =>
        (x !== ax || y !== ay) && (x !== bx || y !== by) && orient2d(ax, ay, bx, by, x, y) === 0;
      const along = (at: number): number =>
        Math.abs(vertices[at * stride] - ax) + Math.abs(vertices[at * stride + 1] - ay);
      const touches = index.search(
        Math.min(ax, bx),
        Math.min(ay, by),
        Math.max(ax, bx),
        Math.max(ay, by),
        isInside,
      );
      for (const at of touches.sort((p, q) => along(p) - along(q)))
        noded.push(...vertices.subarray(at * stride, (at + 1) * stride));
      for (let k = 0; k < stride; k++) noded.push(ring[i + k]);
    }
    return noded.length === ring.length ? ring : Float64Array.from(noded);
  });
}

/** The rings whose boxes meet another's. Islands far apart need no closer look. */
function ringsWithNeighbours(rings: readonly Float64Array[], stride: number): Set<Float64Array> {
  if (rings.length < 2) return new Set();
  const index = new Flatbush(rings.length);
  const boxes = rings.map((ring) => {
    let [xmin, ymin, xmax, ymax] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let i = 0; i < ring.length; i += stride) {
      xmin = Math.min(xmin, ring[i]);
      ymin = Math.min(ymin, ring[i + 1]);
      xmax = Math.max(xmax, ring[i]);
      ymax = Math.max(ymax, ring[i + 1]);
    }
    index.add(xmin, ymin, xmax, ymax);
    return [xmin, ymin, xmax, ymax] as const;
  });
  index.finish();
  return new Set(rings.filter((_, i) => index.search(...boxes[i]).length > 1));
}
