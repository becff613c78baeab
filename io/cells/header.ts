import { describeValue, quote } from "../../core/errors.js";
import { unusedName } from "../../core/frame/features.js";
import type { FormatOptions } from "../options.js";
import { looksNumeric } from "./numbers.js";

/** How many records are looked at to find the header. */
export const SAMPLE_RECORDS = 100;

/** How many cells a record has, less the empty ones at its end. */
export function filledWidth(record: readonly string[]): number {
  let width = record.length;
  while (width > 0 && record[width - 1] === "") width--;
  return width;
}

/** The commonest of some widths, and how often it comes. The wider wins a tie. */
export function commonestWidth(widths: readonly number[]): { width: number; count: number } {
  const counts = new Map<number, number>();
  for (const width of widths) counts.set(width, (counts.get(width) ?? 0) + 1);
  const [width, count] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [0, 0];
  return { width, count };
}

/** Finds the header among a table's first records that are not blank. Those above it are titles. */
export function headerPosition(records: readonly (readonly string[])[]): number {
  const widths = records.map(filledWidth);
  const wide = widths.findIndex((width) => width > 1);
  if (wide < 0 || records[wide].every(looksNumeric)) return 0;
  // A title of several cells differs from a header that is too short only in having names below it.
  const usual = commonestWidth(widths).width;
  const full = widths.findIndex((width) => width > 1 && width >= usual);
  const allNames = records[full].slice(0, usual).every((cell) => cell !== "" && !looksNumeric(cell));
  return allNames && records.slice(full + 1).some((record) => record.some(looksNumeric)) ? full : wide;
}

export function reportTitle(headerPlace: string, { warn }: FormatOptions): void {
  warn(
    "skipped-title",
    `${headerPlace} was taken as the header, and the text above it as a title. To choose, pass skip.`,
  );
}

/** Gives each column a name of its own. */
export function nameColumns(header: readonly string[], warn: FormatOptions["warn"]): string[] {
  const value = header.find((name) => /^-?\d+[.,]\d{2,}$/.test(name));
  if (value !== undefined) {
    warn(
      "column-name",
      `the header holds the number ${describeValue(value)}. If it is a row of data, add a line of names above it.`,
    );
  }
  const names = new Set<string>();
  const taken = new Set(header.map((name) => name.trim()));
  header.forEach((cell, i) => {
    let name = cell.trim();
    if (name === "" || names.has(name)) {
      const made = unusedName(`${name || "column"}_${i + 1}`, taken);
      if (name !== "")
        warn("column-name", `the name ${quote(name)} is repeated, so column ${i + 1} is ${quote(made)}.`);
      taken.add((name = made));
    }
    names.add(name);
  });
  return [...names];
}
