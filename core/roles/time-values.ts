import { badInput, quote } from "../errors.js";
import { NumberColumn } from "../table/column.js";
import type { ColumnType, ColumnView } from "../table/column.js";

/** A column with no values at all has no type yet, and so is not wrong. */
export function isTimeType(type: ColumnType): boolean {
  return type === "date" || type === "number" || type === "null";
}

export function requireTimeType(purpose: string, name: string, { type }: ColumnView): void {
  if (isTimeType(type)) return;
  throw badInput(
    `${purpose} must be a date or a number, and ${quote(name)} holds ${type} values. Convert it with mutate.`,
  );
}

/** Dates as milliseconds, or numbers, with NaN for null. */
export function timesIn(column: ColumnView): Float64Array {
  return column instanceof NumberColumn ? column.values : new Float64Array(column.length).fill(NaN);
}

export function showValue(value: unknown): string {
  if (value instanceof Date) return value.toISOString().replace("T00:00:00.000Z", "").replace(".000Z", "Z");
  return typeof value === "string" ? quote(value) : String(value);
}

/** The first and last time in a column, for a header. */
export function describeSpan(column: ColumnView): string {
  const times = timesIn(column);
  let [first, last] = [-1, -1];
  for (let row = 0; row < times.length; row++) {
    if (Number.isNaN(times[row])) continue;
    if (first < 0 || times[row] < times[first]) first = row;
    if (last < 0 || times[row] > times[last]) last = row;
  }
  return first < 0 ? "none" : `${showValue(column.get(first))} to ${showValue(column.get(last))}`;
}
