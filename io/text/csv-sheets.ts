import { badInput, GeoframeError } from "../../core/errors.js";
import { commonestWidth, filledWidth, headerPosition, reportTitle, SAMPLE_RECORDS } from "../cells/header.js";
import { SheetBuilder } from "../cells/sheet-builder.js";
import type { Sheet } from "../cells/sheet.js";
import type { Input } from "../input.js";
import type { FormatOptions } from "../options.js";
import { requireFitsString, textChunks } from "./decode.js";
import { RecordReader } from "./records.js";

/** In order of preference. A comma may be a decimal mark, so it loses a tie. */
const DELIMITERS = ["\t", ";", ",", "|"];
const SAMPLE_CHARACTERS = 1 << 19;
/** Long rows end a batch early, so that its memory is bounded too. */
const BATCH_CHARACTERS = 32 << 20;
/** The first line by which Excel is told the delimiter. */
const DELIMITER_LINE = /^"?sep=([^"\r\n])"?[\r\n]/i;

/**
 * The rows of delimited text, `size` at a time. There is at least one sheet.
 * `used` gathers the columns that have held a value, as one with no name is dropped until it has.
 */
export async function* csvSheets(
  input: Input,
  options: FormatOptions,
  size: number,
  used = new Set<number>(),
): AsyncGenerator<Sheet, void> {
  const chunks = textChunks(input, options);
  let [text, ended] = ["", false];
  /** Reading as much again as is held keeps the work on a very long record linear. */
  const more = async (least: number): Promise<string> => {
    let added = "";
    while (!ended && added.length < least) {
      const next = await chunks.next();
      if (next.done) ended = true;
      else added += next.value;
    }
    return added;
  };
  while (!ended && !holdsSample(text, options.skip ?? 0))
    text += await more(Math.max(SAMPLE_CHARACTERS, text.length));
  const { reader, header, delimiter } = start(text, ended, options);
  const [headerLine, named] = [reader.line, filledWidth(header)];
  const builder = new SheetBuilder(header, "line", used, options, delimiter === ";" ? undefined : ".");
  let characters = 0;
  for (;;) {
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
      if (
        builder.length === size ||
        (size < Infinity && characters > BATCH_CHARACTERS && builder.length > 0)
      ) {
        yield builder.take();
        characters = 0;
      }
      builder.add(record, reader.line);
    }
    if (ended) return yield builder.take();
    requireFitsString(2 * reader.unread, `the row after line ${reader.line}`);
    const added = await more(reader.unread + 1);
    characters += added.length;
    reader.append(added, ended);
  }
}

function holdsSample(text: string, skip: number): boolean {
  if (text.length > BATCH_CHARACTERS) return true;
  let lines = 0;
  for (const lineEnd = /\r\n?|\n/g; lineEnd.test(text);) if (++lines > skip + SAMPLE_RECORDS) return true;
  return false;
}

function start(
  text: string,
  ended: boolean,
  options: FormatOptions,
): { reader: RecordReader; header: string[]; delimiter: string } {
  const declared = DELIMITER_LINE.exec(text)?.[1];
  const skip = options.skip ?? (declared === undefined ? 0 : 1);
  const readerWith = (delimiter: string): RecordReader => new RecordReader(text, ended, delimiter, skip);
  const delimiter = options.delimiter ?? declared ?? detectDelimiter(readerWith);
  const [sampler, reader] = [readerWith(delimiter), readerWith(delimiter)];
  const records = sample(sampler);
  const titles = options.skip === undefined ? headerPosition(records) : 0;
  for (let i = 0; i < titles; i++) reader.next();
  const header = reader.next();
  if (header === null) throw badInput("there is no header, nor any row.");
  if (titles > 0) reportTitle(`line ${reader.line}`, options);
  reader.quotesMarkText = !sampler.sawIdleQuotes;
  return { reader, header, delimiter };
}

/** The first records, up to any fault in the quoting: that may only mean that the delimiter is wrong. */
function sample(reader: RecordReader): string[][] {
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
function detectDelimiter(readerWith: (delimiter: string) => RecordReader): string {
  let [best, most] = [",", 0];
  for (const delimiter of DELIMITERS) {
    const records = sample(readerWith(delimiter));
    const widths = records.slice(headerPosition(records)).map((record) => record.length);
    const split = widths.filter((width) => width > 1);
    const { count } = commonestWidth(split);
    if (widths[0] > 1 && split.length * 2 >= widths.length && count > most) [best, most] = [delimiter, count];
  }
  return best;
}
