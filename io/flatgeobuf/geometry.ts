import { unsupported } from "../../core/errors.js";
import {
  assemble,
  curvePartFault,
  nestedTooDeep,
  PART_TYPES,
  partTypeFault,
} from "../../core/geometry/assemble.js";
import {
  type Dimensions,
  dimensionsWith,
  emptyShape,
  hasM,
  hasZ,
  MAX_NESTING,
  type Shape,
  SHAPE_TYPES,
  type ShapeType,
} from "../../core/geometry/shape.js";
import { forEachSequence } from "../../core/geometry/traverse.js";
import { damaged } from "../columnar/bytes.js";
import { checkedShape, refuseFault } from "../columnar/checked-shape.js";
import { integer, type Slots } from "../flatbuffers/builder.js";
import type { FlatTable, FlatVector } from "../flatbuffers/table.js";

const [ENDS, XY, Z, M, TYPE, PARTS] = [0, 1, 2, 3, 6, 7];
/** The types past the curves that hold plain polygons: PolyhedralSurface, TIN and Triangle. */
const SURFACES: Readonly<Record<number, ShapeType>> = {
  15: "MultiPolygon",
  16: "MultiPolygon",
  17: "Polygon",
};
const TIN = 16;

export function typeCode(type: ShapeType): number {
  return SHAPE_TYPES.indexOf(type) + 1;
}

/** Adds a point's x and y to a list, if they are finite and all that it has. */
export function addPlainPoint(geometry: FlatTable, xy: number[]): boolean {
  const { start, count } = geometry.vector(XY, 8);
  if (count !== 2) return false;
  const x = geometry.view.getFloat64(start, true);
  const y = geometry.view.getFloat64(start + 8, true);
  if (!Number.isFinite(x) || !Number.isFinite(y)) return false;
  xy.push(x, y);
  return true;
}

/** `stated` and `dimensions` are the header's. */
export function readGeometry(geometry: FlatTable, stated: number, dimensions: Dimensions): Shape {
  // Parts may refer to the same bytes, so a small record could otherwise stand for endless geometry.
  let unspent = geometry.messageSize;

  function shapeOf(table: FlatTable, code: number, depth: number): Shape {
    const type: ShapeType | undefined = SHAPE_TYPES[code - 1] ?? SURFACES[code];
    if (type === undefined)
      throw unsupported(`geometry type ${code} cannot be read. Convert it with GDAL first.`);
    unspent -= 4 + 8 * table.vector(XY, 8).count + 4 * table.vector(ENDS, 4).count;
    if (unspent < 0) throw damaged("its geometry has more parts than its record can hold.");
    if (code === TIN || isFlat(type)) return checkedShape(flatShape(table, type, dimensions));
    if (depth > MAX_NESTING + 1) throw nestedTooDeep("its geometry");
    const parts: Shape[] = [];
    for (const member of table.tables(PARTS)) {
      const part = shapeOf(member, member.uint8(TYPE) || typeCode(PART_TYPES[type][0]), depth + 1);
      refuseFault(partTypeFault(type, part.type) ?? curvePartFault(type, part, parts));
      parts.push(part);
    }
    return assemble(type, parts, parts.length === 0 ? dimensions : "XY");
  }
  return shapeOf(geometry, stated || geometry.uint8(TYPE), 0);
}

const FLAT_TYPES = [
  "Point",
  "LineString",
  "CircularString",
  "Polygon",
  "MultiPoint",
  "MultiLineString",
] as const;

/** Whether a type has its vertices in one run, rather than in parts. */
function isFlat(type: ShapeType): type is (typeof FLAT_TYPES)[number] {
  return (FLAT_TYPES as readonly ShapeType[]).includes(type);
}

function flatShape(table: FlatTable, type: ShapeType, stated: Dimensions): Shape {
  const { coordinates, dimensions } = vertices(table, stated);
  const stride = dimensions.length;
  const point = (start: number): Shape =>
    Number.isNaN(coordinates[start]) && Number.isNaN(coordinates[start + 1])
      ? emptyShape("Point", dimensions)
      : { type: "Point", dimensions, coordinates: coordinates.slice(start, start + stride) };
  if (type === "LineString" || type === "CircularString") return { type, dimensions, coordinates };
  if (type === "Point") {
    if (coordinates.length > stride) throw damaged("a point has several vertices.");
    return coordinates.length === 0 ? emptyShape(type, dimensions) : point(0);
  }
  const runs = type === "MultiPoint" ? [] : splitRuns(table, coordinates, stride);
  if (type === "Polygon") return { type, dimensions, rings: runs };
  const parts =
    type === "MultiPoint"
      ? Array.from({ length: coordinates.length / stride }, (_, i) => point(i * stride))
      : runs.map((run) =>
          type === "MultiLineString"
            ? { type: "LineString", dimensions, coordinates: run }
            : { type: "Polygon", dimensions, rings: [run] },
        );
  return { type, dimensions, parts } as Shape;
}

/** In a file with Z or M, a geometry that has none is filled out with NaN. */
function vertices(
  table: FlatTable,
  stated: Dimensions,
): { coordinates: Float64Array; dimensions: Dimensions } {
  const { view } = table;
  const xy = table.vector(XY, 8);
  const count = xy.count / 2;
  const extra = (slot: number, declared: boolean): FlatVector | null => {
    const values = declared ? table.vector(slot, 8) : null;
    if (values === null || values.count === 0) return count === 0 ? values : null;
    if (values.count !== count) throw damaged(`${count} vertices have ${values.count} Z or M values.`);
    for (let i = 0; i < count; i++)
      if (!Number.isNaN(view.getFloat64(values.start + 8 * i, true))) return values;
    return Number.isNaN(view.getFloat64(xy.start, true)) && count === 1 ? values : null;
  };
  if (!Number.isInteger(count)) throw damaged("a vertex has an x and no y.");
  const [z, m] = [extra(Z, hasZ(stated)), extra(M, hasM(stated))];
  const dimensions = dimensionsWith(z !== null, m !== null);
  const coordinates = new Float64Array(count * dimensions.length);
  for (let i = 0, at = 0; i < count; i++) {
    coordinates[at++] = view.getFloat64(xy.start + 16 * i, true);
    coordinates[at++] = view.getFloat64(xy.start + 16 * i + 8, true);
    if (z !== null) coordinates[at++] = view.getFloat64(z.start + 8 * i, true);
    if (m !== null) coordinates[at++] = view.getFloat64(m.start + 8 * i, true);
  }
  return { coordinates, dimensions };
}

function splitRuns(table: FlatTable, coordinates: Float64Array, stride: number): Float64Array[] {
  const { start, count } = table.vector(ENDS, 4);
  if (count === 0) return coordinates.length === 0 ? [] : [coordinates];
  let from = 0;
  return Array.from({ length: count }, (_, i) => {
    const end = stride * table.view.getUint32(start + 4 * i, true);
    if (end < from || (i === count - 1 && end !== coordinates.length))
      throw damaged("the ends of its rings or lines do not match its vertices.");
    return coordinates.subarray(from, (from = end));
  });
}

/** The fields of a geometry that already has the file's dimensions. */
export function geometrySlots(shape: Shape): Slots {
  const type = integer(1, typeCode(shape.type));
  const unused = [undefined, undefined];
  if ("parts" in shape && !isFlat(shape.type))
    return [...unused, ...unused, ...unused, type, shape.parts.map(geometrySlots)];
  const { dimensions } = shape;
  const stride = dimensions.length;
  const ofPoints = shape.type === "Point" || shape.type === "MultiPoint";
  const runs: Float64Array[] = [];
  forEachSequence(shape, (run) =>
    runs.push(ofPoints && run.length === 0 ? new Float64Array(stride).fill(NaN) : run),
  );
  let count = 0;
  const ends = runs.map((run) => (count += run.length / stride));
  const ordinates = (first: number, width: number): Float64Array => {
    if (runs.length === 1 && width === stride) return runs[0];
    const values = new Float64Array(count * width);
    let at = 0;
    for (const run of runs)
      for (let i = first; i < run.length; i += stride)
        for (let k = 0; k < width; k++) values[at++] = run[i + k];
    return values;
  };
  return [
    shape.type === "MultiLineString" || (!ofPoints && runs.length > 1) ? Uint32Array.from(ends) : undefined,
    ordinates(0, 2),
    hasZ(dimensions) ? ordinates(2, 1) : undefined,
    hasM(dimensions) ? ordinates(stride - 1, 1) : undefined,
    ...unused,
    type,
  ];
}
