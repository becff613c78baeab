import { badInput, GeoframeError } from "../../core/errors.js";
import type { Features } from "../../core/frame/features.js";
import { sheetFeatures } from "../cells/features.js";
import { commonestWidth, filledWidth, headerPosition, nameColumns } from "../cells/header.js";
import type { Sheet } from "../cells/sheet.js";
import { chooseLayer } from "../format.js";
import type { Input } from "../input.js";
import type { FormatOptions } from "../options.js";
import { decodeText, lineAt } from "../text/decode.js";
import { RecordReader } from "../text/records.js";

/** In order of preference. A comma may be a decimal mark, so it loses a tie. */
const DELIMITERS = ["\t", ";", ",", "|"];
const SAMPLE_RECORDS = 100;
/** The first line by which Excel is told the delimiter. */
const DELIMITER_LINE = /^"?sep=([^"\r\n])"?[\r\n]/i;

export async function read(input: Input, options: FormatOptions): Promise<Features> {
  chooseLayer([input.stem], options);
  const text = decodeText(await input.bytes(), options);
  const zero = text.indexOf("\0");
  if (zero >= 0)
    throw badInput(`line ${lineAt(text, zero)} holds a zero byte. The file is damaged, or is not text.`);
  // DOS programs end a file with Ctrl-Z.
  return sheetFeatures(readSheet(text.endsWith("\x1a") ? text.slice(0, -1) : text, options), options);
}

function readSheet(text: string, options: FormatOptions): Sheet {
  const declared = DELIMITER_LINE.exec(text)?.[1];
  const skip = options.skip ?? (declared === undefined ? 0 : 1);
  const delimiter = options.delimiter ?? declared ?? detectDelimiter(text, skip);
  const reader = new RecordReader(text, delimiter, skip);
  const titles = options.skip === undefined ? headerPosition(sample(text, delimiter, skip)) : 0;
  for (let i = 0; i < titles; i++) reader.next();
  const header = reader.next();
  if (header === null) throw badInput("there is no header, nor any row.");
  if (titles > 0) {
    options.warn(
      "skipped-title",
      `line ${reader.line} was taken as the header, and the text above it as a title. To choose, pass skip.`,
    );
  }
  const cells = header.map((): string[] => []);
  const lines: number[] = [];
  const [headerLine, named] = [reader.line, filledWidth(header)];
  for (let record = reader.next(); record !== null; record = reader.next()) {
    if (record.length < named || filledWidth(record) > header.length) {
      const fix =
        record.length < named
          ? "The row is cut short, or is not part of the table."
          : `Put quotes around a cell that holds ${JSON.stringify(delimiter)}, or pass delimiter.`;
      throw badInput(
        `line ${reader.line} has ${record.length} ${record.length === 1 ? "cell" : "cells"}, but the header on line ${headerLine} has ${named}. ${fix}`,
      );
    }
    for (let i = 0; i < cells.length; i++) cells[i].push(record[i] ?? "");
    lines.push(reader.line);
  }
  return {
    columns: nameColumns(header, cells, options.warn),
    length: lines.length,
    usualDecimal: delimiter === ";" ? undefined : ".",
    place: (row) => `line ${lines[row]}`,
  };
}

/** The first records, up to any fault in the quoting: that may only mean that the delimiter is wrong. */
function sample(text: string, delimiter: string, skip: number): string[][] {
  const reader = new RecordReader(text, delimiter, skip);
  const records: string[][] = [];
  try {
    for (let record; records.length < SAMPLE_RECORDS && (record = reader.next()) !== null;)
      records.push(record);
  } catch (error) {
    if (!(error instanceof GeoframeError)) throw error;
  }
  return records;
}

/** The delimiter that splits the most records into the same number of cells, from the header down. */
function detectDelimiter(text: string, skip: number): string {
  let [best, most] = [",", 0];
  for (const delimiter of DELIMITERS) {
    const records = sample(text, delimiter, skip);
    const widths = records.slice(headerPosition(records)).map((record) => record.length);
    const split = widths.filter((width) => width > 1);
    const { count } = commonestWidth(split);
    if (widths[0] > 1 && split.length * 2 >= widths.length && count > most) [best, most] = [delimiter, count];
  }
  return best;
}
