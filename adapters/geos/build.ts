import { GeoframeError, hasM, hasZ, isEmptyShape, MAX_NESTING } from "geoframe/core";
import type { Dimensions, Shape, ShapeType } from "geoframe/core";
import { checked, context, wasm, withBuffer } from "./runtime.js";
import type { Pointer } from "./runtime.js";

/** The type for each of GEOS's codes. Code 2 is a linear ring, and the curves start at 8. */
export const GEOS_TYPES = [
  "Point",
  "LineString",
  "LineString",
  "Polygon",
  "MultiPoint",
  "MultiLineString",
  "MultiPolygon",
  "GeometryCollection",
] as const satisfies readonly ShapeType[];

export function destroy(geometry: Pointer): void {
  wasm._GEOSGeom_destroy_r(context, geometry);
}

/** GEOS recurses on a small stack that nothing guards. A union adds one level to core's limit. */
export function checkDepth(depth: number): void {
  if (depth <= MAX_NESTING + 1) return;
  throw new GeoframeError("limit", `collections nest more than ${MAX_NESTING} deep. Flatten them first.`);
}

export function curveError(): GeoframeError {
  return new GeoframeError("unsupported", "the geos backend holds no curves. Linearise them first.");
}

/**
 * Makes a GEOS geometry, which the caller must destroy. Empty parts are left out unless asked for,
 * because GEOS counts them in a collection's dimension, and its predicates then go wrong.
 */
export function build(shape: Shape, keepEmptyParts = false, depth = 0): Pointer {
  checkDepth(depth);
  const { dimensions } = shape;
  switch (shape.type) {
    case "Point": {
      const { coordinates } = shape;
      return checked(
        coordinates.length === 2
          ? wasm._GEOSGeom_createPointFromXY_r(context, coordinates[0], coordinates[1])
          : wasm._GEOSGeom_createPoint_r(context, sequence(coordinates, dimensions, 1)),
      );
    }
    case "LineString":
      return checked(wasm._GEOSGeom_createLineString_r(context, sequence(shape.coordinates, dimensions, 2)));
    case "Polygon":
      return assemble(
        shape.rings.length > 0 ? shape.rings : [new Float64Array(0)],
        (ring) => checked(wasm._GEOSGeom_createLinearRing_r(context, sequence(ring, dimensions, 4))),
        (rings, count) =>
          wasm._GEOSGeom_createPolygon_r(context, wasm.HEAPU32[rings / 4], rings + 4, count - 1),
      );
    case "MultiPoint":
    case "MultiLineString":
    case "MultiPolygon":
    case "GeometryCollection": {
      const code = GEOS_TYPES.indexOf(shape.type);
      const below = shape.type === "GeometryCollection" ? depth + 1 : depth;
      return assemble<Shape>(
        keepEmptyParts ? shape.parts : shape.parts.filter((part) => !isEmptyShape(part)),
        (part) => build(part, keepEmptyParts, below),
        (parts, count) => wasm._GEOSGeom_createCollection_r(context, code, parts, count),
      );
    }
    default:
      throw curveError();
  }
}

/**
 * GEOS refuses to make a line or ring of fewer than `least` vertices. Repeating the last one gives
 * the same points in a geometry that it can report as invalid, and repair.
 */
function sequence(coordinates: Float64Array, dimensions: Dimensions, least: number): Pointer {
  const stride = dimensions.length;
  const length = coordinates.length === 0 ? 0 : Math.max(coordinates.length, least * stride);
  return withBuffer(length * 8, (buffer) => {
    const heap = wasm.HEAPF64;
    const start = buffer / 8;
    heap.set(coordinates, start);
    for (let i = start + coordinates.length; i < start + length; i++) heap[i] = heap[i - stride];
    const [z, m] = [Number(hasZ(dimensions)), Number(hasM(dimensions))];
    return checked(wasm._GEOSCoordSeq_copyFromBuffer_r(context, buffer, length / stride, z, m));
  });
}

/** Builds the children and hands them, as a C array, to a constructor that takes them over. */
function assemble<Child>(
  children: readonly Child[],
  buildChild: (child: Child) => Pointer,
  construct: (array: Pointer, count: number) => Pointer,
): Pointer {
  let owned: Pointer[] = [];
  try {
    for (const child of children) owned.push(buildChild(child));
    return withBuffer(owned.length * 4, (array) => {
      wasm.HEAPU32.set(owned, array / 4);
      owned = [];
      return checked(construct(array, children.length));
    });
  } finally {
    owned.forEach(destroy);
  }
}
