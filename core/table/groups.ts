import { describeValue } from "../errors.js";
import { gatherIntegers, rowRange } from "./cells.js";
import { NumberColumn } from "./column.js";
import type { Column } from "./column.js";
import { keyCodes } from "./key-codes.js";
import { isOrdered, sortedRows } from "./order.js";

/** Rows divided into numbered groups. */
export class Groups {
  private layout: { readonly starts: Int32Array; readonly rows: Int32Array } | null = null;

  constructor(
    /** The key columns, whole. */
    readonly keys: ReadonlyMap<string, Column>,
    /** The group of each row. */
    readonly ids: Int32Array,
    /** The first row of each group. */
    readonly first: Int32Array,
  ) {}

  /** Groups by some columns. With none there is one group, even of no rows. */
  static by(keys: ReadonlyMap<string, Column>, length: number, order: "key" | "appearance"): Groups {
    if (keys.size === 0) return new Groups(keys, new Int32Array(length), Int32Array.of(length > 0 ? 0 : -1));
    const columns = [...keys.values()];
    const { ids, first } = keyCodes(columns, length);
    if (order === "appearance") return new Groups(keys, ids, first);

    const sortKeys = columns.map((column) => ({ column: sortable(column.take(first)), descending: false }));
    const sorted = sortedRows(sortKeys, first.length);
    const places = new Int32Array(sorted.length);
    for (let place = 0; place < sorted.length; place++) places[sorted[place]] = place;
    for (let row = 0; row < length; row++) ids[row] = places[ids[row]];
    return new Groups(
      keys,
      ids,
      sorted.map((id) => first[id]),
    );
  }

  /** A group for each row. */
  static ofRows(keys: ReadonlyMap<string, Column>, length: number): Groups {
    const rows = rowRange(0, length);
    return new Groups(keys, rows, rows);
  }

  get count(): number {
    return this.first.length;
  }

  /** Every row, group by group. Group `id` runs from `starts[id]` to `starts[id + 1]`. */
  get members(): { readonly starts: Int32Array; readonly rows: Int32Array } {
    return (this.layout ??= bucketRows(this.ids, this.count));
  }

  /** The rows of one group, ascending. */
  rowsOf(id: number): Int32Array {
    const { starts, rows } = this.members;
    return rows.subarray(starts[id], starts[id + 1]);
  }

  /** Some rows, group by group. Those of one group stay in the order given. */
  gather(rows: Int32Array): Int32Array {
    return this.count === 1
      ? rows
      : gatherIntegers(rows, bucketRows(gatherIntegers(this.ids, rows), this.count).rows);
  }

  /** The key columns, with one row for each group. */
  keyColumns(): Map<string, Column> {
    return new Map([...this.keys].map(([name, column]) => [name, column.take(this.first)]));
  }

  /** Names a group in a message. */
  describe(id: number): string {
    const show = (value: unknown): string =>
      value instanceof Date ? value.toISOString() : describeValue(value);
    const keys = [...this.keys].map(([name, column]) => `${name} = ${show(column.get(this.first[id]))}`);
    return keys.length === 0 ? `group ${id}` : `group ${keys.join(", ")}`;
  }
}

/** Keys that have no order, such as geometry, stay in order of first appearance, with null last. */
function sortable(column: Column): Column {
  if (isOrdered(column.type)) return column;
  const { ids } = keyCodes([column], column.length);
  return NumberColumn.of(Float64Array.from(ids, (id, row) => (column.isNull(row) ? NaN : id)));
}

/** A stable counting sort of positions by their ids. */
export function bucketRows(ids: Int32Array, count: number): { starts: Int32Array; rows: Int32Array } {
  const starts = new Int32Array(count + 1);
  for (let row = 0; row < ids.length; row++) starts[ids[row] + 1]++;
  for (let id = 0; id < count; id++) starts[id + 1] += starts[id];
  const next = starts.slice(0, count);
  const rows = new Int32Array(ids.length);
  for (let row = 0; row < ids.length; row++) rows[next[ids[row]]++] = row;
  return { starts, rows };
}

/** How a table is grouped. The groups are worked out when first needed, and again only if a key changes. */
export class Grouping {
  private known: Groups | null = null;

  constructor(
    readonly keys: readonly string[],
    /** Whether each row is its own group. The keys then only say what `summarise` keeps. */
    readonly rowwise = false,
  ) {}

  groups(keys: ReadonlyMap<string, Column>, length: number): Groups {
    if (this.rowwise) return Groups.ofRows(keys, length);
    const { known } = this;
    if (known && [...keys].every(([name, column]) => known.keys.get(name) === column)) return known;
    return (this.known = Groups.by(keys, length, "key"));
  }
}
