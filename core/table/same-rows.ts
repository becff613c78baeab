import { sameShape } from "../geometry/same-shape.js";
import { NumberColumn, TextColumn } from "./column.js";
import type { Column } from "./column.js";
import { GeometryColumn } from "./geometry-column.js";
import { keyCodes } from "./key-codes.js";

/** Tells whether two rows of a column have the same value. Two nulls do. */
export function rowComparer(column: Column): (a: number, b: number) => boolean {
  if (column instanceof NumberColumn) {
    const { values } = column;
    return (a, b) => values[a] === values[b] || (values[a] !== values[a] && values[b] !== values[b]);
  }
  if (column instanceof GeometryColumn && column.engine.codec)
    return (a, b) => sameShape(column.shapeAt(a), column.shapeAt(b));
  const codes = column instanceof TextColumn ? column.codes : keyCodes([column], column.length).ids;
  return (a, b) => codes[a] === codes[b];
}
