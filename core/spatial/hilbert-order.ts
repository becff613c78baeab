import { HILBERT_LEVELS, hilbertDistance } from "../geometry/hilbert.js";
import { NumberColumn } from "../table/column.js";
import { activeGeometry } from "../table/geometry-role.js";
import { sortedRows } from "../table/order.js";
import { takeRows } from "../table/primitives.js";
import type { Table } from "../table/table.js";

/** Sorts rows along a Hilbert curve over their box. Null and empty geometries come last. */
export function arrangeHilbert(table: Table): Table {
  const { vector, bbox } = activeGeometry(table);
  if (bbox === null) return table;
  const boxes = vector.boxes();
  const distances = new Float64Array(table.length).map((_, row) => {
    const box = {
      xmin: boxes[4 * row],
      ymin: boxes[4 * row + 1],
      xmax: boxes[4 * row + 2],
      ymax: boxes[4 * row + 3],
    };
    return Number.isNaN(box.xmin) ? NaN : hilbertDistance(box, bbox, HILBERT_LEVELS);
  });
  return takeRows(
    table,
    sortedRows([{ column: NumberColumn.of(distances), descending: false }], table.length),
  );
}
