import { badInput, describeValue } from "../core/errors.js";
import type { GeometryOptions } from "../core/frame/features.js";
import type { Box } from "../core/geometry/box.js";
import { finiteNumber, isPlainObject, oneOf } from "../core/options.js";
import {
  type Check,
  checkEach,
  count,
  delimiterCheck,
  isText,
  mustBe,
  PROGRESS_CHECKS,
  text,
} from "./option-checks.js";
import type { ProgressOptions } from "./progress.js";
import type { Schema } from "./schema.js";

const DEFAULT_BATCH_ROWS = 50_000;
const COLUMN_TYPES = ["text", "number", "bigint", "boolean", "date"] as const;

/** A type that the text in a file can be read as. */
export type ColumnType = (typeof COLUMN_TYPES)[number];

/** The options of `read`. */
export interface ReadOptions extends GeometryOptions, ProgressOptions {
  /** The format, such as `"geojson"` or `"csv"`, where the extension and the contents do not show it. */
  readonly format?: string;
  /** The layer to read from a file that has several. */
  readonly layer?: string;
  /** The columns to keep, in this order. The geometry is always kept. */
  readonly columns?: readonly string[];
  /** Keeps the rows whose own box meets this one, in the file's coordinates. As an array: xmin, ymin, xmax, ymax. */
  readonly bbox?: Box | readonly [number, number, number, number];
  /** An io-ts codec that checks each row, less its geometry, and gives the frame its type. */
  readonly schema?: Schema<object>;
  /** The encoding of text that has no byte-order mark, such as `"windows-1251"`. */
  readonly encoding?: string;
  /** The types of columns that the file stores as text, in place of those inferred. */
  readonly types?: Readonly<Record<string, ColumnType>>;
  /** The column of longitudes or eastings. */
  readonly x?: string;
  /** The column of latitudes or northings. */
  readonly y?: string;
  /** The column of WKT or hexadecimal WKB. */
  readonly wkt?: string;
  /** `null` reads a plain table, even if its headers look like coordinates. */
  readonly geometry?: null;
  /** The character between cells. */
  readonly delimiter?: string;
  /** The decimal mark, which settles numbers such as 1.234. */
  readonly decimal?: "." | ",";
  /** Whether dates such as 01/02/2024 start with the day or the month. */
  readonly dateOrder?: "dmy" | "mdy";
  /** How many lines come before the header. */
  readonly skip?: number;
  /** The most that compressed data may grow to. The default is 1 GiB. */
  readonly maxUnzippedBytes?: number;
  /** How deep zips may lie inside zips. The default is 2. */
  readonly maxZipDepth?: number;
}

/** What a format is given: the user's options, checked, and a way to warn that names the file. */
export interface FormatOptions extends ReadOptions {
  readonly bbox?: Box;
  readonly warn: (code: string, message: string) => void;
}

const checkedLater: Check = () => undefined;

const CHECKS: Record<keyof ReadOptions, Check> = {
  ...PROGRESS_CHECKS,
  crs: checkedLater,
  backend: text,
  registry: checkedLater,
  format: text,
  layer: text,
  columns: mustBe("an array of names", (value) => Array.isArray(value) && value.every(isText)),
  bbox: checkedLater,
  schema: mustBe("an io-ts codec", (value) => typeof Object(value).decode === "function"),
  encoding: text,
  types(option, value) {
    mustBe('an object such as { code: "text" }', isPlainObject)(option, value);
    for (const type of Object.values(value as object)) oneOf("a column's type", type, COLUMN_TYPES);
  },
  x: text,
  y: text,
  wkt: text,
  geometry: mustBe("null (name geometry columns with wkt, or x and y)", (value) => value === null),
  delimiter: delimiterCheck,
  decimal: (option, value) => oneOf(option, value, [".", ","]),
  dateOrder: (option, value) => oneOf(option, value, ["dmy", "mdy"]),
  skip: count,
  maxZipDepth: count,
  maxUnzippedBytes: mustBe("a count of bytes", (value) => typeof value === "number" && value >= 0),
};

/** Checks every option before any reading starts. */
export function formatOptions(options: ReadOptions, warn: FormatOptions["warn"]): FormatOptions {
  checkEach(options, CHECKS);
  return { ...options, bbox: options.bbox === undefined ? undefined : asBox(options.bbox), warn };
}

export function batchSizeOf(batchSize: unknown = DEFAULT_BATCH_ROWS): number {
  mustBe("a count above 0", (value) => Number.isInteger(value) && Number(value) > 0)("batchSize", batchSize);
  return batchSize as number;
}

function asBox(bbox: unknown): Box {
  const box = Object(bbox) as Box;
  const sides: unknown[] = Array.isArray(bbox) ? bbox : [box.xmin, box.ymin, box.xmax, box.ymax];
  if (sides.length !== 4)
    throw badInput(`bbox must be [xmin, ymin, xmax, ymax], not ${describeValue(bbox)}.`);
  const xmin = finiteNumber("bbox's xmin", sides[0]);
  const ymin = finiteNumber("bbox's ymin", sides[1]);
  return {
    xmin,
    ymin,
    xmax: finiteNumber("bbox's xmax", sides[2], xmin),
    ymax: finiteNumber("bbox's ymax", sides[3], ymin),
  };
}
