import { looksTyped } from "../cells/readings.js";
import { isMissing, literalCell } from "../cells/sheet.js";

// CSV has no types, so two conventions keep text as text. Quotes that a cell does not need mark it as text, as
// GDAL writes it. An apostrophe in front, as a spreadsheet has it, serves where quotes cannot.

const FORMULA = /^'*(?:[\t\r]|\s*[=+\-@＝＋－＠])/;
const SIGNED_NUMBER = /^[+-]\d+(?:\.\d+)?$/;
// eslint-disable-next-line no-control-regex
const NEEDS_QUOTES = /[",;|\t\r\n]|^[\s\ufeff]|[\s\x1a]$/;
const WORDS = /^\p{L}(?:[\p{L}\d _]*[\p{L}\d])?$/u;

/** True for text that would be read as missing, or as another type. */
function mistakable(text: string): boolean {
  return isMissing(text) || looksTyped(text);
}

/** True for text that could be mistaken, and whose quotes would say nothing since it needs them anyway. */
export function quotesCannotMark(text: string, delimiter: string): boolean {
  return text.includes(delimiter) && mistakable(text.replace(/^'+/, ""));
}

function isFormula(text: string): boolean {
  return FORMULA.test(text) && !SIGNED_NUMBER.test(text);
}

/** Text as a cell. With `guard`, it gets an apostrophe if quotes cannot mark it. */
export function escapeText(text: string, delimiter: string, guard: boolean): string {
  const guarded = isFormula(text) || ((guard || text[0] === "'") && quotesCannotMark(text, delimiter));
  const cell = guarded ? `'${text}` : text;
  return mistakable(cell) ? `"${cell}"` : quoteIfNeeded(cell, delimiter);
}

export function quoteIfNeeded(cell: string, delimiter: string): string {
  return NEEDS_QUOTES.test(cell) || cell.includes(delimiter) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

/** Undoes `escapeText` for a cell whose quotes are off. `quotesMark` says that it had them, and that they count. */
export function unescapeCell(cell: string, delimiter: string, quotesMark: boolean): string {
  if (cell[0] === "'") {
    const text = cell.slice(1);
    if (isFormula(text) || quotesCannotMark(text, delimiter)) return literalCell(text);
  }
  return quotesMark && !cell.includes(delimiter) && mistakable(cell) ? literalCell(cell) : cell;
}

/** A program that puts quotes around plain words puts them everywhere, so in its files they mean nothing. */
export function quotedForNoReason(cell: string, delimiter: string): boolean {
  return WORDS.test(cell) && !cell.includes(delimiter) && !mistakable(cell);
}
