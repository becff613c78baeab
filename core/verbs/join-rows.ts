import type { Pairs } from "../backend/typeclass.js";
import { badInput, describeValue } from "../errors.js";
import type { Column } from "../table/column.js";
import { rebuild } from "../table/primitives.js";
import { columnOf, namedColumns } from "../table/table.js";
import type { Table } from "../table/table.js";

/** What is added to a name that both sides have, on the left and on the right. */
export type Suffix = readonly [left: string, right: string];

/** One side of a join, and the columns of it that the result keeps. */
export interface JoinSide {
  readonly table: Table;
  readonly columns: readonly string[];
}

/** A key of an attribute join, which is one column in the result, under its left name. */
export interface SharedKey {
  readonly left: string;
  readonly right: string;
  /** Its values in the result, when they are not all the left side's. */
  readonly column: Column | null;
}

/** The table with a row for each pair: the left side's columns, then the right's. -1 gives nulls. */
export function joinRows(
  x: JoinSide,
  y: JoinSide,
  pairs: Pairs,
  suffix: Suffix = ["_x", "_y"],
  keys: readonly SharedKey[] = [],
): Table {
  if (!Array.isArray(suffix) || suffix.length !== 2 || suffix.some((part) => typeof part !== "string")) {
    throw badInput(`suffix must be two texts, such as ["_x", "_y"], not ${describeValue(suffix)}.`);
  }
  const taken = new Set([...x.columns, ...y.columns]);
  const namesFor = (own: JoinSide, other: JoinSide, ending: string): Map<string, string> => {
    const clashes = new Set(ending === "" ? [] : other.columns);
    if (own === x) for (const key of keys) clashes.delete(key.left);
    return new Map(
      own.columns.map((old) => {
        let name = old;
        if (clashes.has(old)) while (taken.has(name)) name += ending;
        taken.add(name);
        return [old, name];
      }),
    );
  };
  const [left, right] = [namesFor(x, y, suffix[0]), namesFor(y, x, suffix[1])];
  const sameRows = isEveryRow(pairs.left, x.table.length);
  const gather = (
    { table }: JoinSide,
    names: Map<string, string>,
    rows: Int32Array | null,
  ): [string, Column][] =>
    [...names].map(([old, name]) => [name, rows ? columnOf(table, old).take(rows) : columnOf(table, old)]);
  const columns = namedColumns([
    ...gather(x, left, sameRows ? null : pairs.left),
    ...gather(y, right, pairs.right),
  ]);
  for (const key of keys) {
    if (key.column) columns.set(key.left, key.column);
    right.set(key.right, key.left);
  }
  return rebuild(x.table, {
    columns,
    length: sameRows ? undefined : pairs.left.length,
    names: left,
    merge: { how: "join", sources: [{ table: y.table, names: right }] },
  });
}

function isEveryRow(rows: Int32Array, length: number): boolean {
  if (rows.length !== length) return false;
  for (let row = 0; row < length; row++) if (rows[row] !== row) return false;
  return true;
}
