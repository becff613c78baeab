import { hasM, hasZ } from "./shape.js";
import type { Dimensions, LineStringShape, PointShape, PolygonShape, Shape } from "./shape.js";

/** Visits each run of vertices: every point, line and ring. */
export function forEachSequence(shape: Shape, visit: (coordinates: Float64Array) => void): void {
  if ("coordinates" in shape) visit(shape.coordinates);
  else if ("rings" in shape) for (const ring of shape.rings) visit(ring);
  else for (const part of shape.parts) forEachSequence(part, visit);
}

/** A shape of the same structure with each run of vertices replaced. */
export function mapSequences(
  shape: Shape,
  change: (coordinates: Float64Array) => Float64Array,
  dimensions: Dimensions = shape.dimensions,
): Shape {
  if ("coordinates" in shape) return { type: shape.type, dimensions, coordinates: change(shape.coordinates) };
  if ("rings" in shape)
    return { type: shape.type, dimensions, rings: shape.rings.map((ring) => change(ring)) };
  const parts = shape.parts.map((part) => mapSequences(part, change, dimensions));
  return { type: shape.type, dimensions, parts } as Shape;
}

/** The points, lines and polygons of a shape that has no curves, however deeply they are nested. */
export function simpleParts(shape: Shape): (PointShape | LineStringShape | PolygonShape)[] {
  if (!("parts" in shape)) return [shape as PointShape];
  // flatMap is several times slower.
  const found: ReturnType<typeof simpleParts> = [];
  for (const part of shape.parts) for (const simple of simpleParts(part)) found.push(simple);
  return found;
}

/** Drops or adds Z and M. An added ordinate is `fill`. */
export function withDimensions(shape: Shape, dimensions: Dimensions, fill = 0): Shape {
  const from = shape.dimensions;
  if (from === dimensions) return shape;
  const convert = (source: Float64Array): Float64Array => {
    const target = new Float64Array((source.length / from.length) * dimensions.length);
    for (let i = 0, j = 0; i < source.length; i += from.length) {
      target[j++] = source[i];
      target[j++] = source[i + 1];
      if (hasZ(dimensions)) target[j++] = hasZ(from) ? source[i + 2] : fill;
      if (hasM(dimensions)) target[j++] = hasM(from) ? source[i + from.length - 1] : fill;
    }
    return target;
  };
  return mapSequences(shape, convert, dimensions);
}
