import type { ColumnType } from "../options.js";
import { parseDate } from "./dates.js";
import { parseBigint, parseExactBigint, parseExactNumber, parseNumber } from "./numbers.js";

/** One way to read a cell. It gives `undefined` for a cell that is not written that way. */
export type Parse = (cell: string) => unknown;

/** A type as two conventions spell it: with a decimal point or comma, or with the day or the month first. */
export interface Reading {
  readonly type: Exclude<ColumnType, "text">;
  readonly ways: readonly [Parse, Parse];
}

const BOOLEANS = new Map([
  ["true", true],
  ["false", false],
]);

function parseBoolean(cell: string): boolean | undefined {
  return BOOLEANS.get(cell.toLowerCase());
}

function numeric(type: "number" | "bigint", parse: (cell: string, mark: "." | ",") => unknown): Reading {
  return { type, ways: [(cell) => parse(cell, "."), (cell) => parse(cell, ",")] };
}

/** The reading of a type that was asked for, which may drop a leading zero. */
export const ASKED: Record<Reading["type"], Reading> = {
  number: numeric("number", parseNumber),
  bigint: numeric("bigint", parseBigint),
  boolean: { type: "boolean", ways: [parseBoolean, parseBoolean] },
  date: { type: "date", ways: [(cell) => parseDate(cell, "dmy"), (cell) => parseDate(cell, "mdy")] },
};

/** The readings that lose nothing of a cell, in the order in which they are tried. */
export const INFERRED: readonly Reading[] = [
  numeric("number", parseExactNumber),
  numeric("bigint", parseExactBigint),
  ASKED.boolean,
  ASKED.date,
];

/** True for text that could be taken for a value of another type. */
export function looksTyped(cell: string): boolean {
  return (
    /\d|^[+-]?(?:inf|true$|false$)/i.test(cell) &&
    Object.values(ASKED).some(({ ways }) => ways.some((parse) => parse(cell) !== undefined))
  );
}
