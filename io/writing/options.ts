import { oneOf } from "../../core/options.js";
import { type Check, checkEach, delimiterCheck, flag, PROGRESS_CHECKS, text } from "../option-checks.js";
import type { ProgressOptions } from "../progress.js";

/** The options of `write` and `writeBytes`. */
export interface WriteOptions extends ProgressOptions {
  /** The format, such as `"geojson"` or `"csv"`, where there is no extension to show it. */
  readonly format?: string;
  /** The name of the layer. The default is the file's name. */
  readonly layer?: string;
  /** Compresses the file. A path that ends in `.gz` or `.zip` implies it. */
  readonly compress?: "gzip" | "zip";
  /** `false` refuses to replace a file that exists. */
  readonly overwrite?: boolean;
  /** GeoJSON: follows RFC 7946 strictly, so transforms to WGS 84, winds rings and cuts at the antimeridian. */
  readonly rfc7946?: boolean;
  /** GeoJSON: the column of feature ids, or `null` for none. The default is `id`, if its values can be ids. */
  readonly id?: string | null;
  /** CSV: the column to write points' x in, in place of WKT. */
  readonly x?: string;
  /** CSV: the column to write points' y in. */
  readonly y?: string;
  /**
   * CSV: how geometry is written. The default is WKT. EWKT and hexadecimal WKB also name the CRS, as in PostGIS.
   * Arrow: WKB or WKT in place of GeoArrow's coordinates.
   */
  readonly geometryEncoding?: "wkt" | "ewkt" | "wkb";
  /** CSV: the character between cells. */
  readonly delimiter?: string;
}

/** What a format is given: the user's options, checked, and a way to warn once that names the file. */
export interface WriterOptions extends WriteOptions {
  readonly warn: (code: string, message: string) => void;
}

const CHECKS: Record<keyof WriteOptions, Check> = {
  ...PROGRESS_CHECKS,
  format: text,
  layer: text,
  compress: (option, value) => oneOf(option, value, ["gzip", "zip"]),
  overwrite: flag,
  rfc7946: flag,
  id: (option, value) => value === null || text(option, value),
  x: text,
  y: text,
  geometryEncoding: (option, value) => oneOf(option, value, ["wkt", "ewkt", "wkb"]),
  delimiter: delimiterCheck,
};

export function writerOptions(options: WriteOptions, warn: WriterOptions["warn"]): WriterOptions {
  checkEach(options, CHECKS);
  return { ...options, warn };
}
