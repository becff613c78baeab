import { sameShape } from "../geometry/same-shape.js";
import { NumberColumn, TextColumn } from "./column.js";
import type { Column } from "./column.js";
import { GeometryColumn } from "./geometry-column.js";
import type { Groups } from "./groups.js";
import { keyCodes } from "./key-codes.js";

/** The first row whose value is not that of its group's first row, or -1. Two nulls are the same. */
export function firstChange(column: Column, groups: Groups): number {
  if (column instanceof NumberColumn) return changeInNumbers(column.values, 1, groups);
  const { ids, first } = groups;
  if (column instanceof GeometryColumn && column.engine.codec) {
    const points = column.flatPoints;
    if (points) return changeInNumbers(points.coordinates, points.stride, groups);
    const models = Array.from(first, (row) => column.shapeAt(row));
    return ids.findIndex((id, row) => !sameShape(column.shapeAt(row), models[id]));
  }
  const codes = column instanceof TextColumn ? column.codes : keyCodes([column], column.length).ids;
  for (let row = 0; row < ids.length; row++) if (codes[row] !== codes[first[ids[row]]]) return row;
  return -1;
}

function changeInNumbers(values: Float64Array, stride: number, { ids, first }: Groups): number {
  for (let row = 0; row < ids.length; row++) {
    for (let axis = 0; axis < stride; axis++) {
      const a = values[row * stride + axis];
      const b = values[first[ids[row]] * stride + axis];
      if (a !== b && (a === a || b === b)) return row;
    }
  }
  return -1;
}
