import { badInput, quote } from "../../core/errors.js";
import type { Column, ColumnType } from "../../core/table/column.js";
import { encodeValue } from "../stored-values.js";
import type { Contents } from "../writing/contents.js";

/** How a column's cells are stored. */
export type CellKind = Exclude<ColumnType, "nested" | "mixed"> | "bytes";

/** A column to be written, and the value to store for each of its rows. */
export interface StoredColumn {
  readonly name: string;
  readonly kind: CellKind;
  /** Dates are given as milliseconds. `start` is the number of rows before these. */
  cells(column: Column, start: number): unknown[];
}

const fits64Bits = (value: unknown): boolean =>
  value === null || BigInt.asIntN(64, value as bigint) === value;

/** What these formats have no type for is stored as text, which the metadata record turns back. */
export function storedColumns({ types, whole }: Pick<Contents, "types" | "whole">): StoredColumn[] {
  return [...types].map(([name, type]): StoredColumn => {
    const all = (test: (value: unknown) => boolean): boolean | undefined =>
      whole?.columns.get(name)?.toArray().every(test);
    const stored = (kind: CellKind, convert?: (value: unknown, row: number) => unknown): StoredColumn => ({
      name,
      kind,
      cells(column, start) {
        const values = column.toArray();
        return convert
          ? values.map((value, row) => (value === null ? null : convert(value, start + row)))
          : values;
      },
    });
    if (type === "nested" && all((value) => value === null || value instanceof Uint8Array))
      return stored("bytes");
    if (type === "nested" || type === "mixed") return stored("text", encodeValue);
    if (type === "date") return stored(type, Number);
    if (type !== "bigint") return stored(type);
    if (all(fits64Bits) === false) return stored("text", String);
    return stored(type, (value, row) => {
      if (fits64Bits(value)) return value;
      throw badInput(
        `row ${row}, column ${quote(name)}: ${value} needs over 64 bits. Make the column text first.`,
      );
    });
  });
}
