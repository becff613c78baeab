import { badInput, describeValue } from "../../core/errors.js";
import { columnOfType } from "../../core/table/column-from.js";
import { type Column, NumberColumn, TextColumn } from "../../core/table/column.js";
import { parseDate } from "../cells/dates.js";
import type { FormatOptions } from "../options.js";
import type { Decode } from "./code-page.js";
import { type Field, SPACE } from "./dbf-layout.js";

/** Gathers a column from the cells of one field. */
export interface CellReader {
  add(bytes: Uint8Array, start: number, end: number): void;
  finish(): Column;
}

export const READABLE_TYPES = new Set("CNFDLI");

const [MINUS, POINT, ZERO] = [0x2d, 0x2e, 0x30];
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const NO_NUMBER = /^(?:\**|[+-.]|null|-?nan|-?1\.#(?:IND|QNAN)0*)$/i;
const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
/** A letter takes up to 4 bytes. */
const LONGEST_PART_LETTER = 3;

/** `long` says that a field of whole numbers has some that only a bigint can hold. */
export function cellReader(
  { type }: Field,
  long: boolean,
  decode: Decode,
  options: FormatOptions,
): CellReader {
  if (type === "C") return textReader(decode, options);
  if (type === "L") return valueReader("boolean", booleanIn);
  if (long) return valueReader("bigint", bigintIn);
  const parse = type === "D" ? dayReader() : type === "I" ? binaryIntegerIn : numberIn;
  const values: number[] = [];
  return {
    add: (bytes, start, end) => void values.push(parse(bytes, start, end)),
    finish: () => NumberColumn.of(new Float64Array(values), type === "D" ? "date" : "number"),
  };
}

function valueReader(type: "boolean" | "bigint", parse: (cell: string) => unknown): CellReader {
  const values: unknown[] = [];
  return {
    add: (bytes, start, end) => void values.push(parse(asciiIn(bytes, start, end))),
    finish: () => columnOfType(type, values),
  };
}

export function textReader(decode: Decode, { warn }: FormatOptions): CellReader {
  const texts: (string | null)[] = [];
  const known = new Map<string, string>();
  const decodeCut = (bytes: Uint8Array, start: number, end: number, fieldEnd: number): string => {
    // Programs that count bytes cut long text in the middle of a letter.
    const shortest = end === fieldEnd ? end - LONGEST_PART_LETTER : end;
    for (let stop = end; stop >= shortest && stop > start; stop--) {
      const text = decode(bytes.subarray(start, stop));
      if (text === undefined) continue;
      if (stop < end)
        warn("lost-data", "some text fills its field and ends in part of a letter, which was left out.");
      return text;
    }
    throw badInput(
      "the text is not valid in its encoding. The file is damaged, or it needs another encoding option.",
    );
  };
  return {
    add(bytes, start, fieldEnd) {
      let [end, high] = [start, 0];
      for (let at = start; at < fieldEnd && bytes[at] !== 0; at++) {
        if (bytes[at] !== SPACE) end = at + 1;
        high |= bytes[at];
      }
      if (end === start) return void texts.push(null);
      const text = high < 0x80 ? charactersIn(bytes, start, end) : decodeCut(bytes, start, end, fieldEnd);
      // Repeats share one string, so that the others can be collected at once.
      const shared = known.get(text);
      if (shared === undefined) known.set(text, text);
      texts.push(shared ?? text);
    },
    finish: () => TextColumn.from(texts.length, (row) => texts[row]),
  };
}

function charactersIn(bytes: Uint8Array, start: number, end: number): string {
  const codes = new Array<number>(end - start);
  for (let at = start; at < end; at++) codes[at - start] = bytes[at];
  return String.fromCharCode.apply(null, codes);
}

export function asciiIn(bytes: Uint8Array, start: number, end: number): string {
  while (start < end && (bytes[start] === SPACE || bytes[start] === 0)) start++;
  while (end > start && (bytes[end - 1] === SPACE || bytes[end - 1] === 0)) end--;
  return charactersIn(bytes, start, end);
}

function misfit(cell: string, what: string): Error {
  return badInput(
    `${describeValue(cell)} is not ${what}. Mend the file, or leave the column out with columns.`,
  );
}

/** A safe integer over a power of ten is rounded correctly, so most cells need no string. */
function numberIn(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  while (at < end && bytes[at] === SPACE) at++;
  const negative = bytes[at] === MINUS;
  if (negative) at++;
  const first = at;
  let [digits, places, zeros] = [0, 0, 0];
  for (; at < end && isDigit(bytes[at]); at++) digits = 10 * digits + (bytes[at] - ZERO);
  const started = at > first;
  if (at < end && bytes[at] === POINT) {
    for (at++; at < end && isDigit(bytes[at]); at++) {
      zeros++;
      if (bytes[at] === ZERO) continue;
      digits = POWERS_OF_TEN[zeros] * digits + (bytes[at] - ZERO);
      places += zeros;
      zeros = 0;
    }
  }
  if (!started || at < end || !(digits <= Number.MAX_SAFE_INTEGER) || places >= POWERS_OF_TEN.length)
    return spelledNumber(asciiIn(bytes, start, end));
  return (negative ? -digits : digits) / POWERS_OF_TEN[places];
}

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

function spelledNumber(cell: string): number {
  // The format has no separator of thousands, so a comma can only be a decimal mark.
  const pointed = cell.replace(",", ".");
  if (NUMBER.test(pointed)) return Number(pointed);
  if (NO_NUMBER.test(cell)) return NaN;
  if (/^[+-]?(?:inf|infinity|1\.#INF0*)$/i.test(cell)) return cell[0] === "-" ? -Infinity : Infinity;
  throw misfit(cell, "a number");
}

function bigintIn(cell: string): bigint | null {
  if (/^[+-]?\d+$/.test(cell)) return BigInt(cell);
  const value = spelledNumber(cell);
  if (Number.isNaN(value)) return null;
  if (Number.isInteger(value)) return BigInt(value);
  throw misfit(cell, "a whole number");
}

function binaryIntegerIn(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
}

function booleanIn(cell: string): boolean | null {
  if (/^[?*]?$/.test(cell)) return null;
  if (/^[TYFN10]/i.test(cell)) return /^[TY1]/i.test(cell);
  throw misfit(cell, "true or false");
}

function dayReader(): (bytes: Uint8Array, start: number, end: number) => number {
  const known = new Map<string, number>();
  return (bytes, start, end) => {
    const cell = asciiIn(bytes, start, end);
    let time = known.get(cell);
    if (time !== undefined) return time;
    time = /^[0 */.-]*$/.test(cell)
      ? NaN
      : parseDate(cell.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3"))?.getTime();
    if (time === undefined) throw misfit(cell, "a date");
    known.set(cell, time);
    return time;
  };
}
