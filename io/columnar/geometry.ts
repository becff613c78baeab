import type { Crs } from "../../core/crs/crs.js";
import { badInput, located, quote, unsupported } from "../../core/errors.js";
import { flatPoints, type Shapes } from "../../core/frame/features.js";
import { assemble } from "../../core/geometry/assemble.js";
import { validityOf } from "../../core/geometry/bitmap.js";
import { type GeoArrowArray, listAt, NATIVE_LEVELS, readGeoArrow } from "../../core/geometry/geoarrow.js";
import {
  type Dimensions,
  dimensionsWith,
  emptyShape,
  type Shape,
  SHAPE_TYPES,
} from "../../core/geometry/shape.js";
import { readWkb } from "../../core/geometry/wkb-reader.js";
import { readWkt } from "../../core/geometry/wkt-reader.js";
import type { FormatOptions } from "../options.js";
import { checkedShape } from "./checked-shape.js";
import type { Vector } from "./vector.js";

type ShapeAt = Shapes["shapeAt"];

/** What a file says of a geometry column. `encoding` is one of GeoArrow's names, such as `"wkb"` or `"point"`. */
export interface GeometryField {
  readonly name: string;
  readonly encoding: string;
  readonly crs: Crs | null;
}

export function warnOfEdges(name: string, edges: unknown, { backend, warn }: FormatOptions): void {
  if (typeof edges !== "string" || edges === "planar" || backend === "s2") return;
  warn(
    "curved-edges",
    `column ${quote(name)} has ${quote(edges)} edges, which are taken as straight. For great circles, use the s2 backend.`,
  );
}

/** `start` is the number of rows before these. */
export function geometryOf(vector: Vector, { name, encoding, crs }: GeometryField, start: number): Shapes {
  const type = nativeType(encoding);
  const array = type && nativeArray(vector, type);
  const unplaced = array ? checkedRows(array) : otherRows(vector, encoding);
  const shapeAt: ShapeAt = (row) => {
    try {
      return unplaced(row);
    } catch (error) {
      throw located(`row ${start + row}, column ${quote(name)}`, error);
    }
  };
  if (!array || !isSound(array, vector)) return { crs, shapeAt };
  const { coordinates, dimensions } = array;
  const flat = type === "Point" && dimensions === "XY" && !hasEmptyPoint(array, vector);
  return flat ? { ...flatPoints(coordinates, crs), array } : { crs, shapeAt, array };
}

function nativeType(encoding: string): GeoArrowArray["type"] | undefined {
  return (Object.keys(NATIVE_LEVELS) as GeoArrowArray["type"][]).find(
    (type) => type.toLowerCase() === encoding,
  );
}

function wrongLayout(encoding: string): Error {
  return badInput(
    `it is said to hold geometry as ${quote(encoding)}, but has another layout. Write it again, as WKB.`,
  );
}

function checkedRows(array: GeoArrowArray): ShapeAt {
  return (row) => {
    const shape = readGeoArrow(array, row);
    return shape && checkedShape(shape);
  };
}

function otherRows(vector: Vector, encoding: string): ShapeAt {
  const { at, isNull, list, union, members, bytesAt = at } = vector;
  const orNull =
    (shapeAt: ShapeAt): ShapeAt =>
    (row) =>
      isNull(row) ? null : shapeAt(row);
  if (encoding === "wkb") return orNull((row) => readWkb(bytesAt(row) as Uint8Array));
  if (encoding === "wkt" && vector.type === "text") return orNull((row) => readWkt(at(row) as string));
  if (encoding === "box" && members) return orNull((row) => boxShape(at(row) as Record<string, number>));
  if (encoding === "geometrycollection" && list) {
    const memberAt = otherRows(list.items, "geometry");
    return orNull((row) =>
      assemble(
        "GeometryCollection",
        listAt(list.offsets, row, memberAt).filter((part) => part !== null),
      ),
    );
  }
  if (encoding === "geometry" && union) {
    const children = new Map<number, ShapeAt>();
    for (const [id, child] of union.children) {
      const kind = SHAPE_TYPES[(id % 10) - 1]?.toLowerCase() ?? `type ${id}`;
      const type = nativeType(kind);
      children.set(id, type ? checkedRows(nativeArray(child, type)) : otherRows(child, kind));
    }
    return (row) => (children.get(union.typeIds[row]) as ShapeAt)(union.offsets?.[row] ?? row);
  }
  if (["wkt", "box", "geometrycollection", "geometry"].includes(encoding)) throw wrongLayout(encoding);
  throw unsupported(`geometry stored as ${quote(encoding)} cannot be read. Write it again, as WKB.`);
}

function boxShape({ xmin, ymin, xmax, ymax }: Record<string, number>): Shape {
  if (!(ymin <= ymax)) return emptyShape("Polygon");
  const ring = Float64Array.of(xmin, ymin, xmax, ymin, xmax, ymax, xmin, ymax, xmin, ymin);
  return checkedShape({ type: "Polygon", dimensions: "XY", rings: [ring] });
}

/** Interleaved 64-bit coordinates are not copied, unless a null point has to be blanked. */
function nativeArray(vector: Vector, type: GeoArrowArray["type"]): GeoArrowArray {
  const { length, isNull } = vector;
  const offsets: Int32Array[] = [];
  let [inner, from, to] = [vector, 0, length];
  while (offsets.length < NATIVE_LEVELS[type].length) {
    if (inner.list === undefined) throw wrongLayout(type.toLowerCase());
    const level = inner.list.offsets.subarray(from, to + 1);
    const first = level[0];
    offsets.push(first === 0 ? level : level.map((offset) => offset - first));
    [inner, from, to] = [inner.list.items, first, level[level.length - 1]];
  }
  const found = vertices(inner, from, to);
  if (found === null) throw wrongLayout(type.toLowerCase());
  const stride = found.dimensions.length;
  const validity = validityOf(length, isNull);
  let { coordinates } = found;
  for (let row = 0; type === "Point" && validity !== null && row < length; row++) {
    if (
      !isNull(row) ||
      (Number.isNaN(coordinates[row * stride]) && Number.isNaN(coordinates[row * stride + 1]))
    )
      continue;
    if (coordinates === found.coordinates) coordinates = coordinates.slice();
    coordinates.fill(NaN, row * stride, (row + 1) * stride);
  }
  return { length, type, dimensions: found.dimensions, validity, offsets, coordinates };
}

function vertices(
  { tuple, members }: Vector,
  from: number,
  to: number,
): { dimensions: Dimensions; coordinates: Float64Array } | null {
  const doubles = ({ doubles, length, at }: Vector): Float64Array =>
    doubles?.() ?? Float64Array.from({ length }, (_, i) => (at(i) as number | null) ?? NaN);
  if (tuple !== undefined) {
    const { size, name, items } = tuple;
    if (size < 2 || size > 4 || items.type !== "number") return null;
    const dimensions = size === 2 ? "XY" : size === 4 ? "XYZM" : name === "xym" ? "XYM" : "XYZ";
    return { dimensions, coordinates: doubles(items).subarray(from * size, to * size) };
  }
  if (members === undefined) return null;
  const dimensions = dimensionsWith(members.has("z"), members.has("m"));
  const coordinates = new Float64Array((to - from) * dimensions.length);
  for (const [axis, name] of [...dimensions.toLowerCase()].entries()) {
    const member = members.get(name);
    if (member?.type !== "number") return null;
    const values = doubles(member);
    for (let i = from, at = axis; i < to; i++, at += dimensions.length) coordinates[at] = values[i];
  }
  return { dimensions, coordinates };
}

/** Whether a backend may keep the buffers as they are. If not, the rows go one by one, and a fault is named then. */
function isSound(array: GeoArrowArray, { isNull }: Vector): boolean {
  const { coordinates, length, offsets } = array;
  const stride = array.dimensions.length;
  try {
    for (let row = 0; row < length; row++) {
      if (
        offsets.length === 0 &&
        stride === 2 &&
        Number.isFinite(coordinates[2 * row] + coordinates[2 * row + 1])
      )
        continue;
      if (isNull(row) && offsets.length > 0 && offsets[0][row] !== offsets[0][row + 1]) return false;
      const shape = readGeoArrow(array, row);
      if (shape !== null && checkedShape(shape) !== shape) return false;
    }
    return true;
  } catch {
    return false;
  }
}

function hasEmptyPoint({ coordinates, length }: GeoArrowArray, { isNull }: Vector): boolean {
  for (let row = 0; row < length; row++) if (Number.isNaN(coordinates[2 * row]) && !isNull(row)) return true;
  return false;
}
