import { badInput, GeoframeError } from "../../errors.js";
import { LAST_INSTANT } from "../../table/calendar.js";
import { columnOfType } from "../../table/column-from.js";
import { BooleanColumn, NumberColumn, TextColumn, UNKNOWN } from "../../table/column.js";
import type { Column, ColumnType } from "../../table/column.js";
import { keyCodes } from "../../table/key-codes.js";
import { isOrdered } from "../../table/order.js";
import type { CallNode } from "../node.js";

export type Options = NonNullable<CallNode["options"]>;

/** Computes `length` rows. A constant comes as a column of one row. */
export type ScalarFunction = (length: number, args: readonly Column[], options: Options) => Column;

/** `row & rowMask(column)` is the row to read: itself, or 0 for a constant. */
export function rowMask(column: Column): number {
  return column.length === 1 ? 0 : -1;
}

/** A column as doubles, with NaN for null. Booleans are 0 and 1, and dates are milliseconds if allowed. */
export function numbersOf(column: Column, user: string, dates = false): Float64Array {
  if (column instanceof NumberColumn && (dates || column.type === "number")) return column.values;
  if (column instanceof BooleanColumn) {
    const { flags } = column;
    const numbers = new Float64Array(flags.length);
    for (let row = 0; row < flags.length; row++) numbers[row] = flags[row] === UNKNOWN ? NaN : flags[row];
    return numbers;
  }
  if (column.type === "bigint" || column.type === "null") {
    return Float64Array.from(column.toArray(), (value) => (value === null ? NaN : Number(value)));
  }
  throw badInput(
    `${user} needs numbers, and was given ${column.type} values. Convert them first, with cast("number").`,
  );
}

/** A column as three-valued logic. */
export function flagsOf(column: Column, user: string): Uint8Array {
  if (column instanceof BooleanColumn) return column.flags;
  if (column.type === "null") return new Uint8Array(column.length).fill(UNKNOWN);
  throw badInput(
    `${user} needs true or false, and was given ${column.type} values. Compare them with something.`,
  );
}

export function requireOrdered({ type }: Column, user: string): void {
  if (!isOrdered(type)) throw badInput(`${user} needs values that have an order, not ${type} values.`);
}

/** Whole milliseconds as dates. One that a `Date` cannot hold is refused. */
export function dateColumn(instants: Float64Array, user: string): Column {
  if (instants.some((instant) => Math.abs(instant) > LAST_INSTANT)) throw dateOutOfRange(user);
  return NumberColumn.of(instants, "date");
}

export function dateOutOfRange(user: string): GeoframeError {
  return new GeoframeError(
    "limit",
    `${user} gives a date more than 273,000 years from 1970. Check the amount and its unit.`,
  );
}

/** Computes a cell from the cells of each row, or null if any is. Text that repeats is computed once. */
export function mapCells(
  type: ColumnType,
  length: number,
  args: readonly Column[],
  compute: (...cells: never[]) => unknown,
): Column {
  const cellAt = (row: number): unknown => {
    const cells = args.map((column) => column.get(row & rowMask(column)));
    return cells.includes(null) ? null : compute(...(cells as never[]));
  };
  const [subject, ...others] = args;
  if (!(
    subject instanceof TextColumn &&
    subject.length === length &&
    others.every((other) => other.length === 1)
  ))
    return columnOfType(
      type,
      Array.from({ length }, (_, row) => cellAt(row)),
    );
  const { ids, first } = keyCodes([subject], length);
  return columnOfType(type, Array.from(first, cellAt)).take(ids);
}
