import { badInput } from "../../errors.js";
import { BooleanColumn, NumberColumn, UNKNOWN } from "../../table/column.js";
import type { Column } from "../../table/column.js";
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
  if (column.type === "boolean" || column.type === "bigint" || column.type === "null") {
    return Float64Array.from(column.toArray(), (value) => (value === null ? NaN : Number(value)));
  }
  throw badInput(`${user} needs numbers, and was given ${column.type} values. Convert them first.`);
}

/** A column as three-valued logic. */
export function flagsOf(column: Column, user: string): Uint8Array {
  if (column instanceof BooleanColumn) return column.flags;
  if (column.type === "null") return new Uint8Array(column.length).fill(UNKNOWN);
  throw badInput(
    `${user} needs true or false, and was given ${column.type} values. Compare them with something.`,
  );
}
