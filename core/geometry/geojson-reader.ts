import type { Geometry } from "geojson";
import { badInput, describeValue } from "../errors.js";
import type { GeoframeError } from "../errors.js";
import { suggest } from "../suggest.js";
import { assemble, assemblePolygon, lineFault, nestedTooDeep, ordinateFault, ringFault } from "./assemble.js";
import { CoordinateType, GeometryStructure } from "./geojson-structure.js";
import { MAX_NESTING, emptyShape } from "./shape.js";
import type { Dimensions, Shape } from "./shape.js";

/** The keys that lead to the value being read. It is turned into text only for an error. */
type Path = (string | number)[];

const DIMENSIONS: readonly Dimensions[] = ["XY", "XYZ", "XYZM"];

/** True for an object with a geometry's `type` and its array. What the array holds is not checked. */
export function isGeoJSONGeometry(value: unknown): value is Geometry {
  return GeometryStructure.is(value);
}

/**
 * Reads a GeoJSON geometry. A position's third number is Z and its fourth is M; RFC 7946 lets a reader
 * ignore any more. Where only some positions have a Z or M, the others get NaN, which means missing.
 */
export function readGeoJSON(geometry: unknown): Shape {
  return readGeometry(geometry, [], 0);
}

function readGeometry(geometry: unknown, path: Path, depth: number): Shape {
  if (!GeometryStructure.is(geometry)) throw structureError(geometry, path);
  let shape: Shape;
  if (geometry.type === "GeometryCollection") {
    if (depth >= MAX_NESTING) throw nestedTooDeep(`${placeOf(path.slice(0, 4))}…`);
    path.push("geometries");
    const parts = readEach(geometry.geometries, path, (part) => readGeometry(part, path, depth + 1));
    shape = assemble(geometry.type, parts);
  } else {
    path.push("coordinates");
    shape = READERS[geometry.type](geometry.coordinates, path);
  }
  path.pop();
  return shape;
}

const READERS = {
  Point: readPoint,
  LineString: readLine,
  Polygon: readPolygon,
  MultiPoint: (parts, path) => assemble("MultiPoint", readEach(parts, path, readPoint)),
  MultiLineString: (parts, path) => assemble("MultiLineString", readEach(parts, path, readLine)),
  MultiPolygon: (parts, path) => assemble("MultiPolygon", readEach(parts, path, readPolygon)),
} satisfies Record<string, (coordinates: unknown, path: Path) => Shape>;

function readPoint(value: unknown, path: Path): Shape {
  if (Array.isArray(value) && value.length === 0) return emptyShape("Point");
  const stride = strideOf(value);
  if (stride < 2) throw positionError(value, path);
  const coordinates = new Float64Array(stride);
  if (!copyPosition(value as unknown[], coordinates, 0, stride)) throw positionError(value, path);
  return { type: "Point", dimensions: DIMENSIONS[stride - 2], coordinates };
}

function readLine(value: unknown, path: Path): Shape {
  const stride = widestStride(value, path);
  const coordinates = readPositions(value as unknown[][], stride, path);
  check(lineFault("LineString", coordinates.length / stride), path);
  return { type: "LineString", dimensions: DIMENSIONS[stride - 2], coordinates };
}

function readPolygon(value: unknown, path: Path): Shape {
  const stride = readEach(value, path, widestStride).reduce((a, b) => Math.max(a, b), 2);
  let shell: Float64Array | undefined;
  const rings = readEach(value, path, (positions) => {
    const ring = readPositions(positions as unknown[][], stride, path);
    check(ringFault(ring, stride, shell), path);
    shell ??= ring;
    return ring;
  });
  return assemblePolygon(rings, DIMENSIONS[stride - 2]);
}

function readEach<T>(value: unknown, path: Path, read: (item: unknown, path: Path) => T): T[] {
  const items = arrayAt(value, path);
  const results: T[] = [];
  for (let i = 0; i < items.length; i++) {
    path.push(i);
    results.push(read(items[i], path));
    path.pop();
  }
  return results;
}

function strideOf(position: unknown): number {
  return Array.isArray(position) ? Math.min(position.length, 4) : 0;
}

/** Checks that `value` is an array of positions, and gives the ordinates a vertex that they need. */
function widestStride(value: unknown, path: Path): number {
  const positions = arrayAt(value, path);
  let widest = 2;
  for (let i = 0; i < positions.length; i++) {
    const stride = strideOf(positions[i]);
    if (stride < 2) throw positionError(positions[i], [...path, i]);
    if (stride > widest) widest = stride;
  }
  return widest;
}

function readPositions(positions: readonly unknown[][], stride: number, path: Path): Float64Array {
  const coordinates = new Float64Array(positions.length * stride);
  for (let i = 0; i < positions.length; i++) {
    if (!copyPosition(positions[i], coordinates, i * stride, stride))
      throw positionError(positions[i], [...path, i]);
  }
  return coordinates;
}

function copyPosition(
  position: readonly unknown[],
  target: Float64Array,
  offset: number,
  stride: number,
): boolean {
  for (let axis = 0; axis < stride; axis++) {
    // JSON has no NaN, so a missing Z may come as null.
    const value = position[axis] ?? NaN;
    if (typeof value !== "number" || ordinateFault(value, axis) !== null) return false;
    target[offset + axis] = value;
  }
  return true;
}

function arrayAt(value: unknown, path: Path): readonly unknown[] {
  if (Array.isArray(value)) return value;
  throw errorAt(path, `expected an array, but found ${describeValue(value)}. ${CHECK_DEPTH}`);
}

const CHECK_DEPTH = "Check that the arrays are nested as the type requires.";

function positionError(position: unknown, path: Path): GeoframeError {
  if (!Array.isArray(position) || position.length < 2) {
    return errorAt(path, `expected a position [x, y], but found ${describeValue(position)}. ${CHECK_DEPTH}`);
  }
  const axis = position.findIndex((item: unknown, i) => {
    const value = item ?? NaN;
    return typeof value !== "number" || ordinateFault(value, i) !== null;
  });
  const fix = Array.isArray(position[axis]) ? ` ${CHECK_DEPTH}` : "";
  return errorAt(
    [...path, axis],
    `expected a finite number, but found ${describeValue(position[axis])}.${fix}`,
  );
}

function structureError(value: unknown, path: Path): GeoframeError {
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    return errorAt(path, `expected a geometry object, but found ${describeValue(value)}.`);
  }
  const members = value as Record<string, unknown>;
  const { type } = members;
  if (type === "GeometryCollection" || CoordinateType.is(type)) {
    const key = type === "GeometryCollection" ? "geometries" : "coordinates";
    return errorAt([...path, key], `a ${type} needs an array here, not ${describeValue(members[key])}.`);
  }
  const fix =
    type === "Feature" || type === "FeatureCollection"
      ? `Give a feature's "geometry" member.`
      : suggest(typeof type === "string" ? type : "", [...Object.keys(READERS), "GeometryCollection"]);
  return errorAt([...path, "type"], `${describeValue(type)} is not a geometry type. ${fix}`);
}

function check(fault: string | null, path: Path): void {
  if (fault !== null) throw errorAt(path, fault);
}

function errorAt(path: Path, fault: string): GeoframeError {
  return badInput(`${placeOf(path)}: ${fault}`);
}

function placeOf(path: Path): string {
  const steps = path.map((key, i) => (typeof key === "number" ? `[${key}]` : i === 0 ? key : `.${key}`));
  return path.length === 0 ? "GeoJSON" : `GeoJSON at ${steps.join("")}`;
}
