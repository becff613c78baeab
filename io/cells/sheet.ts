import { badInput, describeValue, type GeoframeError, quote } from "../../core/errors.js";
import type { DecimalMark } from "./numbers.js";

/** A table whose cells are still text. An empty cell is a missing value. */
export interface Sheet {
  readonly columns: ReadonlyMap<string, readonly string[]>;
  readonly length: number;
  /** The mark that the kind of file implies, for numbers such as 1.234 when nothing else settles it. */
  readonly usualDecimal?: DecimalMark;
  /** Where a row is in the file, as "line 7". */
  place(row: number): string;
}

/** An error about one cell. `problem` follows the cell's value in the sentence. */
export function badCell(sheet: Sheet, column: string, row: number, problem: string): GeoframeError {
  return badInput(`${describeCell(sheet, column, row)} ${problem}`);
}

export function describeCell(sheet: Sheet, column: string, row: number): string {
  return `${sheet.place(row)}, column ${quote(column)}: ${describeValue(plainCell(sheet.columns.get(column)?.[row] ?? ""))}`;
}

/** Marks a cell that the file says is text. No text file holds this character. */
const LITERAL = "\0";

/** A cell that stays text whatever it looks like, unless another type is asked for. */
export function literalCell(text: string): string {
  return LITERAL + text;
}

export function isLiteral(cell: string): boolean {
  return cell[0] === LITERAL;
}

/** A cell's text, without any mark. */
export function plainCell(cell: string): string {
  return isLiteral(cell) ? cell.slice(1) : cell;
}

const MISSING = /^(?:NA|N\/A|#N\/A|NaN|NULL|None|\\N|-|)$/i;

/** True for the ways in which programs write a missing value. Among text, all but the empty one are words. */
export function isMissing(cell: string): boolean {
  return cell === LITERAL || MISSING.test(cell.trim());
}
