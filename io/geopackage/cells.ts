import { at, GeoframeError, quote } from "../../core/errors.js";
import { columnFrom, columnOfType } from "../../core/table/column-from.js";
import type { Column, ColumnType } from "../../core/table/column.js";
import { GeometryColumn } from "../../core/table/geometry-column.js";
import { parseDate } from "../cells/dates.js";
import type { FormatOptions } from "../options.js";
import { encodeValue } from "../stored-values.js";
import { wktCells } from "../writing/attributes.js";
import { isPlainDay } from "../writing/cell-text.js";
import type { WriterOptions } from "../writing/options.js";
import type { Cell } from "./database.js";

const DECLARED_TYPES: readonly [RegExp, ColumnType][] = [
  [/^BOOL/i, "boolean"],
  [/^(?:DATE|TIMESTAMP)/i, "date"],
  [/TEXT|CHAR|CLOB/i, "text"],
  [/^BLOB/i, "nested"],
  [/./, "number"],
];

export function declaredType(declaration: string): ColumnType {
  return DECLARED_TYPES.find(([pattern]) => pattern.test(declaration))?.[1] ?? "null";
}

/** SQLite lets any cell hold anything, so a column has its declared type only if every cell fits it. */
export function columnOfCells(
  name: string,
  type: ColumnType,
  cells: Cell[],
  { warn }: FormatOptions,
): Column {
  if (type === "boolean" || type === "date") {
    const values = cells.map((cell) =>
      cell === null ? null : type === "date" ? dateIn(cell) : booleanIn(cell),
    );
    if (!values.includes(undefined)) return columnOfType(type, values);
    warn(
      "mixed-column",
      `row ${values.indexOf(undefined)} of column ${quote(name)} does not fit a ${type}, so the column is as stored.`,
    );
  }
  const column = columnFrom(cells);
  return column.type === "null" ? columnOfType(type, cells) : column;
}

function booleanIn(cell: Cell): boolean | undefined {
  return cell === 0 || cell === 1 ? cell === 1 : undefined;
}

function dateIn(cell: Cell): Date | undefined {
  if (typeof cell !== "string") return undefined;
  return parseDate(cell) ?? (new Date(cell).toJSON() === cell ? new Date(cell) : undefined);
}

/** Turns a column's values into cells, and learns from them the narrowest type to declare. */
export class CellWriter {
  /** Whether every number is an integer, every date a plain day, or every nested value bytes. */
  private plain = true;
  private filled = false;
  private wide = false;

  constructor(
    readonly name: string,
    private readonly type: ColumnType,
    private readonly options: WriterOptions,
  ) {}

  /** Each type that it may come to stores these cells in the same way. */
  get declaration(): string {
    const plain = this.plain && this.filled;
    switch (this.type) {
      case "number":
        return !plain ? "REAL" : this.wide ? "INTEGER" : "MEDIUMINT";
      case "bigint":
        return "INTEGER";
      case "boolean":
        return "BOOLEAN";
      case "date":
        return plain ? "DATE" : "DATETIME";
      default:
        return this.type === "nested" && plain ? "BLOB" : "TEXT";
    }
  }

  cells(column: Column): (row: number) => Cell {
    if (column instanceof GeometryColumn) return wktCells(this.name, column, this.options);
    return (row) => {
      const value = column.get(row);
      if (value === null) return null;
      const cell = this.cell(value);
      this.filled = true;
      return cell;
    };
  }

  private cell(value: unknown): Cell {
    switch (this.type) {
      case "text":
        return value as string;
      case "number":
        this.plain &&= Number.isSafeInteger(value);
        this.wide ||= ((value as number) | 0) !== value;
        return value as number;
      case "boolean":
        return Number(value);
      case "bigint":
        if (BigInt.asIntN(64, value as bigint) === value) return value as bigint;
        throw new GeoframeError(
          "limit",
          `column ${quote(this.name)}: ${value} does not fit in 64 bits. Make it text.`,
        );
      case "date": {
        const text = (value as Date).toISOString();
        this.plain &&= isPlainDay(text);
        return text;
      }
      default:
        // The first value decides whether the column is one of blobs.
        if (!this.filled) this.plain = this.type === "nested" && value instanceof Uint8Array;
        if (this.plain && value instanceof Uint8Array) return value;
        return at(`column ${quote(this.name)}`, () => encodeValue(value));
    }
  }
}
