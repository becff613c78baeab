import { planarArea, planarCentroid, planarLength } from "geoframe/core";
import type { Shape } from "geoframe/core";
import { fromShapes } from "./builder.js";
import { convexHull } from "./convex-hull.js";
import { isNull, isPointArray } from "./layout.js";
import type { GeoArrowColumn } from "./layout.js";
import { shapeAt } from "./reader.js";
import { repeatNumbers, withoutRepeats } from "./repeats.js";
import { take } from "./storage.js";

export function areas(column: GeoArrowColumn): Float64Array {
  return measureRows(column, planarArea);
}

export function lengths(column: GeoArrowColumn): Float64Array {
  return measureRows(column, planarLength);
}

export function centroids(column: GeoArrowColumn): GeoArrowColumn {
  return isPointArray(column) && column.dimensions === "XY" ? column : mapRows(column, planarCentroid);
}

export function convexHulls(column: GeoArrowColumn): GeoArrowColumn {
  return mapRows(column, convexHull);
}

/** Answers only for points, all of which are valid if they are finite. */
export function invalidReasons(column: GeoArrowColumn): null[] | undefined {
  if (!isPointArray(column)) return undefined;
  const { coordinates, length } = column;
  for (let at = 0, stride = column.dimensions.length; at < coordinates.length; at += stride) {
    const isEmpty = Number.isNaN(coordinates[at]);
    if (!isEmpty && !Number.isFinite(coordinates[at] + coordinates[at + 1])) return undefined;
  }
  return new Array<null>(length).fill(null);
}

function measureRows(column: GeoArrowColumn, measure: (shape: Shape) => number): Float64Array {
  const { distinct, places } = withoutRepeats(column);
  const values = new Float64Array(distinct.length);
  if (isPointArray(distinct)) {
    for (let row = 0; row < values.length; row++) if (isNull(distinct.validity, row)) values[row] = NaN;
    return values;
  }
  for (let row = 0; row < values.length; row++) {
    const shape = shapeAt(distinct, row);
    values[row] = shape === null ? NaN : measure(shape);
  }
  return repeatNumbers(values, places, 1);
}

function mapRows(column: GeoArrowColumn, change: (shape: Shape) => Shape): GeoArrowColumn {
  const { distinct, places } = withoutRepeats(column);
  const changed = fromShapes(distinct.length, (row) => {
    const shape = shapeAt(distinct, row);
    return shape === null ? null : change(shape);
  });
  return places === null ? changed : take(changed, places);
}
