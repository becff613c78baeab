import { assemble } from "./assemble.js";
import type { Box } from "./box.js";
import { combineShapes } from "./combine.js";
import { emptyShape, isEmptyShape, pointShape } from "./shape.js";
import type { Dimensions, LineStringShape, PointShape, PolygonShape, Shape } from "./shape.js";
import { simpleParts } from "./traverse.js";
import { pointsOf } from "./vertices.js";

export type SimpleType = "Point" | "LineString" | "Polygon";

export function lineShape(coordinates: Float64Array, dimensions: Dimensions): LineStringShape {
  return { type: "LineString", dimensions, coordinates };
}

/** The members of a Multi type or a collection. Any other shape is its own only member, unless it is empty. */
export function membersOf(shape: Shape): readonly Shape[] {
  if ("parts" in shape && shape.type !== "CompoundCurve" && shape.type !== "CurvePolygon") return shape.parts;
  return isEmptyShape(shape) ? [] : [shape];
}

/** The parts of one type that are not empty, however deeply they are nested. The shape must have no curves. */
export function partsOfType<Type extends SimpleType>(
  shape: Shape,
  type: Type,
): Extract<Shape, { type: Type }>[] {
  const parts: Shape[] = simpleParts(shape).filter((part) => part.type === type && !isEmptyShape(part));
  return parts as Extract<Shape, { type: Type }>[];
}

/** The parts of one type, as its Multi type. */
export function collectionExtract(shape: Shape, type: SimpleType): Shape {
  return assemble(`Multi${type}`, partsOfType(shape, type), shape.dimensions);
}

/** The rings of a shape's polygons as lines: all of them, or those from `start` and before `end` in each. */
export function ringsOf(shape: Shape, start = 0, end = Infinity): LineStringShape[] {
  return partsOfType(shape, "Polygon").flatMap(({ rings }) =>
    rings.slice(start, end).map((ring) => lineShape(ring, shape.dimensions)),
  );
}

/** The OGC's boundary: the rings of polygons, and the ends that lines have an odd number of times. */
export function boundary(shape: Shape): Shape {
  const { type, dimensions } = shape;
  if (type === "GeometryCollection") return combineShapes(shape.parts.map(boundary));
  if (type === "Point" || type === "MultiPoint") return emptyShape("GeometryCollection");
  if (type === "Polygon" || type === "MultiPolygon") {
    const rings = ringsOf(shape);
    return type === "Polygon" && rings.length === 1
      ? rings[0]
      : assemble("MultiLineString", rings, dimensions);
  }
  const ends = new Map<string, PointShape>();
  for (const { coordinates } of partsOfType(shape, "LineString")) {
    for (const end of [
      coordinates.subarray(0, dimensions.length),
      coordinates.subarray(-dimensions.length),
    ]) {
      const place = `${end[0]} ${end[1]}`;
      if (!ends.delete(place)) ends.set(place, pointsOf(end, dimensions)[0]);
    }
  }
  return assemble("MultiPoint", [...ends.values()], dimensions);
}

/** A box as an anticlockwise polygon. */
export function rectangle({ xmin, ymin, xmax, ymax }: Box): PolygonShape {
  const ring = Float64Array.of(xmin, ymin, xmax, ymin, xmax, ymax, xmin, ymax, xmin, ymin);
  return { type: "Polygon", dimensions: "XY", rings: [ring] };
}

/** A box as a valid shape, which is a line or a point when it has no area. */
export function boxShape(box: Box): Shape {
  const { xmin, ymin, xmax, ymax } = box;
  if (xmin < xmax && ymin < ymax) return rectangle(box);
  if (xmin === xmax && ymin === ymax) return pointShape(xmin, ymin);
  return lineShape(Float64Array.of(xmin, ymin, xmax, ymax), "XY");
}
