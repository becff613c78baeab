import { at, badInput, quote } from "../errors.js";
import { alignedWith } from "../table/align.js";
import type { Column } from "../table/column.js";
import { rebuild, stickyColumns, takeRows } from "../table/primitives.js";
import type { Table } from "../table/table.js";
import { placeOf } from "./bind-rows.js";
import type { Labelled } from "./bind-rows.js";

/** The columns of one or more tables, side by side. A table of one row is repeated. */
export function bindCols(entries: readonly Labelled[]): Table {
  const [longLabel, { length }] = entries.find(([, table]) => table.length !== 1) ?? entries[0];
  const lead = entries.find(([, { columns }]) =>
    [...columns.values()].some(({ type }) => type === "geometry"),
  );
  const columns = new Map<string, Column>();
  const [first, ...sources] = entries.map(([label, given]) =>
    at(placeOf(label), () => {
      if (given.length !== length && given.length !== 1) {
        throw badInput(
          `it has ${given.length} rows, and ${placeOf(longLabel)} has ${length}. To match rows by a key, use a join.`,
        );
      }
      const sized = given.length === length ? given : takeRows(given, new Int32Array(length));
      const table = lead ? alignedWith(lead[1], sized) : sized;
      for (const [name, column] of table.columns) {
        // Two selections from one frame both have its sticky columns, unasked.
        const repeat = columns.get(name) === column && stickyColumns(table).includes(name);
        if (columns.has(name) && !repeat)
          throw badInput(`an earlier frame also has a column ${quote(name)}. Rename or drop one first.`);
        columns.set(name, column);
      }
      return { table };
    }),
  );
  return rebuild(first.table, { columns, merge: { how: "bindCols", sources } });
}
