import type { Storage } from "geoframe/core";
import { ArrayBuilder, fromShapes } from "./builder.js";
import { GeoArrowGeometry } from "./geometry.js";
import { isNull, isPointArray, pointArray, withNull } from "./layout.js";
import type { GeoArrowColumn, GeometryArray, NativeArray, Validity } from "./layout.js";
import { shapeAt } from "./reader.js";

function fromPoints(xy: Float64Array): NativeArray {
  const length = xy.length / 2;
  let coordinates = xy;
  let validity: Validity = null;
  for (let row = 0; row < length; row++) {
    const noX = Number.isNaN(xy[2 * row]);
    const noY = Number.isNaN(xy[2 * row + 1]);
    if (noX || noY) validity = withNull(validity, length, row);
    if (noX === noY) continue;
    if (coordinates === xy) coordinates = xy.slice();
    coordinates.fill(NaN, 2 * row, 2 * row + 2);
  }
  return pointArray(coordinates, "XY", validity);
}

/** Points are copied. Anything larger is only referred to, so the cost does not depend on its vertices. */
export function take(column: GeoArrowColumn, rows: Int32Array): GeoArrowColumn {
  if (isPointArray(column)) return takePoints(column, rows);
  const { length } = rows;
  if (column.layout !== "selection")
    return { layout: "selection", length, source: column, rows: rows.slice() };
  const sourceRows = new Int32Array(length);
  for (let i = 0; i < length; i++) sourceRows[i] = rows[i] < 0 ? -1 : column.rows[rows[i]];
  return { layout: "selection", length, source: column.source, rows: sourceRows };
}

function takePoints(points: NativeArray, rows: Int32Array): NativeArray {
  const stride = points.dimensions.length;
  const source = points.coordinates;
  const target = new Float64Array(rows.length * stride);
  let validity: Validity = null;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (row < 0 || isNull(points.validity, row)) {
      validity = withNull(validity, rows.length, i);
      for (let k = 0; k < stride; k++) target[i * stride + k] = NaN;
    } else {
      target[i * stride] = source[row * stride];
      target[i * stride + 1] = source[row * stride + 1];
      for (let k = 2; k < stride; k++) target[i * stride + k] = source[row * stride + k];
    }
  }
  return pointArray(target, points.dimensions, validity);
}

function concat(columns: readonly GeoArrowColumn[]): GeoArrowColumn {
  const length = columns.reduce((sum, column) => sum + column.length, 0);
  if (columns.length === 1) return columns[0];
  if (columns.length > 0 && columns.every(isPointArray)) {
    const { dimensions } = columns[0];
    if (columns.every((points) => points.dimensions === dimensions)) return concatPoints(columns, length);
  }
  const { source, rows } = distinctRows(columns, length);
  return source.length === length ? source : take(source, rows);
}

function concatPoints(arrays: readonly NativeArray[], length: number): NativeArray {
  const { dimensions } = arrays[0];
  const coordinates = new Float64Array(length * dimensions.length);
  let validity: Validity = null;
  let start = 0;
  for (const points of arrays) {
    coordinates.set(points.coordinates, start * dimensions.length);
    for (let row = 0; points.validity !== null && row < points.length; row++) {
      if (isNull(points.validity, row)) validity = withNull(validity, length, start + row);
    }
    start += points.length;
  }
  return pointArray(coordinates, dimensions, validity);
}

/** Copies each geometry that the columns refer to once, and gives the place of each of their rows. */
function distinctRows(
  columns: readonly GeoArrowColumn[],
  length: number,
): { source: GeometryArray; rows: Int32Array } {
  const builder = new ArrayBuilder();
  const rows = new Int32Array(length);
  const copies = new Map<GeometryArray, Map<number, number>>();
  let next = 0;
  for (const column of columns) {
    const selected = column.layout === "selection" ? column.rows : null;
    const source = column.layout === "selection" ? column.source : column;
    const places = copies.get(source) ?? new Map<number, number>();
    copies.set(source, places);
    for (let i = 0; i < column.length; i++) {
      const row = selected === null ? i : selected[i];
      let place = places.get(row);
      if (place === undefined) {
        place = builder.length;
        if (selected !== null) places.set(row, place);
        builder.add(shapeAt(column, i));
      }
      rows[next++] = place;
    }
  }
  return { source: builder.finish(), rows };
}

export const storage: Required<Storage<GeoArrowGeometry, GeoArrowColumn>> = {
  fromValues: (values) => fromShapes(values.length, (row) => values[row]?.shape ?? null),
  get(column, row) {
    const shape = shapeAt(column, row);
    return shape === null ? null : new GeoArrowGeometry(shape);
  },
  take,
  concat,
  fromShapes,
  fromPoints,
  shapeAt,
  fromGeoArrow: (array) => ({ ...array, layout: "native" }),
  toGeoArrow: (column) => (column.layout === "native" ? column : undefined),
};
