import type { Box } from "geoframe/core";
import { childAt, isPointArray, pointArray } from "./layout.js";
import type { GeoArrowColumn, NativeArray } from "./layout.js";
import { repeatNumbers, withoutRepeats } from "./repeats.js";

/** xmin, ymin, xmax and ymax for each row, all NaN for a null or empty one. */
export function boxes(column: GeoArrowColumn): Float64Array {
  const { distinct, places } = withoutRepeats(column);
  const result = new Float64Array(4 * distinct.length);
  for (let row = 0, at = 0; row < distinct.length; row++, at += 4) {
    result[at] = result[at + 1] = Infinity;
    result[at + 2] = result[at + 3] = -Infinity;
    extendByRow(result, at, distinct, row);
    if (result[at] === Infinity) result.fill(NaN, at, at + 4);
  }
  return repeatNumbers(result, places, 4);
}

export function boundingBox(column: GeoArrowColumn): Box | null {
  const box = Float64Array.of(Infinity, Infinity, -Infinity, -Infinity);
  if (isPointArray(column)) extendByVertices(box, 0, column, 0, column.length);
  else {
    const { distinct } = withoutRepeats(column);
    for (let row = 0; row < distinct.length; row++) extendByRow(box, 0, distinct, row);
  }
  const [xmin, ymin, xmax, ymax] = box;
  return xmin <= xmax ? { xmin, ymin, xmax, ymax } : null;
}

/** The box around the boxes of some rows. */
export function boxAround(rowBoxes: Float64Array): Box | null {
  return boundingBox(pointArray(rowBoxes, "XY", null));
}

function extendByRow(target: Float64Array, at: number, column: GeoArrowColumn, row: number): void {
  switch (column.layout) {
    case "selection":
      if (column.rows[row] >= 0) extendByRow(target, at, column.source, column.rows[row]);
      break;
    case "union":
      extendByRow(target, at, childAt(column, row), column.offsets[row]);
      break;
    case "collection":
      for (let member = column.offsets[row]; member < column.offsets[row + 1]; member++) {
        extendByRow(target, at, column.members, member);
      }
      break;
    case "native": {
      let start = row;
      let end = row + 1;
      for (const level of column.offsets) {
        start = level[start];
        end = level[end];
      }
      extendByVertices(target, at, column, start, end);
    }
  }
}

function extendByVertices(
  target: Float64Array,
  at: number,
  array: NativeArray,
  start: number,
  end: number,
): void {
  const { coordinates } = array;
  const stride = array.dimensions.length;
  for (let i = start * stride; i < end * stride; i += stride) {
    const x = coordinates[i];
    const y = coordinates[i + 1];
    if (x < target[at]) target[at] = x;
    if (y < target[at + 1]) target[at + 1] = y;
    if (x > target[at + 2]) target[at + 2] = x;
    if (y > target[at + 3]) target[at + 3] = y;
  }
}
