import { forEachSequence, hasZ, isEmptyShape, withDimensions } from "geoframe/core";
import type { Shape } from "geoframe/core";
import { asGeometry, unary } from "./calls.js";
import { distanceToSegment, douglasPeucker, isTooDeep, takeVertices } from "./douglas-peucker.js";
import { GeosGeometry } from "./geometry.js";
import { bufferGeometry, isValid } from "./primitives.js";

const simplify = unary("_GEOSSimplify_r", asGeometry);

/** GEOS's simplification. What would make it recurse too deeply is done by the same rules in JavaScript. */
export function simplifyGeometry(geometry: GeosGeometry, tolerance: number): GeosGeometry {
  const { shape } = geometry;
  if (!hasDeepRun(shape, tolerance)) return simplify(geometry, tolerance);
  const dimensions = hasZ(shape.dimensions) ? "XYZ" : "XY";
  return new GeosGeometry(simplifyShape(withDimensions(shape, dimensions), tolerance));
}

export function hasDeepRun(shape: Shape, tolerance: number): boolean {
  let deep = false;
  forEachSequence(shape, (run) => (deep ||= isTooDeep(run, shape.dimensions.length, tolerance)));
  return deep;
}

function simplifyShape(shape: Shape, tolerance: number): Shape {
  if (shape.type === "GeometryCollection") {
    const parts = shape.parts.map((part) => simplifyShape(part, tolerance));
    // The repair of a polygon drops Z, and the parts of a collection must agree.
    const dimensions = parts.some((part) => part.dimensions === "XY") ? "XY" : shape.dimensions;
    const standing = parts.filter((part) => !isEmptyShape(part));
    return { ...shape, dimensions, parts: standing.map((part) => withDimensions(part, dimensions)) };
  }
  const thinned = thinShape(shape, tolerance);
  if (shape.type !== "Polygon" && shape.type !== "MultiPolygon") return thinned;
  const area = new GeosGeometry(thinned);
  return isValid(area) ? thinned : bufferGeometry(area, 0).shape;
}

function thinShape(shape: Shape, tolerance: number): Shape {
  const stride = shape.dimensions.length;
  if (shape.type === "LineString")
    return { ...shape, coordinates: thin(shape.coordinates, stride, tolerance, false) };
  if (shape.type === "Polygon") {
    const rings = shape.rings.map((ring) => thin(ring, stride, tolerance, true));
    const standing = rings.filter((ring) => ring.length >= 4 * stride);
    return { ...shape, rings: standing[0] === rings[0] ? standing : [] };
  }
  if (!("parts" in shape)) return shape;
  const parts = shape.parts.map((part) => thinShape(part, tolerance)).filter((part) => !isEmptyShape(part));
  return parts.length === 1 ? parts[0] : ({ ...shape, parts } as Shape);
}

function thin(coordinates: Float64Array, stride: number, tolerance: number, isRing: boolean): Float64Array {
  let { kept } = douglasPeucker(coordinates, stride, tolerance);
  // A ring has no true ends, so its first vertex may go too.
  if (
    isRing &&
    kept.length > 3 &&
    distanceToSegment(coordinates, 0, kept[kept.length - 2], kept[1]) <= tolerance
  ) {
    kept = [...kept.slice(1, -1), kept[1]];
  }
  return takeVertices(coordinates, stride, kept);
}
