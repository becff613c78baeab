import { quote } from "../../core/errors.js";
import { listAt } from "../../core/geometry/geoarrow.js";
import { columnOfType } from "../../core/table/column-from.js";
import { type Column, type ColumnType, NumberColumn } from "../../core/table/column.js";
import type { Loss } from "./scalars.js";
import type { Pass } from "./scan.js";

export type NullTest = (row: number) => boolean;

/** A run of values from Arrow or Parquet, whose offsets and lengths have been checked. */
export interface Vector {
  readonly length: number;
  /** `"bigint"` is for long integers, of which `at` gives the small ones as numbers. */
  readonly type: ColumnType;
  readonly isNull: NullTest;
  at(row: number): unknown;
  /** For 64-bit floats: all of them, with anything at all in a null row. */
  readonly doubles?: () => Float64Array;
  /** For bytes: a row's, with no copy. */
  readonly bytesAt?: (row: number) => Uint8Array;
  readonly list?: { readonly offsets: Int32Array; readonly items: Vector };
  /** For lists that all have one size. `name` is that of the items' field. */
  readonly tuple?: { readonly size: number; readonly name: string; readonly items: Vector };
  readonly members?: ReadonlyMap<string, Vector>;
  /** For a union: its children by type id, and where each row is. */
  readonly union?: {
    readonly children: ReadonlyMap<number, Vector>;
    readonly typeIds: Int8Array;
    readonly offsets: Int32Array | null;
  };
}

export const NO_NULLS: NullTest = () => false;

export function plainVector(
  type: ColumnType,
  length: number,
  isNull: NullTest,
  valueAt: (row: number) => unknown,
): Vector {
  return {
    type,
    length,
    isNull,
    at: isNull === NO_NULLS ? valueAt : (row) => (isNull(row) ? null : valueAt(row)),
  };
}

export function bytesVector(length: number, isNull: NullTest, bytesAt: (row: number) => Uint8Array): Vector {
  return { ...plainVector("nested", length, isNull, (row) => bytesAt(row).slice()), bytesAt };
}

export function listVector(offsets: Int32Array, isNull: NullTest, items: Vector, pass: Pass): Vector {
  const valueAt = (row: number): unknown[] => {
    pass.expand(8 * (offsets[row + 1] - offsets[row]));
    return listAt(offsets, row, items.at);
  };
  return { ...plainVector("nested", offsets.length - 1, isNull, valueAt), list: { offsets, items } };
}

export function structVector(length: number, isNull: NullTest, members: ReadonlyMap<string, Vector>): Vector {
  const entries = [...members];
  const valueAt = (row: number): object =>
    Object.fromEntries(entries.map(([name, { at }]) => [name, at(row)]));
  return { ...plainVector("nested", length, isNull, valueAt), members };
}

/** From lists of a key and a value. Text keys make an object, and any others an array of pairs. */
export function mapVector(offsets: Int32Array, isNull: NullTest, entries: Vector, pass: Pass): Vector {
  const [keys, values] = entries.members?.values() ?? [];
  if (values === undefined) return listVector(offsets, isNull, entries, pass);
  const pair = plainVector("nested", entries.length, NO_NULLS, (i) => [keys.at(i), values.at(i)]);
  const pairs = listVector(offsets, isNull, pair, pass);
  if (keys.type !== "text") return pairs;
  return plainVector("nested", pairs.length, isNull, (row) =>
    Object.fromEntries(pairs.at(row) as [string, unknown][]),
  );
}

export function valuesIn({ length, at }: Vector): unknown[] {
  const values = new Array<unknown>(length);
  for (let row = 0; row < length; row++) values[row] = at(row);
  return values;
}

export function columnOfVector(vector: Vector): Column {
  const { type, length, at } = vector;
  if (type === "number") {
    const numbers = new Float64Array(length);
    for (let row = 0; row < length; row++) numbers[row] = (at(row) as number | null) ?? NaN;
    return NumberColumn.of(numbers);
  }
  return columnOfValues(type, valuesIn(vector));
}

/** Long integers make a column of numbers, unless one of them is a bigint. */
export function columnOfValues(type: ColumnType, values: readonly unknown[]): Column {
  const small = type === "bigint" && !values.some((value) => typeof value === "bigint");
  return columnOfType(small ? "number" : type, values);
}

export function lossIn(column: string, { options }: Pass): Loss {
  const told = new Set<string>();
  return (what) => {
    if (!told.has(what)) options.warn("lost-data", `column ${quote(column)} has ${what}.`);
    told.add(what);
  };
}
