// Cells to and from PostgreSQL's text forms.
import { GeoframeError, readWkb, writeWkb } from "geoframe/core";
import type { ColumnType, Shape } from "geoframe/core";
import pg from "pg";

const SQL_TYPES: Record<ColumnType, string> = {
  number: "float8",
  bigint: "int8",
  boolean: "boolean",
  text: "text",
  date: "timestamptz",
  geometry: "geometry",
  nested: "jsonb",
  mixed: "jsonb",
  null: "text",
};

export const sqlType = (type: ColumnType): string => SQL_TYPES[type];

function checkedText(text: string): string {
  if (/\p{Surrogate}/u.test(text))
    throw new GeoframeError(
      "bad-input",
      "UTF-8 cannot hold text with a lone surrogate. Mend it with toWellFormed.",
    );
  if (!text.includes("\0")) return text;
  throw new GeoframeError(
    "bad-input",
    "PostgreSQL cannot hold text with a NUL character. Remove it with replaceAll.",
  );
}

/** PostgreSQL has no year 0, and takes no sign before a year. */
function dateText(date: Date): string {
  const [year, rest] = [date.getUTCFullYear(), date.toISOString().slice(-20)];
  return `${String(year > 0 ? year : 1 - year).padStart(4, "0")}${rest}${year > 0 ? "" : " BC"}`;
}

/** Refuses what would not come back as it went. */
function jsonText(value: unknown): string {
  return JSON.stringify(value, function (this: Record<string, unknown>, key, written: unknown) {
    const item = this[key];
    const isPlain =
      typeof item === "object"
        ? item === null ||
          Array.isArray(item) ||
          [null, Object.prototype].includes(Object.getPrototypeOf(item))
        : typeof item === "string" || typeof item === "boolean" || Number.isFinite(item);
    if (isPlain) return written;
    throw new GeoframeError(
      "unsupported",
      "a nested or mixed value is stored as JSON, which has no dates, bigints, infinities or frames. Convert or drop the column.",
    );
  });
}

/** Writes the values of a column that are not null. */
export function encoderFor(type: ColumnType, srid: number): (value: unknown) => string {
  switch (type) {
    case "number":
      return (value) => (Object.is(value, -0) ? "-0" : String(value));
    case "text":
      return (value) => checkedText(value as string);
    case "date":
      return (value) => dateText(value as Date);
    case "geometry":
      return (value) =>
        Buffer.from(writeWkb(value as Shape, { dialect: "extended", srid: srid || null })).toString("hex");
    case "nested":
    case "mixed":
      return jsonText;
    default:
      return String;
  }
}

/** Reads the values of a column that are not null. */
export function decoderFor(type: ColumnType): (text: string) => unknown {
  switch (type) {
    case "number":
      return Number;
    case "bigint":
      return BigInt;
    case "boolean":
      return (text) => text === "t";
    case "date":
      return pg.types.getTypeParser(pg.types.builtins.TIMESTAMPTZ) as (text: string) => unknown;
    case "geometry":
      return (text) => readWkb(Buffer.from(text, "hex"));
    case "nested":
    case "mixed":
      return (text): unknown => JSON.parse(text);
    default:
      return (text) => text;
  }
}
