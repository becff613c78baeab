import { badInput, describeValue, GeoframeError, located, quote } from "../../core/errors.js";
import type { Features } from "../../core/frame/features.js";
import { sheetFeatures } from "../cells/features.js";
import { headerPosition, reportTitle, SAMPLE_RECORDS } from "../cells/header.js";
import { looksTyped } from "../cells/readings.js";
import { SheetBuilder } from "../cells/sheet-builder.js";
import { literalCell } from "../cells/sheet.js";
import { chooseLayer } from "../format.js";
import type { Input } from "../input.js";
import type { FormatOptions } from "../options.js";
import { DEFAULT_MAX_UNZIPPED_BYTES } from "../storage/compression.js";
import { numberSpelling } from "../xlsx/number-formats.js";
import { richText, unescapeText, Workbook } from "../xlsx/workbook.js";
import { child, children, type Element } from "../xml/scan.js";

// read-excel-file, the best of the small readers, unzips and pads rows without limit, turns error cells into
// nulls without a word, and rounds times down so that they can lose a second.

const MAX_COLUMNS = 16_384;
/** What an empty cell takes in memory, about. */
const BYTES_A_CELL = 16;

interface Row {
  readonly number: number;
  readonly cells: string[];
}

export async function layers(input: Input, options: FormatOptions): Promise<string[]> {
  return [...(await Workbook.open(input, options)).sheets.keys()];
}

export async function read(input: Input, options: FormatOptions): Promise<Features> {
  const book = await Workbook.open(input, options);
  const name = chooseLayer([...book.sheets.keys()], options);
  try {
    const { rows, width } = await filledRows(book, book.sheets.get(name) as string, options);
    if (rows.length === 0) throw badInput("there is no header, nor any row.");
    const titles =
      options.skip === undefined ? headerPosition(withoutMargin(rows.slice(0, SAMPLE_RECORDS))) : 0;
    if (titles > 0) reportTitle(`row ${rows[titles].number}`, options);
    const header = Array.from({ length: width }, (_, i) => rows[titles].cells[i] ?? "");
    const builder = new SheetBuilder(header, "row", new Set(), options, ".");
    for (const { cells, number } of rows.slice(titles + 1)) builder.add(cells, number);
    return sheetFeatures(builder.take(), options);
  } catch (error) {
    throw located(`sheet ${quote(name)}`, error);
  }
}

/** A table seldom starts in column A. */
function withoutMargin(rows: readonly Row[]): string[][] {
  const margin = Math.min(...rows.map(({ cells }) => cells.findIndex((cell) => cell !== "")));
  return rows.map(({ cells }) => cells.slice(margin));
}

async function filledRows(
  book: Workbook,
  path: string,
  options: FormatOptions,
): Promise<{ rows: Row[]; width: number }> {
  const cellText = await cellReader(book, options);
  const limit = options.maxUnzippedBytes ?? DEFAULT_MAX_UNZIPPED_BYTES;
  const rows: Row[] = [];
  let [number, width] = [0, 0];
  for await (const { element, ancestors } of book.scan(path, "worksheet", ["row"])) {
    if (ancestors.at(-1)?.name !== "sheetData") continue;
    number = Number(element.attributes.r ?? number + 1);
    const cells: string[] = [];
    let column = -1;
    for (const cell of children(element, "c")) {
      const { r } = cell.attributes;
      const next = r === undefined ? column + 1 : columnOf(r);
      if (!(next > column && next < MAX_COLUMNS))
        throw badInput(`row ${number}: the cell ${describeValue(r)} is out of place.`);
      column = next;
      const text = cellText(cell, number);
      while (text !== "" && cells.length < column) cells.push("");
      if (text !== "") cells.push(text);
    }
    if (cells.length === 0 || number <= (options.skip ?? 0)) continue;
    rows.push({ number, cells });
    width = Math.max(width, cells.length);
    if (rows.length * width * BYTES_A_CELL > limit) {
      throw new GeoframeError(
        "limit",
        `${rows.length} rows of ${width} columns would take over ${limit} bytes. Clear any stray cells, or raise maxUnzippedBytes.`,
      );
    }
  }
  return { rows, width };
}

/** "AB7" is column 27, counting from 0. */
function columnOf(address: string): number {
  return (
    [...(/^[A-Z]{1,3}(?=\d)/.exec(address)?.[0] ?? "")].reduce(
      (sum, letter) => sum * 26 + letter.charCodeAt(0) - 64,
      0,
    ) - 1
  );
}

async function cellReader(
  book: Workbook,
  { warn }: FormatOptions,
): Promise<(cell: Element, row: number) => string> {
  const asText = (text: string): string =>
    looksTyped(text) || text[0] === "\0" ? literalCell(text) : text.trim() && text;
  const strings = (await book.sharedStrings()).map(asText);
  const spellings = (await book.numberFormats()).map((format) => numberSpelling(format, book.from1904));
  const general = numberSpelling(0, false);
  return (cell, row) => {
    const { t: type = "n", s: style = "0" } = cell.attributes;
    const inline = child(cell, "is");
    const value = child(cell, "v")?.text ?? "";
    if (inline !== undefined) return asText(richText(inline));
    if (value === "") {
      if (type !== "str" && child(cell, "f") !== undefined)
        warn(
          "lost-data",
          "some formulas have no saved result, and were read as null. Open the file in a spreadsheet and save it.",
        );
      return "";
    }
    if (type === "str") return asText(unescapeText(value));
    if (type === "b") return String(value === "1" || value === "true");
    if (type === "e" || type === "d") return value;
    const number = Number(value);
    if (type === "s" && strings[number] !== undefined) return strings[number];
    if (type !== "n" || !Number.isFinite(number))
      throw badInput(
        `row ${row}: a cell holds ${describeValue(value)}, which does not fit its type. The file is damaged.`,
      );
    // Programs other than Excel store 64-bit integers whole.
    return !Number.isSafeInteger(number) && /^-?\d+$/.test(value)
      ? value
      : (spellings[Number(style)] ?? general)(number);
  };
}
