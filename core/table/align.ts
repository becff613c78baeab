import { requireSameCrs } from "../crs/crs.js";
import { GeometryColumn } from "./geometry-column.js";
import { geometryOf } from "./geometry-role.js";
import { rebuild } from "./primitives.js";
import type { Table } from "./table.js";

/** A table made ready to lie beside `left`: checked for its CRS, and moved to its engine where codecs allow. */
export function alignedWith(left: Table, table: Table): Table {
  const [model, own] = [geometryOf(left), geometryOf(table)];
  if (model === null || own === null) return table;
  requireSameCrs(model.crs, own.crs);
  const { engine } = model;
  if (engine === own.engine || !engine.codec || !own.engine.codec) return table;
  const moved = [...table.columns].map(
    ([name, column]) =>
      [
        name,
        column instanceof GeometryColumn && column.engine === own.engine ? column.to(engine) : column,
      ] as const,
  );
  return rebuild(table, { columns: new Map(moved) });
}
