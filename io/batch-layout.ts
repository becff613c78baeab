import { badInput, quote } from "../core/errors.js";
import type { Column } from "../core/table/column.js";
import { GeometryColumn } from "../core/table/geometry-column.js";
import type { Table } from "../core/table/table.js";

/** What each column has been in the batches so far. */
export type Layout = ReadonlyMap<string, string>;

const FIX = "A stream is read only once, so read from a path or a Blob instead";

/** Refuses a batch that contradicts those already handed out. A column of nothing but nulls contradicts none. */
export function requireSameColumns(earlier: Layout | undefined, table: Table): Layout {
  const layout = new Map(earlier);
  for (const [name, column] of table.columns) {
    const [before, now] = [earlier === undefined ? "null" : earlier.get(name), describe(column)];
    if (before === undefined)
      throw badInput(`column ${quote(name)} is not in the first batch. ${FIX}, or pass columns.`);
    if (before !== "null" && now !== "null" && before !== now) {
      const option = column instanceof GeometryColumn ? "crs" : "types";
      throw badInput(
        `column ${quote(name)} was ${before} in earlier batches, but is ${now} in a later one. ${FIX}, or pass ${option}.`,
      );
    }
    if (before === "null") layout.set(name, now);
  }
  return layout;
}

function describe(column: Column): string {
  return column instanceof GeometryColumn ? `geometry in ${column.crs ?? "no CRS"}` : column.type;
}
