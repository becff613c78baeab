import { badInput, located, quote } from "../../core/errors.js";
import type { Shape } from "../../core/geometry/shape.js";
import { writeWkb } from "../../core/geometry/wkb-writer.js";
import { writeWkt } from "../../core/geometry/wkt-writer.js";
import { type Column, NumberColumn, TextColumn } from "../../core/table/column.js";
import { GeometryColumn } from "../../core/table/geometry-column.js";
import { impliesDegrees } from "../cells/geometry.js";
import { encodeValue } from "../stored-values.js";
import { dateTexts, numberText } from "../writing/cell-text.js";
import type { Batch, Contents } from "../writing/contents.js";
import type { WriterOptions } from "../writing/options.js";
import { escapeText, quoteIfNeeded, quotesCannotMark } from "./csv-escapes.js";

type CellText = (row: number) => string;

const HEX_DIGITS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0").toUpperCase());
/** Between semicolons, where the point may group thousands, this would be read two ways. */
const THREE_DECIMALS = /^-?[1-9]\d{0,2}\.\d{3}$/;

/** Writes rows as delimited text. */
export class CsvWriter {
  /** Each column of the file, with the ordinate of the active geometry that it holds, if it does. */
  private readonly fields = new Map<string, number | null>();

  constructor(
    private readonly contents: Contents,
    private readonly delimiter: string,
    private readonly options: WriterOptions,
  ) {
    const { types, geometryName } = contents;
    const { x, y, geometryEncoding } = options;
    if ((x === undefined) !== (y === undefined) || (x !== undefined && x === y))
      throw badInput("x and y go together. Pass a name for each.");
    if (x !== undefined && (geometryName === null || geometryEncoding !== undefined))
      throw badInput("x and y need a frame with geometry, and no geometryEncoding.");
    for (const name of types.keys())
      if (x === undefined || name !== geometryName) this.fields.set(name, null);
    if (x !== undefined && y !== undefined) this.fields.set(x, 0).set(y, 1);
    if (this.fields.size === 0) throw badInput("the frame has no columns to write.");
    this.reportLosses();
  }

  header(): string {
    return `${[...this.fields.keys()].map((name) => this.text(name, false)).join(this.delimiter)}\n`;
  }

  lines(batch: Batch): CellText {
    const { delimiter } = this;
    const names = [...this.fields.keys()];
    const cells = [...this.fields].map(([name, axis]) =>
      axis === null ? this.cellText(batch.columns.get(name) as Column) : this.ordinates(batch, name, axis),
    );
    return (row) => {
      let [line, i] = ["", 0];
      try {
        for (; i < cells.length; i++) line += i > 0 ? delimiter + cells[i](row) : cells[i](row);
      } catch (error) {
        throw located(`row ${batch.start + row}, column ${quote(names[i])}`, error);
      }
      return `${line.length < cells.length ? this.blankLine() : line}\n`;
    };
  }

  /** Readers skip a line with nothing in it. Empty quotes keep it, and are null wherever they cannot be text. */
  private blankLine(): string {
    const types = [...this.fields].map(([name, axis]) =>
      axis === null ? this.contents.types.get(name) : "number",
    );
    const marked = types.findIndex((type) =>
      ["number", "bigint", "boolean", "date", "geometry"].includes(type ?? ""),
    );
    if (marked < 0)
      this.options.warn(
        "lost-data",
        "a row of nothing but nulls will read back with empty text in its first column.",
      );
    return types.map((_, i) => (i === Math.max(marked, 0) ? '""' : "")).join(this.delimiter);
  }

  private reportLosses(): void {
    const { types, crs, metadata } = this.contents;
    const { x, y, geometryEncoding = "wkt", warn } = this.options;
    for (const [name, type] of types) {
      const system = crs.get(name);
      const kept =
        x !== undefined && y !== undefined
          ? system?.epsg === 4326 && impliesDegrees({ x, y })
          : geometryEncoding !== "wkt" && system?.epsg != null;
      if (system && !kept) {
        const fix = system.epsg === null ? "" : ', or write with geometryEncoding: "ewkt"';
        warn("lost-data", `the file does not name its CRS, ${system}. Pass that as crs when reading${fix}.`);
      }
      if (type === "nested" || type === "mixed")
        warn("lost-data", `column ${quote(name)} is ${type}, and will read back as text.`);
    }
    if (JSON.parse(metadata).roles !== undefined)
      warn("lost-data", "CSV has nowhere to keep roles, so they were left out.");
  }

  private text(text: string, guard: boolean): string {
    if (text.includes("\0"))
      throw badInput("text with a zero character cannot be written as CSV. Remove it.");
    return escapeText(text, this.delimiter, guard);
  }

  private number(value: number): string {
    const text = Number.isNaN(value) ? "" : numberText(value).replace("Infinity", "Inf");
    return this.delimiter === ";" && THREE_DECIMALS.test(text) ? `${text}0` : this.plain(text);
  }

  private plain(text: string): string {
    return text.includes(this.delimiter) ? quoteIfNeeded(text, this.delimiter) : text;
  }

  private cellText(column: Column): CellText {
    if (column instanceof GeometryColumn) {
      return (row) => {
        const shape = column.shapeAt(row);
        return shape === null
          ? ""
          : quoteIfNeeded(this.geometry(shape, column.crs?.epsg ?? undefined), this.delimiter);
      };
    }
    if (column instanceof NumberColumn) {
      const { values } = column;
      if (column.type === "number") return (row) => this.number(values[row]);
      const dateAt = dateTexts(values);
      return (row) => (Number.isNaN(values[row]) ? "" : this.plain(dateAt(row)));
    }
    if (column instanceof TextColumn) {
      const { codes, dictionary } = column;
      // One cell that is plainly text is enough to keep the column so.
      const guard = codes.every(
        (code) =>
          code < 0 || dictionary[code].trim() === "" || quotesCannotMark(dictionary[code], this.delimiter),
      );
      return (row) => (codes[row] < 0 ? "" : this.text(dictionary[codes[row]], guard));
    }
    return (row) => {
      const value = column.get(row);
      if (value === null || column.type === "boolean" || column.type === "bigint")
        return this.plain(String(value ?? ""));
      return this.text(
        value instanceof Date
          ? value.toISOString()
          : typeof value === "object"
            ? encodeValue(value)
            : String(value),
        false,
      );
    };
  }

  private geometry(shape: Shape, srid: number | undefined): string {
    const { geometryEncoding } = this.options;
    if (geometryEncoding !== "wkb")
      return geometryEncoding === "ewkt" && srid !== undefined
        ? `SRID=${srid};${writeWkt(shape)}`
        : writeWkt(shape);
    let hex = "";
    for (const byte of writeWkb(shape, { srid })) hex += HEX_DIGITS[byte];
    return hex;
  }

  /** A column of the same name gives way, since after a transform it would be out of date. */
  private ordinates({ columns }: Batch, name: string, axis: number): CellText {
    const points = columns.get(this.contents.geometryName as string) as GeometryColumn;
    const replaced = columns.get(name);
    const { warn } = this.options;
    return (row) => {
      const shape = points.shapeAt(row);
      if (shape !== null && shape.type !== "Point")
        throw badInput(
          `x and y cannot hold a ${shape.type}. Leave them out to write WKT, or take centroids first.`,
        );
      if (shape !== null && (shape.dimensions !== "XY" || shape.coordinates.length === 0))
        warn("lost-data", "x and y cannot hold Z, M or an empty point. Leave them out to write WKT.");
      const value = shape?.coordinates[axis] ?? null;
      if (replaced !== undefined && replaced !== points && replaced.get(row) !== value)
        warn(
          "lost-data",
          `column ${quote(name)} differs from the geometry, whose coordinates were written in its place.`,
        );
      return this.number(value ?? NaN);
    };
  }
}
