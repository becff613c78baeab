import { badInput, describeValue, quote } from "../errors.js";
import { columnOfType } from "../table/column-from.js";
import { TextColumn } from "../table/column.js";
import type { Column } from "../table/column.js";
import { isOrdered } from "../table/order.js";

/** Exact text, a pattern, or positions in characters, of which a negative one counts from the end. */
export type Separator = string | RegExp | number | readonly number[];

/** Splits text into at most `most` pieces, of which the last has all that is left. */
export type Splitter = (text: string, most?: number) => string[];

export function splitter(separator: Separator): Splitter {
  if (typeof separator === "string" && separator !== "") {
    return (text, most = Infinity) => {
      const pieces = text.split(separator);
      return pieces.length <= most
        ? pieces
        : [...pieces.slice(0, most - 1), pieces.slice(most - 1).join(separator)];
    };
  }
  if (separator instanceof RegExp) return patternSplitter(separator);
  const positions = [separator].flat();
  if (!positions.every((position) => Number.isInteger(position))) {
    throw badInput(`a separator is some text, a RegExp or positions, not ${describeValue(separator)}.`);
  }
  return (text, most = Infinity) => {
    const characters = [...text];
    const cuts = [0, ...(positions as number[]).slice(0, most - 1)];
    return cuts.map((start, i) => characters.slice(start, cuts[i + 1]).join(""));
  };
}

/** Unlike `String.prototype.split`, this does not give a pattern's groups as pieces. */
function patternSplitter(separator: RegExp): Splitter {
  const pattern = new RegExp(separator, `${separator.flags.replace(/[gy]/g, "")}g`);
  return (text, most = Infinity) => {
    const pieces: string[] = [];
    let start = 0;
    for (const { index, 0: found } of text.matchAll(pattern)) {
      if (pieces.length + 1 >= most) break;
      if (found === "" && (index === start || index === text.length)) continue;
      pieces.push(text.slice(start, index));
      start = index + found.length;
    }
    pieces.push(text.slice(start));
    return pieces;
  };
}

/** A column of simple values as text. A date is in ISO 8601, without its time if that is midnight in UTC. */
export function textOf(name: string, column: Column): TextColumn {
  if (column instanceof TextColumn) return column.compact();
  return TextColumn.from(column.length, (row) => {
    const value = column.get(row);
    if (value instanceof Date) return value.toISOString().replace("T00:00:00.000Z", "");
    if (value === null || isOrdered(column.type) || typeof value !== "object")
      return value === null ? null : String(value);
    throw badInput(
      `column ${quote(name)} holds ${column.type} values, which are not text. Convert it first.`,
    );
  });
}

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const INTEGER = /^[+-]?\d+$/;
const TRUTH = /^(?:true|false)$/i;

/** Pieces of text as a column. With `convert`, they become numbers or booleans if all but the blank ones can. */
export function piecesColumn(pieces: readonly (string | null)[], convert: boolean): Column {
  const cells = convert ? pieces.map((piece) => piece?.trim() || null) : [];
  const present = cells.filter((cell) => cell !== null);
  const all = (pattern: RegExp): boolean => present.length > 0 && present.every((cell) => pattern.test(cell));
  const read = (parse: (cell: string) => unknown): unknown[] => cells.map((cell) => cell && parse(cell));
  const long = present.some((cell) => INTEGER.test(cell) && !Number.isSafeInteger(Number(cell)));
  if (long && all(INTEGER)) return columnOfType("bigint", read(BigInt));
  if (!long && all(NUMBER)) return columnOfType("number", read(Number));
  if (all(TRUTH))
    return columnOfType(
      "boolean",
      read((cell) => cell.toLowerCase() === "true"),
    );
  return columnOfType("text", pieces);
}
