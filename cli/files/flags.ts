import { type Command, InvalidArgumentError, Option } from "commander";
import type { ReadOptions, WriteOptions } from "geoframe";
import { OUR_BACKENDS } from "../adapters.js";

/** What commander parsed, by each flag's name in camel case. */
export type Flags = Readonly<Record<string, unknown>>;

interface Flag {
  readonly usage: string;
  readonly help: string;
  parse?(text: string, earlier: unknown): unknown;
}

export function number(text: string): number {
  if (text.trim() !== "" && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError("It must be a number.");
}

export const numbers = (text: string): number[] => text.split(",").map(number);

/** A list may be given with commas, or by repeating its flag. */
export const names = (text: string, earlier: string[] = []): string[] => [...earlier, ...text.split(",")];

function types(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const pairs = names(text).map((pair) => /^(.*)=(\w+)$/s.exec(pair)?.slice(1));
  if (pairs.includes(undefined)) throw new InvalidArgumentError("Write NAME=TYPE, such as code=text.");
  return { ...earlier, ...Object.fromEntries(pairs as string[][]) };
}

const READING: Partial<Record<keyof ReadOptions, Flag>> = {
  format: { usage: "from <format>", help: "the format, if the name and contents do not show it" },
  layer: { usage: "layer <name>", help: "the layer or sheet to read" },
  crs: { usage: "input-crs <crs>", help: "the CRS that the coordinates are in, whatever the file says" },
  columns: { usage: "columns <names>", help: "keep only these columns", parse: names },
  bbox: { usage: "bbox <xmin,ymin,xmax,ymax>", help: "keep only rows that meet this box", parse: numbers },
  encoding: { usage: "encoding <name>", help: "the encoding of text, such as windows-1251" },
  types: { usage: "types <name=type,...>", help: "text, number, bigint, boolean or date", parse: types },
  x: { usage: "x <column>", help: "the column of longitudes or eastings" },
  y: { usage: "y <column>", help: "the column of latitudes or northings" },
  wkt: { usage: "wkt <column>", help: "the column of WKT or hexadecimal WKB" },
  delimiter: { usage: "delimiter <character>", help: "the character between cells" },
  decimal: { usage: "decimal <mark>", help: "the decimal mark, a point or a comma" },
  dateOrder: { usage: "date-order <order>", help: "dmy or mdy" },
  skip: { usage: "skip <lines>", help: "how many lines come before the header", parse: number },
  maxUnzippedBytes: {
    usage: "max-unzipped-bytes <n>",
    help: "raise the limit on unzipped size",
    parse: number,
  },
  maxZipDepth: { usage: "max-zip-depth <n>", help: "raise the limit on zips inside zips", parse: number },
};

const WRITING: Partial<Record<keyof WriteOptions, Flag>> = {
  format: { usage: "to <format>", help: "the format, if no extension shows it (geojson for -)" },
  layer: { usage: "output-layer <name>", help: "the name of the layer" },
  rfc7946: { usage: "rfc7946", help: "GeoJSON: follow RFC 7946 strictly" },
  x: { usage: "output-x <column>", help: "CSV: write points in two columns, in place of WKT" },
  y: { usage: "output-y <column>", help: "CSV: the second of those columns" },
  geometryEncoding: { usage: "geometry-encoding <kind>", help: "CSV: wkt, ewkt or wkb" },
};

function optionFor({ usage, help, parse }: Flag, prefix = ""): Option {
  const option = new Option(`--${prefix}${usage}`, help).hideHelp(prefix !== "");
  return parse ? option.argParser(parse) : option;
}

function given(table: Record<string, Flag>, flags: Flags, prefix?: string): Flags {
  const values = Object.entries(table).map(([name, flag]) => [
    name,
    flags[optionFor(flag, prefix).attributeName()],
  ]);
  return Object.fromEntries(values.filter(([, value]) => value !== undefined));
}

/** Adds the flags of a command's first file. Each further file has the same ones after its prefix. */
export function addReadingFlags(command: Command, ...prefixes: string[]): void {
  command.optionsGroup("Reading:");
  command.addOption(new Option("--backend <name>", "the geometry engine").choices(OUR_BACKENDS));
  for (const prefix of ["", ...prefixes])
    for (const flag of Object.values(READING)) command.addOption(optionFor(flag, prefix));
  for (const prefix of prefixes)
    command.addHelpText(
      "after",
      `\nFor the ${prefix.slice(0, -1)} file, start a reading option with --${prefix}, as in --${prefix}layer.`,
    );
}

export function addWritingFlags(command: Command): void {
  command.optionsGroup("Writing:").addOption(overwriteFlag());
  for (const flag of Object.values(WRITING)) command.addOption(optionFor(flag));
}

export const overwriteFlag = (): Option => new Option("--overwrite", "replace the output if it exists");

export const readOptions = (flags: Flags, prefix?: string): ReadOptions => given(READING, flags, prefix);

export const writeOptions = (flags: Flags): WriteOptions => given(WRITING, flags);

/** The flag for an option of `read` or `write`. Advice about writing may also say how to read the file back. */
export function flagFor(option: string, side: "reading" | "writing", prefix: string): string | undefined {
  const flags = new Map(Object.entries(side === "reading" ? READING : { ...READING, ...WRITING }));
  const flag = flags.get(option);
  return flag && optionFor(flag, prefix).long;
}
