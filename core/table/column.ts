import { Cells, gatherIntegers } from "./cells.js";

export const COLUMN_TYPES = [
  "number",
  "bigint",
  "boolean",
  "text",
  "date",
  "nested",
  "geometry",
  "mixed",
  "null",
] as const;

/** What a column holds. `"null"` has nothing but nulls, and `"mixed"` has values of several types. */
export type ColumnType = (typeof COLUMN_TYPES)[number];

/** A column, as a role reads it. */
export interface ColumnView {
  readonly type: ColumnType;
  readonly length: number;
  get(row: number): unknown;
}

/** An immutable, typed run of values, any of which may be null. */
export abstract class Column<T = unknown> {
  abstract readonly type: ColumnType;
  abstract readonly length: number;
  abstract get(row: number): T | null;
  /** The given rows, in order. A row may repeat, and -1 gives a null. */
  abstract take(rows: Int32Array): Column<T>;

  isNull(row: number): boolean {
    return this.get(row) === null;
  }

  toArray(): (T | null)[] {
    const values = new Array<T | null>(this.length);
    for (let row = 0; row < values.length; row++) values[row] = this.get(row);
    return values;
  }
}

/** Numbers, or dates as milliseconds since 1970. NaN is the null. */
export class NumberColumn extends Column<number | Date> {
  private constructor(
    readonly type: "number" | "date",
    readonly length: number,
    private readonly cells: Cells<Float64Array>,
  ) {
    super();
  }

  /** Keeps `values`, which nobody may change afterwards. */
  static of(values: Float64Array, type: "number" | "date" = "number"): NumberColumn {
    return new NumberColumn(type, values.length, new Cells(values, gatherNumbers));
  }

  get values(): Float64Array {
    return this.cells.data;
  }

  get(row: number): number | Date | null {
    const value = this.cells.data[row];
    return value !== value ? null : this.type === "date" ? new Date(value) : value;
  }

  override toArray(): (number | Date | null)[] {
    const { values, type } = this;
    if (type === "date") return super.toArray();
    const numbers = new Array<number | null>(values.length);
    for (let row = 0; row < values.length; row++)
      numbers[row] = values[row] === values[row] ? values[row] : null;
    return numbers;
  }

  override isNull(row: number): boolean {
    return Number.isNaN(this.cells.data[row]);
  }

  take(rows: Int32Array): NumberColumn {
    return new NumberColumn(this.type, rows.length, this.cells.take(rows));
  }
}

/** The byte of a null in a boolean column, beside 0 for false and 1 for true. */
export const UNKNOWN = 2;

export class BooleanColumn extends Column<boolean> {
  readonly type = "boolean";

  private constructor(
    readonly length: number,
    private readonly cells: Cells<Uint8Array>,
  ) {
    super();
  }

  static of(flags: Uint8Array): BooleanColumn {
    return new BooleanColumn(flags.length, new Cells(flags, gatherFlags));
  }

  get flags(): Uint8Array {
    return this.cells.data;
  }

  get(row: number): boolean | null {
    const flag = this.cells.data[row];
    return flag === UNKNOWN ? null : flag === 1;
  }

  take(rows: Int32Array): BooleanColumn {
    return new BooleanColumn(rows.length, this.cells.take(rows));
  }
}

/** Text as positions in a dictionary, with -1 for null. No entry repeats, and some may be unused. */
export class TextColumn extends Column<string> {
  readonly type = "text";

  private constructor(
    readonly length: number,
    private readonly cells: Cells<Int32Array>,
    readonly dictionary: readonly string[],
  ) {
    super();
  }

  static of(codes: Int32Array, dictionary: readonly string[]): TextColumn {
    return new TextColumn(codes.length, new Cells(codes, gatherIntegers), dictionary);
  }

  static from(length: number, textAt: (row: number) => string | null | undefined): TextColumn {
    const codes = new Int32Array(length);
    const known = new Map<string, number>();
    for (let row = 0; row < length; row++) {
      const text = textAt(row);
      let code = text == null ? -1 : known.get(text);
      if (code === undefined) known.set(text as string, (code = known.size));
      codes[row] = code;
    }
    return TextColumn.of(codes, [...known.keys()]);
  }

  get codes(): Int32Array {
    return this.cells.data;
  }

  /** The same text, with a dictionary no longer than the column, so that work on each entry is never wasted. */
  compact(): TextColumn {
    return this.dictionary.length <= this.length
      ? this
      : TextColumn.from(this.length, (row) => this.get(row));
  }

  get(row: number): string | null {
    const code = this.cells.data[row];
    return code < 0 ? null : this.dictionary[code];
  }

  take(rows: Int32Array): TextColumn {
    return new TextColumn(rows.length, this.cells.take(rows), this.dictionary);
  }
}

export type ValueType = "bigint" | "nested" | "mixed" | "null";

/** Values that fit no typed array. Bigints are here so that they may have any size. */
export class ValueColumn extends Column {
  private constructor(
    readonly type: ValueType,
    readonly length: number,
    private readonly cells: Cells<readonly unknown[]>,
    /** For a column of frames, one with no rows, so that their columns are known even if no cell is left. */
    readonly blank: unknown,
  ) {
    super();
  }

  /** Keeps `values`, in which missing is `null` and never `undefined`. */
  static of(values: readonly unknown[], type: ValueType, blank: unknown = null): ValueColumn {
    return new ValueColumn(type, values.length, new Cells(values, gatherValues), blank);
  }

  get(row: number): unknown {
    return this.cells.data[row];
  }

  take(rows: Int32Array): ValueColumn {
    return new ValueColumn(this.type, rows.length, this.cells.take(rows), this.blank);
  }
}

export function nullColumn(length: number): Column {
  return ValueColumn.of(new Array<null>(length).fill(null), "null");
}

// One gather for each kind of array keeps every loop monomorphic.

function gatherNumbers(data: Float64Array, rows: Int32Array): Float64Array {
  const taken = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) taken[i] = rows[i] < 0 ? NaN : data[rows[i]];
  return taken;
}

function gatherFlags(data: Uint8Array, rows: Int32Array): Uint8Array {
  const taken = new Uint8Array(rows.length);
  for (let i = 0; i < rows.length; i++) taken[i] = rows[i] < 0 ? UNKNOWN : data[rows[i]];
  return taken;
}

function gatherValues(data: readonly unknown[], rows: Int32Array): unknown[] {
  const taken = new Array<unknown>(rows.length);
  for (let i = 0; i < rows.length; i++) taken[i] = rows[i] < 0 ? null : data[rows[i]];
  return taken;
}
