import { hasM, hasZ } from "../geometry/shape.js";
import { simpleParts } from "../geometry/traverse.js";
import { NumberColumn } from "../table/column.js";
import { activeGeometry } from "../table/geometry-role.js";
import { rebuild } from "../table/primitives.js";
import type { Table } from "../table/table.js";

/** A vertex, and where it is. Positions start at 0. `z` and `m` are there if any geometry has them. */
export interface CoordinateRow {
  row: number;
  /** The position of its point, line or polygon in the geometry. */
  part: number;
  /** 0 for a shell and more for a hole, or null outside a polygon. */
  ring: number | null;
  x: number;
  y: number;
  z?: number | null;
  m?: number | null;
}

/** A plain table with a row for each vertex. Curves are linearised. */
export function coordinates(table: Table): Table {
  const { vector } = activeGeometry(table);
  const names = ["row", "part", "ring", "x", "y", "z", "m"];
  const values = names.map((): number[] => []);
  const [rows, parts, rings, xs, ys, zs, ms] = values;
  let [anyZ, anyM] = [false, false];
  for (let row = 0; row < table.length; row++) {
    const shape = vector.straightShapeAt(row);
    if (shape === null) continue;
    const [stride, z, m] = [shape.dimensions.length, hasZ(shape.dimensions), hasM(shape.dimensions)];
    [anyZ, anyM] = [anyZ || z, anyM || m];
    for (const [position, part] of simpleParts(shape).entries()) {
      for (const [ring, run] of ("rings" in part ? part.rings : [part.coordinates]).entries()) {
        for (let i = 0; i < run.length; i += stride) {
          rows.push(row);
          parts.push(position);
          rings.push("rings" in part ? ring : NaN);
          xs.push(run[i]);
          ys.push(run[i + 1]);
          zs.push(z ? run[i + 2] : NaN);
          ms.push(m ? run[i + stride - 1] : NaN);
        }
      }
    }
  }
  const columns = new Map(names.map((name, i) => [name, NumberColumn.of(new Float64Array(values[i]))]));
  if (!anyZ) columns.delete("z");
  if (!anyM) columns.delete("m");
  return rebuild({ ...table, roles: [] }, { columns, length: rows.length, grouping: null });
}
