import type { Features } from "../../core/frame/features.js";
import { sheetFeatures, SheetPlan } from "../cells/features.js";
import type { Sheet } from "../cells/sheet.js";
import { chooseLayer } from "../format.js";
import type { Input } from "../input.js";
import type { FormatOptions } from "../options.js";
import { csvSheets } from "../text/csv-sheets.js";
import { CsvWriter } from "../text/csv-writer.js";
import { writeRows } from "../writing/cell-text.js";
import type { Contents } from "../writing/contents.js";
import type { WriterOptions } from "../writing/options.js";
import type { Output } from "../writing/output.js";

/** The geometry is found in the first sheet, which must not be tiny. */
const LEAST_SURVEY_ROWS = 1000;
const DELIMITERS = new Map([
  ["tsv", "\t"],
  ["tab", "\t"],
  ["psv", "|"],
]);

export async function read(input: Input, options: FormatOptions): Promise<Features> {
  chooseLayer([input.stem], options);
  const { value } = await csvSheets(input, options, Infinity).next();
  return sheetFeatures(value as Sheet, options);
}

/** A file that can be read twice is surveyed first, so that every batch has the types that the whole would. */
export async function* readBatches(
  input: Input,
  options: FormatOptions,
  size: number,
): AsyncGenerator<Features, void> {
  chooseLayer([input.stem], options);
  const used = new Set<number>();
  let plan: SheetPlan | undefined;
  for await (const sheet of csvSheets(input, options, Math.max(size, LEAST_SURVEY_ROWS), used)) {
    (plan ??= new SheetPlan(sheet, options)).observe(sheet);
    if (!input.repeatable) yield plan.features(sheet);
  }
  plan?.reportTotals();
  if (plan === undefined || !input.repeatable) return;
  for await (const sheet of csvSheets(input, options, size, used)) yield plan.features(sheet);
}

export async function write(
  contents: Contents,
  { file, extension }: Output,
  options: WriterOptions,
): Promise<void> {
  const writer = new CsvWriter(contents, options.delimiter ?? DELIMITERS.get(extension) ?? ",", options);
  await file.write(writer.header());
  for await (const batch of contents.batches) await writeRows(file, batch.length, writer.lines(batch));
}
