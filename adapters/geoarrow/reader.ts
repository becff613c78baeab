import { emptyShape } from "geoframe/core";
import type { Shape } from "geoframe/core";
import { childAt, isNull } from "./layout.js";
import type { GeoArrowColumn, NativeArray, NativeType } from "./layout.js";

const PART_TYPES = { MultiPoint: "Point", MultiLineString: "LineString", MultiPolygon: "Polygon" } as const;

/** The shape in a row. Its lines and rings are views of the column's buffer. */
export function shapeAt(column: GeoArrowColumn, row: number): Shape | null {
  switch (column.layout) {
    case "selection":
      return column.rows[row] < 0 ? null : shapeAt(column.source, column.rows[row]);
    case "union":
      return shapeAt(childAt(column, row), column.offsets[row]);
    case "native":
      return isNull(column.validity, row) ? null : nativeShape(column, column.type, 0, row);
    case "collection": {
      if (isNull(column.validity, row)) return null;
      const parts = listAt(column.offsets, row, (member) => shapeAt(column.members, member) as Shape);
      return { type: "GeometryCollection", dimensions: column.dimensions, parts };
    }
  }
}

function nativeShape(array: NativeArray, type: NativeType, level: number, index: number): Shape {
  const { dimensions, offsets } = array;
  switch (type) {
    case "Point": {
      const start = index * dimensions.length;
      if (Number.isNaN(array.coordinates[start])) return emptyShape(type, dimensions);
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
  { coordinates, dimensions, offsets }: NativeArray,
  level: number,
  index: number,
): Float64Array {
  const stride = dimensions.length;
  return coordinates.subarray(offsets[level][index] * stride, offsets[level][index + 1] * stride);
}

function listAt<T>(offsets: Int32Array, index: number, itemAt: (index: number) => T): T[] {
  const items: T[] = [];
  for (let i = offsets[index]; i < offsets[index + 1]; i++) items.push(itemAt(i));
  return items;
}
