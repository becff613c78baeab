import Flatbush from "flatbush";
import { forEachSequence, insertVertices, mapSequences } from "geoframe/core";
import type { Shape } from "geoframe/core";
import { withPolygonsMerged } from "./merge-polygons.js";

const known = new WeakMap<Shape, Shape>();

export function hasManyRings(shape: Shape): boolean {
  return shape.type === "MultiPolygon" || (shape.type === "Polygon" && shape.rings.length > 1);
}

/**
 * The same points, in a form that GEOS 3.13.0 relates correctly. It gives a wrong matrix when a ring touches
 * another of its polygon between two vertices, and throws on a repeated vertex in a collection's polygon.
 */
export function relatable(shape: Shape): Shape {
  const manyRings = hasManyRings(shape);
  if (!manyRings && shape.type !== "GeometryCollection") return shape;
  let result = known.get(shape);
  if (!result)
    known.set(shape, (result = manyRings ? withTouchesNoded(shape) : tidyParts(withPolygonsMerged(shape))));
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
  const rings: Float64Array[] = [];
  forEachSequence(shape, (ring) => rings.push(ring));
  return insertVertices(shape, ringsWithNeighbours(rings, shape.dimensions.length));
}

/** The rings whose boxes meet another's. Islands far apart need no closer look. */
function ringsWithNeighbours(rings: readonly Float64Array[], stride: number): Float64Array[] {
  if (rings.length < 2) return [];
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
  return rings.filter((_, i) => index.search(...boxes[i]).length > 1);
}
