import { bitAt } from "./bitmap.js";
import { emptyShape } from "./shape.js";
import type { Dimensions, Shape } from "./shape.js";

/** Geometries of one type and one set of dimensions, in GeoArrow's interleaved layout. Nobody may change its buffers. */
export interface GeoArrowArray {
  readonly length: number;
  readonly type: "Point" | "LineString" | "Polygon" | "MultiPoint" | "MultiLineString" | "MultiPolygon";
  readonly dimensions: Dimensions;
  /** A set bit, least significant first, for each row that is not null. `null` when none is. */
  readonly validity: Uint8Array | null;
  /**
   * One buffer for each level of lists, outermost first, which runs from 0 to the length of the next. The last
   * counts vertices. Points have none, and a null row's list is empty.
   */
  readonly offsets: readonly Int32Array[];
  /** An empty or null point is all NaN. */
  readonly coordinates: Float64Array;
}

/** The names of the lists above the vertices, for each type that GeoArrow stores so. */
export const NATIVE_LEVELS: Readonly<Record<GeoArrowArray["type"], readonly string[]>> = {
  Point: [],
  LineString: ["vertices"],
  Polygon: ["rings", "vertices"],
  MultiPoint: ["points"],
  MultiLineString: ["linestrings", "vertices"],
  MultiPolygon: ["polygons", "rings", "vertices"],
};

const PART_TYPES = { MultiPoint: "Point", MultiLineString: "LineString", MultiPolygon: "Polygon" } as const;

/** The shape in a row, unchecked. Its lines and rings are views of the array's buffer. */
export function readGeoArrow(array: GeoArrowArray, row: number): Shape | null {
  const { validity } = array;
  return validity !== null && !bitAt(validity, row) ? null : nativeShape(array, array.type, 0, row);
}

function nativeShape(array: GeoArrowArray, type: GeoArrowArray["type"], level: number, index: number): Shape {
  const { dimensions, offsets } = array;
  switch (type) {
    case "Point": {
      const start = index * dimensions.length;
      if (Number.isNaN(array.coordinates[start]) && Number.isNaN(array.coordinates[start + 1]))
        return emptyShape(type, dimensions);
      // A copy this small is quicker to make than a view, and does not keep the column alive.
      const coordinates = new Float64Array(dimensions.length);
      for (let i = 0; i < coordinates.length; i++) coordinates[i] = array.coordinates[start + i];
      return { type, dimensions, coordinates };
    }
    case "LineString":
      return { type, dimensions, coordinates: vertices(array, level, index) };
    case "Polygon":
      return { type, dimensions, rings: listAt(offsets[level], index, (i) => vertices(array, level + 1, i)) };
    default: {
      const parts = listAt(offsets[level], index, (i) => nativeShape(array, PART_TYPES[type], level + 1, i));
      return { type, dimensions, parts } as Shape;
    }
  }
}

function vertices(
  { coordinates, dimensions, offsets }: GeoArrowArray,
  level: number,
  index: number,
): Float64Array {
  const stride = dimensions.length;
  return coordinates.subarray(offsets[level][index] * stride, offsets[level][index + 1] * stride);
}

export function listAt<T>(offsets: Int32Array, index: number, itemAt: (index: number) => T): T[] {
  const items: T[] = [];
  for (let i = offsets[index]; i < offsets[index + 1]; i++) items.push(itemAt(i));
  return items;
}
