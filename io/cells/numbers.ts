/** The mark between a number's whole part and its fraction. */
export type DecimalMark = "." | ",";

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const PLAIN_WITH_COMMA = /^[+-]?\d+(?:,\d+)?(?:[eE][+-]?\d+)?$/;
const GROUPED = {
  ".": /^[+-]?[1-9]\d{0,2}([, '’\u00a0\u202f])\d{3}(?:\1\d{3})*(?:\.\d+)?$/,
  ",": /^[+-]?[1-9]\d{0,2}([. '’\u00a0\u202f])\d{3}(?:\1\d{3})*(?:,\d+)?$/,
};
const INTEGER = /^[+-]?\d+$/;
const INFINITY = /^[+-]?inf(?:inity)?$/i;

/** A cell spelt as `Number` reads it, or `undefined` if it is no number with this decimal mark. */
export function numberText(cell: string, mark: DecimalMark): string | undefined {
  if (mark === "." && PLAIN.test(cell)) return cell;
  const text = cell.trim().replace("−", "-");
  if ((mark === "." ? PLAIN : PLAIN_WITH_COMMA).test(text)) return text.replace(",", ".");
  if (INFINITY.test(text)) return text[0] === "-" ? "-Infinity" : "Infinity";
  const separator = GROUPED[mark].exec(text)?.[1];
  return separator === undefined ? undefined : text.replaceAll(separator, "").replace(",", ".");
}

/** True when a cell is a number under either decimal mark. */
export function looksNumeric(cell: string): boolean {
  return (numberText(cell, ".") ?? numberText(cell, ",")) !== undefined;
}

export function parseNumber(cell: string, mark: DecimalMark): number | undefined {
  const text = numberText(cell, mark);
  return text === undefined ? undefined : Number(text);
}

export function parseBigint(cell: string, mark: DecimalMark): bigint | undefined {
  const text = numberText(cell, mark);
  return text !== undefined && INTEGER.test(text) ? BigInt(text) : undefined;
}

/** True for a code such as 00420, whose zeros a number would lose. */
export function hasLeadingZero(cell: string): boolean {
  const second = cell.charCodeAt(1);
  return cell[0] === "0" && second >= 48 && second <= 57;
}

/** Like `parseNumber`, but refuses what a number would spoil: a leading zero, or a long integer. */
export function parseExactNumber(cell: string, mark: DecimalMark): number | undefined {
  const text = hasLeadingZero(cell) ? undefined : numberText(cell, mark);
  if (text === undefined) return undefined;
  const value = Number(text);
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  return INTEGER.test(text) || !(Number.isFinite(value) || INFINITY.test(text)) ? undefined : value;
}

/** Like `parseBigint`, but refuses a leading zero, and more digits than a 64-bit integer has. */
export function parseExactBigint(cell: string, mark: DecimalMark): bigint | undefined {
  const value = hasLeadingZero(cell) || cell.length > 32 ? undefined : parseBigint(cell, mark);
  return value !== undefined && value >= -(2n ** 63n) && value < 2n ** 64n ? value : undefined;
}
