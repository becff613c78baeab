import { describeValue } from "../errors.js";
import { mapSequences } from "../geometry/traverse.js";
import { writeWkt } from "../geometry/wkt-writer.js";
import { isPlainObject } from "../options.js";
import type { Column } from "../table/column.js";
import { GeometryColumn } from "../table/geometry-column.js";
import { tableIn } from "../table/table.js";

const SIGNIFICANT_DIGITS = 7;
const VERTICES_SHOWN = 24;

/** Control characters and those that reverse the direction of text, which could garble a terminal. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const WIDE =
  /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}\uff01-\uff60]/u;
const NO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;

export function printable(text: string): string {
  return text.replace(UNSAFE, (character) =>
    character === "\n" ? "\\n" : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

const characterWidth = (character: string): number =>
  NO_WIDTH.test(character) ? 0 : WIDE.test(character) ? 2 : 1;

/** How many cells of a terminal some text takes. */
export function textWidth(text: string): number {
  let width = 0;
  for (const character of text) width += characterWidth(character);
  return width;
}

export function truncate(text: string, width: number): string {
  if (text.length <= 2 * width && textWidth(text) <= width) return text;
  let kept = "";
  let room = width - 1;
  for (const character of text) {
    if ((room -= characterWidth(character)) < 0) break;
    kept += character;
  }
  return `${kept}…`;
}

function shorten(value: number): number {
  if (Number.isInteger(value)) return value;
  return Math.abs(value) >= 10 ** SIGNIFICANT_DIGITS
    ? Math.round(value)
    : Number(value.toPrecision(SIGNIFICANT_DIGITS));
}

export function formatCell(column: Column, row: number): string {
  if (column instanceof GeometryColumn && column.engine.codec) {
    const shape = column.shapeAt(row);
    if (shape === null) return "null";
    const start = (coordinates: Float64Array): Float64Array =>
      coordinates.subarray(0, VERTICES_SHOWN * shape.dimensions.length).map(shorten);
    return writeWkt(mapSequences(shape, start));
  }
  return printable(formatValue(column.get(row)));
}

export function formatValue(value: unknown): string {
  if (typeof value === "number") return String(shorten(value));
  if (typeof value !== "object" || value === null)
    return typeof value === "function" ? "<function>" : String(value);
  if (value instanceof Date) return value.toISOString().replace("T00:00:00.000Z", "").replace(".000Z", "Z");
  const table = tableIn(value);
  if (table) return `<frame ${table.length} × ${table.columns.size}>`;
  if (Array.isArray(value)) return `<array of ${value.length}>`;
  if (isPlainObject(value)) return `{${Object.keys(value).join(", ")}}`;
  return `<${describeValue(value).replace("an instance of ", "")}>`;
}
