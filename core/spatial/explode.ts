import { located } from "../errors.js";
import { membersOf } from "../geometry/parts.js";
import type { Shape } from "../geometry/shape.js";
import { GeometryColumn } from "../table/geometry-column.js";
import { activeGeometry, geometryName } from "../table/geometry-role.js";
import { putColumns, takeRows } from "../table/primitives.js";
import type { Table } from "../table/table.js";

/** A table with a row for each piece of each geometry, and its other values repeated. A null stays as one row. */
export function rowPerPiece(table: Table, piecesOf: (shape: Shape, row: number) => readonly Shape[]): Table {
  const column = activeGeometry(table);
  const rows: number[] = [];
  const pieces: (Shape | null)[] = [];
  for (let row = 0; row < table.length; row++) {
    try {
      const shape = column.shapeAt(row);
      for (const piece of shape === null ? [null] : piecesOf(shape, row)) {
        rows.push(row);
        pieces.push(piece);
      }
    } catch (error) {
      throw located(`row ${row}`, error);
    }
  }
  const geometry = GeometryColumn.fromShapes(column.engine, column.crs, rows.length, (row) => pieces[row]);
  return withGeometryAt(table, Int32Array.from(rows), geometry);
}

/** Some rows of a table, with new geometry for each. */
export function withGeometryAt(table: Table, rows: Int32Array, geometry: GeometryColumn): Table {
  const same = rows.length === table.length && rows.every((row, position) => row === position);
  return putColumns(
    same ? table : takeRows(table, rows),
    new Map([[geometryName(table) as string, geometry]]),
  );
}

/** A row for each member of a Multi type or a collection. An empty geometry keeps its row. */
export function explode(table: Table): Table {
  return rowPerPiece(table, (shape) => {
    const members = membersOf(shape);
    return members.length > 0 ? members : [shape];
  });
}
