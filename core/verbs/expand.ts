import { badInput, quote } from "../errors.js";
import { repeatedRows } from "../table/cells.js";
import type { Column } from "../table/column.js";
import { rebuild } from "../table/primitives.js";
import type { Source } from "../table/primitives.js";
import { namedColumns } from "../table/table.js";
import type { Table } from "../table/table.js";
import { requireFew } from "./limits.js";
import { sameNames } from "./select.js";

/** What the cells of one column hold: a run of items for each row. */
export interface Contents {
  /** The items, as the columns that take this one's place. */
  readonly columns: ReadonlyMap<string, Column>;
  /** For each row, the position of its first item, and how many it has. */
  readonly starts: Int32Array;
  readonly sizes: Int32Array;
  /** The table that the items are the rows of, whose roles come with them. */
  readonly source?: Source;
}

/** The start of each run, when runs of these sizes lie end to end. */
export function runStarts(sizes: Int32Array): Int32Array {
  let total = 0;
  return sizes.map((size) => (total += size) - size);
}

/** A row for each item in some columns, which go in step. A lone item is repeated. */
export function expand(table: Table, contents: ReadonlyMap<string, Contents>, keepEmpty: boolean): Table {
  const counts = itemCounts(table.length, contents, keepEmpty);
  requireFew(
    counts.reduce((total, count) => total + count, 0),
    "rows",
    "Work on fewer rows at a time.",
  );
  const rows = repeatedRows(counts);
  const firstRows = runStarts(counts);
  const columns = [...table.columns].flatMap(([name, column]): [string, Column][] => {
    const inner = contents.get(name);
    if (!inner) return [[name, column.take(rows)]];
    const { starts, sizes } = inner;
    const items = rows.map((row, i) =>
      sizes[row] === 0 ? -1 : starts[row] + ((i - firstRows[row]) % sizes[row]),
    );
    return [...inner.columns].map(([part, values]) => [part, values.take(items)]);
  });
  const sources = [...contents.values()].flatMap(({ source }) => source ?? []);
  return rebuild(table, {
    columns: namedColumns(columns),
    length: rows.length,
    names: sameNames([...table.columns.keys()].filter((name) => !contents.get(name)?.source)),
    merge: { how: "unnest", sources },
  });
}

function itemCounts(length: number, contents: ReadonlyMap<string, Contents>, keepEmpty: boolean): Int32Array {
  const counts = new Int32Array(length).fill(1);
  for (const [name, { sizes }] of contents) {
    for (let row = 0; row < length; row++) {
      const size = keepEmpty ? Math.max(1, sizes[row]) : sizes[row];
      if (counts[row] === 1) counts[row] = size;
      else if (size !== 1 && size !== counts[row]) {
        throw badInput(
          `row ${row} has ${size} items in column ${quote(name)}, and ${counts[row]} in an earlier one. ` +
            "Columns taken together must agree. For every pairing, take them one at a time.",
        );
      }
    }
  }
  return counts;
}
