/** The ordinates of each vertex, in the order that they are stored. */
export type Dimensions = "XY" | "XYZ" | "XYM" | "XYZM";

/** A run of vertices, interleaved as x, y, then z and m if present. An empty point has none. */
export interface SequenceShape<Type extends "Point" | "LineString" | "CircularString"> {
  readonly type: Type;
  readonly dimensions: Dimensions;
  readonly coordinates: Float64Array;
}

/** The shell, then the holes. Each ring is interleaved and ends on its first vertex. */
export interface PolygonShape {
  readonly type: "Polygon";
  readonly dimensions: Dimensions;
  readonly rings: readonly Float64Array[];
}

/** A shape made of others. Its parts have its dimensions. */
export interface CompositeShape<Type extends string, Part> {
  readonly type: Type;
  readonly dimensions: Dimensions;
  readonly parts: readonly Part[];
}

export type PointShape = SequenceShape<"Point">;
export type LineStringShape = SequenceShape<"LineString">;
export type CircularStringShape = SequenceShape<"CircularString">;
export type CompoundCurveShape = CompositeShape<"CompoundCurve", LineStringShape | CircularStringShape>;
export type CurveShape = LineStringShape | CircularStringShape | CompoundCurveShape;
export type CurvePolygonShape = CompositeShape<"CurvePolygon", CurveShape>;

export interface CollectionShape {
  readonly type: "GeometryCollection";
  readonly dimensions: Dimensions;
  readonly parts: readonly Shape[];
}

/** A geometry that belongs to no engine. Shapes share their arrays, so nobody may change one. */
export type Shape =
  | PointShape
  | LineStringShape
  | PolygonShape
  | CompositeShape<"MultiPoint", PointShape>
  | CompositeShape<"MultiLineString", LineStringShape>
  | CompositeShape<"MultiPolygon", PolygonShape>
  | CollectionShape
  | CircularStringShape
  | CompoundCurveShape
  | CurvePolygonShape
  | CompositeShape<"MultiCurve", CurveShape>
  | CompositeShape<"MultiSurface", PolygonShape | CurvePolygonShape>;

/** A geometry type, spelt as in GeoJSON. */
export type ShapeType = Shape["type"];

/** Every type, in the order of its WKB code, which starts at 1. The curves start at code 8. */
export const SHAPE_TYPES: readonly ShapeType[] = [
  "Point",
  "LineString",
  "Polygon",
  "MultiPoint",
  "MultiLineString",
  "MultiPolygon",
  "GeometryCollection",
  "CircularString",
  "CompoundCurve",
  "CurvePolygon",
  "MultiCurve",
  "MultiSurface",
];

/** How deep collections may nest. GEOS overflows its stack a few hundred levels down. */
export const MAX_NESTING = 64;

const NO_COORDINATES = new Float64Array(0);

export function hasZ(dimensions: Dimensions): boolean {
  return dimensions === "XYZ" || dimensions === "XYZM";
}

export function hasM(dimensions: Dimensions): boolean {
  return dimensions === "XYM" || dimensions === "XYZM";
}

export function dimensionsWith(z: boolean, m: boolean): Dimensions {
  return z ? (m ? "XYZM" : "XYZ") : m ? "XYM" : "XY";
}

export function pointShape(x: number, y: number): PointShape {
  const coordinates = new Float64Array(2);
  coordinates[0] = x;
  coordinates[1] = y;
  return { type: "Point", dimensions: "XY", coordinates };
}

export function emptyShape(type: ShapeType, dimensions: Dimensions = "XY"): Shape {
  if (type === "Polygon") return { type, dimensions, rings: [] };
  if (type === "Point" || type === "LineString" || type === "CircularString") {
    return { type, dimensions, coordinates: NO_COORDINATES };
  }
  return { type, dimensions, parts: [] };
}

/** True when a shape has no vertex at all. */
export function isEmptyShape(shape: Shape): boolean {
  if ("coordinates" in shape) return shape.coordinates.length === 0;
  if ("rings" in shape) return shape.rings.length === 0;
  return shape.parts.every(isEmptyShape);
}

/** True when a shape is of a curve type, or holds one. */
export function hasCurves(shape: Shape): boolean {
  if (shape.type === "GeometryCollection") return shape.parts.some(hasCurves);
  return SHAPE_TYPES.indexOf(shape.type) > 6;
}

/** 0 for points, 1 for lines and 2 for areas. A collection has its highest, or -1 with no parts. */
export function topologicalDimension(shape: Shape): number {
  switch (shape.type) {
    case "Point":
    case "MultiPoint":
      return 0;
    case "Polygon":
    case "MultiPolygon":
    case "CurvePolygon":
    case "MultiSurface":
      return 2;
    case "GeometryCollection":
      return shape.parts.reduce((most, part) => Math.max(most, topologicalDimension(part)), -1);
    default:
      return 1;
  }
}
