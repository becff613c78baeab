import { BooleanColumn, nullColumn, NumberColumn, TextColumn, UNKNOWN, ValueColumn } from "./column.js";
import type { Column, ColumnType } from "./column.js";

/** The type of one value. `undefined`, NaN and an invalid date are all null. */
export function typeOfValue(value: unknown): ColumnType {
  switch (typeof value) {
    case "number":
      return Number.isNaN(value) ? "null" : "number";
    case "string":
      return "text";
    case "boolean":
      return "boolean";
    case "bigint":
      return "bigint";
    default:
      if (value == null) return "null";
      if (value instanceof Date) return Number.isNaN(value.getTime()) ? "null" : "date";
      return "nested";
  }
}

function commonType(values: ArrayLike<unknown>): ColumnType {
  const types = new Set<ColumnType>();
  let latest: ColumnType = "null";
  for (let row = 0; row < values.length; row++) {
    const type = typeOfValue(values[row]);
    if (type !== latest && type !== "null") types.add((latest = type));
  }
  if (types.size <= 1) return latest;
  const whole = (value: unknown): boolean => typeOfValue(value) !== "number" || Number.isSafeInteger(value);
  const integers = types.size === 2 && types.has("number") && types.has("bigint");
  return integers && Array.prototype.every.call(values, whole) ? "bigint" : "mixed";
}

/** Copies values into a column of the type that they share. It does not look for geometry. */
export function columnFrom(values: ArrayLike<unknown>): Column {
  if (values instanceof BigInt64Array || values instanceof BigUint64Array)
    return columnOfType("bigint", values);
  if (ArrayBuffer.isView(values)) return NumberColumn.of(new Float64Array(values as ArrayLike<number>));
  const numbers = asNumbers(values);
  return numbers ? NumberColumn.of(numbers) : columnOfType(commonType(values), values);
}

/** The commonest column, in one pass: numbers and nulls, starting with a number. */
function asNumbers(values: ArrayLike<unknown>): Float64Array | null {
  if (typeOfValue(values[0]) !== "number") return null;
  const numbers = new Float64Array(values.length);
  for (let row = 0; row < numbers.length; row++) {
    const value = values[row] ?? NaN;
    if (typeof value !== "number") return null;
    numbers[row] = value;
  }
  return numbers;
}

/** Copies values, each null or of the given type, into a column. */
export function columnOfType(type: ColumnType, values: ArrayLike<unknown>): Column {
  const { length } = values;
  const missing = (value: unknown): boolean => typeOfValue(value) === "null";
  switch (type) {
    case "number":
    case "date": {
      const numbers = new Float64Array(length);
      for (let row = 0; row < length; row++) numbers[row] = +((values[row] as number | null) ?? NaN);
      return NumberColumn.of(numbers, type);
    }
    case "boolean": {
      const flags = new Uint8Array(length);
      for (let row = 0; row < length; row++)
        flags[row] = values[row] === true ? 1 : values[row] === false ? 0 : UNKNOWN;
      return BooleanColumn.of(flags);
    }
    case "text":
      return TextColumn.from(length, (row) => (typeof values[row] === "string" ? values[row] : null));
    case "bigint":
      return ValueColumn.of(
        Array.from(values, (value) => (missing(value) ? null : BigInt(value as bigint))),
        type,
      );
    case "null":
      return nullColumn(length);
    default:
      return ValueColumn.of(
        Array.from(values, (value) => (missing(value) ? null : value)),
        type === "mixed" ? type : "nested",
      );
  }
}
