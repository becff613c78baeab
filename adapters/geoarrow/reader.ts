import { readGeoArrow } from "geoframe/core";
import type { Shape } from "geoframe/core";
import { childAt, isNull } from "./layout.js";
import type { GeoArrowColumn } from "./layout.js";

/** The shape in a row. Its lines and rings are views of the column's buffer. */
export function shapeAt(column: GeoArrowColumn, row: number): Shape | null {
  switch (column.layout) {
    case "selection":
      return column.rows[row] < 0 ? null : shapeAt(column.source, column.rows[row]);
    case "union":
      return shapeAt(childAt(column, row), column.offsets[row]);
    case "native":
      return readGeoArrow(column, row);
    case "collection": {
      if (isNull(column.validity, row)) return null;
      const parts: Shape[] = [];
      for (let i = column.offsets[row]; i < column.offsets[row + 1]; i++)
        parts.push(shapeAt(column.members, i) as Shape);
      return { type: "GeometryCollection", dimensions: column.dimensions, parts };
    }
  }
}
