import { at, GeoframeError, quote } from "../../core/errors.js";
import type { Column, ColumnType } from "../../core/table/column.js";
import { GeometryColumn } from "../../core/table/geometry-column.js";
import { CHUNK_BYTES } from "../storage/stored.js";
import { encodeValue } from "../stored-values.js";
import { storedNames, wktCells } from "../writing/attributes.js";
import { isPlainDay, numberText } from "../writing/cell-text.js";
import type { Batch, Contents } from "../writing/contents.js";
import type { Draft } from "../writing/draft.js";
import type { WriterOptions } from "../writing/options.js";
import type { Spool } from "../writing/spool.js";
import { END_OF_FIELDS, ENTRY_BYTES, type Field, FIELD, HEADER, SPACE } from "./dbf-layout.js";

const [NAME_BYTES, TEXT_BYTES, RECORD_BYTES] = [10, 254, 0xffff];
const [PORTABLE_FIELDS, MAX_FIELDS] = [255, 2046];
const [DBASE_III, END_OF_FILE] = [3, 0x1a];
/** GDAL takes whole numbers of these widths as 32-bit and 64-bit, and writes other numbers with the last two. */
const [SHORT_WIDTH, LONG_WIDTH, REAL_WIDTH, REAL_DECIMALS] = [9, 18, 24, 15];
/** What GDAL fills a null cell of each type with. */
const NULL_FILL: Readonly<Record<string, string>> = { C: " ", N: "*", D: "0", L: "?" };

const encoder = new TextEncoder();
const room = new Uint8Array(TEXT_BYTES);

/** As much of a text as fits in some bytes of UTF-8. */
function cut(text: string, bytes: number): string {
  return text.slice(0, encoder.encodeInto(text, room.subarray(0, bytes)).read);
}

/** Spells the cells of a column, and learns from them what field it needs. */
class FieldSurvey {
  private width = 1;
  /** Whether every number is an integer, or every date a midnight. */
  private whole = true;

  constructor(
    readonly name: string,
    private readonly type: ColumnType,
    private readonly options: WriterOptions,
  ) {
    if (type === "nested" || type === "mixed") this.warn(`is ${type}, and will read back as text`);
  }

  cells(column: Column): (row: number) => string | null {
    const valueAt =
      column instanceof GeometryColumn ? wktCells(this.name, column, this.options) : column.get.bind(column);
    return (row) => {
      const value = valueAt(row);
      const text = value === null ? null : this.spell(value);
      if (text === null) return null;
      const { read, written } = encoder.encodeInto(text, room);
      this.width = Math.max(this.width, written);
      if (read === text.length) return text;
      if (this.type === "bigint")
        throw new GeoframeError("limit", `column ${quote(this.name)} has over ${TEXT_BYTES} digits.`);
      this.warn(`has text of over ${TEXT_BYTES} bytes, which was cut short. GeoPackage keeps it`);
      return text.slice(0, read);
    };
  }

  field(name: string): Field {
    const { type, width, whole } = this;
    if (type === "boolean") return { name, type: "L", width: 1, decimals: 0 };
    if (type === "date" && whole) return { name, type: "D", width: 8, decimals: 0 };
    if (type === "date") this.warn("has dates that are not plain days, so it was written as ISO 8601 text");
    if (type !== "number" && type !== "bigint") return { name, type: "C", width, decimals: 0 };
    if (!whole) return { name, type: "N", width: REAL_WIDTH, decimals: REAL_DECIMALS };
    const usual = type === "number" && width <= SHORT_WIDTH ? SHORT_WIDTH : LONG_WIDTH;
    return { name, type: "N", width: Math.max(usual, width), decimals: 0 };
  }

  private spell(value: unknown): string | null {
    switch (this.type) {
      case "number":
        return this.spellNumber(value as number);
      case "boolean":
        return value ? "T" : "F";
      case "date": {
        const text = (value as Date).toISOString();
        this.whole &&= isPlainDay(text);
        return text;
      }
      case "bigint":
        return String(value);
      default: {
        const text =
          typeof value === "string" ? value : at(`column ${quote(this.name)}`, () => encodeValue(value));
        if (text === "") this.warn("has empty text, which will read back as null");
        else if (text.endsWith(" "))
          this.warn("has text that ends in spaces, which will read back without them");
        if (text.includes("\0")) this.warn("has text with a zero byte, which will read back only up to that");
        return text;
      }
    }
  }

  /** Every digit is kept, whatever the field says of decimals. */
  private spellNumber(value: number): string | null {
    if (!Number.isFinite(value)) {
      this.warn("has infinite values, which were written as null");
      return null;
    }
    this.whole &&= Number.isSafeInteger(value);
    const text = numberText(value);
    return text.length > REAL_WIDTH ? value.toExponential() : text;
  }

  private warn(what: string): void {
    this.options.warn("lost-data", `column ${quote(this.name)} ${what}.`);
  }
}

/** Writes a `.dbf`. A field's width depends on every row, so the rows wait in a spool. */
export class DbfWriter {
  private readonly surveys: FieldSurvey[];
  private readonly numbered: boolean;
  private count = 0;

  constructor(
    { types, geometryName }: Contents,
    private readonly spool: Spool,
    private readonly options: WriterOptions,
  ) {
    const attributes = [...types].filter(([name]) => name !== geometryName);
    if (attributes.length > MAX_FIELDS) throw tooWide(`${MAX_FIELDS} columns`);
    if (attributes.length > PORTABLE_FIELDS)
      options.warn("large-file", `many programs read only ${PORTABLE_FIELDS} of a shapefile's columns.`);
    // ArcGIS cannot open a table with no field, so GDAL too numbers the rows.
    this.numbered = attributes.length === 0;
    if (this.numbered) attributes.push(["FID", "number"]);
    this.surveys = attributes.map(([name, type]) => new FieldSurvey(name, type, options));
  }

  async add({ columns, length, start }: Batch): Promise<void> {
    const cellsOf = this.surveys.map((survey) =>
      this.numbered ? (row: number) => String(start + row) : survey.cells(columns.get(survey.name) as Column),
    );
    const most = Math.ceil(CHUNK_BYTES / (TEXT_BYTES * cellsOf.length));
    for (let from = 0; from < length; from += most) {
      const cells: (string | null)[] = [];
      for (let row = from; row < Math.min(length, from + most); row++)
        for (const cellAt of cellsOf) cells.push(cellAt(row));
      await this.spool.add(encoder.encode(JSON.stringify(cells)));
    }
    this.count += length;
  }

  async finish(file: Draft): Promise<void> {
    const names = storedNames(
      this.surveys.map(({ name }) => name),
      (name, suffix) =>
        (cut(name.replace(/\p{Cc}/gu, "_"), NAME_BYTES - suffix.length).trimEnd() || "column") + suffix,
      `a shapefile's column names must differ in more than letter case, and fit in ${NAME_BYTES} bytes`,
      this.options,
    );
    const fields = this.surveys.map((survey, i) => survey.field(names[i]));
    const recordBytes = fields.reduce((sum, { width }) => sum + width, 1);
    if (recordBytes > RECORD_BYTES) throw tooWide(`${RECORD_BYTES} bytes`);
    await file.write(header(fields, this.count, recordBytes));
    for await (const block of this.spool.blocks()) {
      this.options.signal?.throwIfAborted();
      await file.write(records(JSON.parse(new TextDecoder().decode(block)), fields, recordBytes));
    }
    await file.write(Uint8Array.of(END_OF_FILE));
  }
}

function tooWide(limit: string): GeoframeError {
  return new GeoframeError("limit", `a shapefile's row cannot have over ${limit}. Select fewer columns.`);
}

function header(fields: readonly Field[], count: number, recordBytes: number): Uint8Array {
  const bytes = new Uint8Array(ENTRY_BYTES * (fields.length + 1) + 1);
  const view = new DataView(bytes.buffer);
  const today = new Date();
  bytes.set([DBASE_III, today.getUTCFullYear() - 1900, today.getUTCMonth() + 1, today.getUTCDate()]);
  view.setUint32(HEADER.count, count, true);
  view.setUint16(HEADER.headerBytes, bytes.length, true);
  view.setUint16(HEADER.recordBytes, recordBytes, true);
  fields.forEach(({ name, type, width, decimals }, i) => {
    const entry = bytes.subarray(ENTRY_BYTES * (i + 1));
    entry.set(encoder.encode(name));
    entry[FIELD.type] = type.charCodeAt(0);
    entry[FIELD.width] = width;
    entry[FIELD.decimals] = decimals;
  });
  bytes[bytes.length - 1] = END_OF_FIELDS;
  return bytes;
}

function records(
  cells: readonly (string | null)[],
  fields: readonly Field[],
  recordBytes: number,
): Uint8Array {
  const bytes = new Uint8Array((cells.length / fields.length) * recordBytes).fill(SPACE);
  let end = 0;
  cells.forEach((cell, i) => {
    const { type, width } = fields[i % fields.length];
    // A record starts with a space, which says that it is not deleted.
    const start = i % fields.length === 0 ? end + 1 : end;
    end = start + width;
    if (cell === null) return void bytes.fill(NULL_FILL[type].charCodeAt(0), start, end);
    const text = type === "D" ? cell.slice(0, 10).replaceAll("-", "") : cell;
    encoder.encodeInto(text, bytes.subarray(type === "N" ? end - text.length : start, end));
  });
  return bytes;
}
