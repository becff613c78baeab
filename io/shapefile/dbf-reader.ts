import { located, quote } from "../../core/errors.js";
import { unusedName } from "../../core/frame/features.js";
import type { Column } from "../../core/table/column.js";
import type { Input } from "../input.js";
import type { FormatOptions } from "../options.js";
import type { ByteWindow } from "../storage/byte-window.js";
import { wantedFields } from "../wanted.js";
import { type Decode, textDecoder } from "./code-page.js";
import { asciiIn, type CellReader, cellReader, READABLE_TYPES, textReader } from "./dbf-cells.js";
import { END_OF_FIELDS, ENTRY_BYTES, type Field, FIELD, HEADER } from "./dbf-layout.js";
import { damaged, windowOn } from "./parts.js";

const DELETED = 0x2a;
/** Any whole number of fewer digits is below 2^53. */
const LONG_DIGITS = 16;

interface PlacedField extends Field {
  /** From the start of a record. */
  readonly offset: number;
}

/** The attributes of a shapefile. Call `load` for a record unless it `has` it, and then the other methods. */
export class DbfReader {
  readonly count: number;
  readonly names: ReadonlySet<string>;
  private readonly headerBytes: number;
  private readonly recordBytes: number;
  private readonly decode: Decode;
  private fields: readonly PlacedField[];
  private readonly long = new Set<Field>();
  private readers: CellReader[] = [];

  static async open(input: Input, cpg: string, options: FormatOptions): Promise<DbfReader> {
    const window = await windowOn(input);
    await window.load(0, ENTRY_BYTES);
    await window.load(0, window.view.getUint16(HEADER.headerBytes, true));
    return new DbfReader(window, cpg, options);
  }

  private constructor(
    private readonly window: ByteWindow,
    cpg: string,
    private readonly options: FormatOptions,
  ) {
    const { view, size } = window;
    this.count = view.getUint32(HEADER.count, true);
    this.headerBytes = view.getUint16(HEADER.headerBytes, true);
    this.recordBytes = view.getUint16(HEADER.recordBytes, true);
    if (this.headerBytes < ENTRY_BYTES || this.recordBytes === 0)
      throw damaged(`the sizes at offset ${HEADER.headerBytes} are not those of a dBASE table`);
    const end = this.startOf(this.count);
    if (end > size)
      throw damaged(`its header's ${this.count} records need ${end} bytes, but it ends at offset ${size}`);
    this.decode = textDecoder(cpg, view.getUint8(HEADER.language), options);
    this.fields = this.describeFields();
    this.names = new Set(this.fields.map(({ name }) => name));
  }

  /** Settles which fields are read, and as what, so that every batch has the same types. */
  async plan(geometryName: string | null): Promise<void> {
    this.fields = wantedFields(this.fields, geometryName, this.options).filter(({ name, type, width }) => {
      if (READABLE_TYPES.has(type) && (type !== "I" || width === 4)) return true;
      this.options.warn(
        "lost-data",
        `column ${quote(name)} is of dBASE type ${quote(type)}, which is not read.`,
      );
      return false;
    });
    const wide = this.fields.filter(
      ({ type, width, decimals }) => type === "N" && decimals === 0 && width >= LONG_DIGITS,
    );
    if (wide.length > 0) await this.findLong(wide);
    this.startColumns();
  }

  has(record: number): boolean {
    return this.window.has(this.startOf(record), this.startOf(record + 1));
  }

  load(record: number): Promise<void> {
    return this.window.load(this.startOf(record), this.startOf(record + 1));
  }

  isDeleted(record: number): boolean {
    return this.window.bytes[this.startOf(record) - this.window.start] === DELETED;
  }

  /** Adds a record to the columns being gathered. */
  add(record: number): void {
    const { fields, readers } = this;
    const { bytes } = this.window;
    const start = this.startOf(record) - this.window.start;
    let i = 0;
    try {
      for (; i < fields.length; i++)
        readers[i].add(bytes, start + fields[i].offset, start + fields[i].offset + fields[i].width);
    } catch (error) {
      throw located(`record ${record + 1}, column ${quote(fields[i].name)}`, error);
    }
  }

  /** The columns gathered since the last call. */
  takeColumns(): [string, Column][] {
    const columns = this.fields.map(({ name }, i): [string, Column] => [name, this.readers[i].finish()]);
    this.startColumns();
    return columns;
  }

  finish(): Promise<void> {
    return this.window.finish();
  }

  private startOf(record: number): number {
    return this.headerBytes + record * this.recordBytes;
  }

  private startColumns(): void {
    this.readers = this.fields.map((field) =>
      cellReader(field, this.long.has(field), this.decode, this.options),
    );
  }

  private async findLong(wide: readonly PlacedField[]): Promise<void> {
    const { window, long } = this;
    for (let record = 0; record < this.count && long.size < wide.length; record++) {
      if (!this.has(record)) await this.load(record);
      if (this.isDeleted(record)) continue;
      for (const field of wide) {
        const start = this.startOf(record) - window.start + field.offset;
        const cell = asciiIn(window.bytes, start, start + field.width);
        if (cell.length >= LONG_DIGITS && /^[+-]?\d+$/.test(cell) && !Number.isSafeInteger(Number(cell)))
          long.add(field);
      }
    }
    window.rewind();
  }

  private describeFields(): PlacedField[] {
    const { bytes } = this.window;
    const entries: number[] = [];
    for (
      let at = ENTRY_BYTES;
      at + ENTRY_BYTES <= this.headerBytes && bytes[at] !== END_OF_FIELDS;
      at += ENTRY_BYTES
    )
      entries.push(at);
    const typeAt = (at: number): string => String.fromCharCode(bytes[at + FIELD.type]);
    const narrow = (at: number): number => bytes[at + FIELD.width];
    // Clipper and FoxPro use the count of decimals as the high byte of a text's width.
    const broad = (at: number): number =>
      narrow(at) + (typeAt(at) === "C" ? 256 * bytes[at + FIELD.decimals] : 0);
    const total = (width: typeof narrow): number => entries.reduce((sum, at) => sum + width(at), 1);
    const widthAt = total(broad) === this.recordBytes ? broad : narrow;
    if (total(widthAt) > this.recordBytes || entries.some((at) => widthAt(at) === 0))
      throw damaged(
        `the fields from offset ${ENTRY_BYTES} do not fit its records of ${this.recordBytes} bytes`,
      );
    const taken = new Set<string>();
    let end = 1;
    return entries.map((at, i) => {
      const stated = this.nameAt(at) ?? `column_${i + 1}`;
      const name = unusedName(stated, taken);
      if (name !== stated)
        this.options.warn(
          "column-name",
          `the name ${quote(stated)} is repeated, so column ${i + 1} is ${quote(name)}.`,
        );
      taken.add(name);
      const [width, offset] = [widthAt(at), end];
      end += width;
      return { name, type: typeAt(at), width, decimals: bytes[at + FIELD.decimals], offset };
    });
  }

  private nameAt(at: number): string | null {
    const { bytes } = this.window;
    const reader = textReader(this.decode, this.options);
    try {
      // Names have 10 bytes and a zero, but some programs use all 11.
      reader.add(bytes, at, at + FIELD.type - (bytes[at + FIELD.type - 1] === 0 ? 1 : 0));
    } catch (error) {
      throw located(`the name at offset ${at}`, error);
    }
    return reader.finish().get(0) as string | null;
  }
}
