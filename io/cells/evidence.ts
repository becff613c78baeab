import { hasLeadingZero, looksNumeric } from "./numbers.js";
import type { Reading } from "./readings.js";
import { describeCell, isMissing, plainCell, type Sheet } from "./sheet.js";

/** The first cell to show something. */
export interface Witness {
  /** Counted over all batches. */
  readonly row: number;
  readonly cell: string;
  readonly description: string;
}

/** What the cells so far say of one reading. */
export interface Finding {
  /** For each of the two conventions, the first cell that it cannot read. */
  readonly misfits: [Witness | undefined, Witness | undefined];
  /** The first cell that they read differently. */
  disagreement?: Witness;
}

const SAMPLE_ROWS = 1000;
/** Every numeric reading takes this, and alike. */
const SMALL_INTEGER = /^(?:0|-?[1-9]\d{0,14})$/;
/** A number that only a decimal point can explain. */
const POINT_DECIMAL = /^-?(?:0|[1-9]\d{0,14})\.(?:\d\d?|\d{4,})$/;

/** What has been seen of one column, over any number of batches, in constant memory. */
export class Evidence {
  filled = false;
  /** The first cell that is no number, under either decimal mark. */
  stray?: Witness;
  private rows = 0;
  private numericLead = 0;
  private leadingZero = false;
  private readonly findings = new Map<Reading, Finding>();

  /** `asked` means that the type is given, so that a cell which the file marks as text is read all the same. */
  constructor(
    private readonly name: string,
    readings: readonly Reading[],
    private readonly asked: boolean,
  ) {
    for (const reading of readings) this.findings.set(reading, { misfits: [undefined, undefined] });
  }

  finding(reading: Reading): Finding {
    return this.findings.get(reading) as Finding;
  }

  /** Whether the first cells are mostly numbers, and are not codes. */
  get mostlyNumbers(): boolean {
    return this.numericLead > 0 && !this.leadingZero;
  }

  observe(sheet: Sheet): void {
    const { name, rows } = this;
    const given = sheet.columns.get(name) ?? [];
    const cells = this.asked ? given.map(plainCell) : given;
    const witness = (row: number): Witness => ({
      row: rows + row,
      cell: cells[row],
      description: describeCell(sheet, name, row),
    });
    this.filled ||= !cells.every(isMissing);
    for (const cell of cells.slice(0, Math.max(0, SAMPLE_ROWS - rows))) {
      if (!isMissing(cell)) this.numericLead += looksNumeric(cell) ? 1 : -1;
      this.leadingZero ||= hasLeadingZero(cell);
    }
    const telling = tellingRows(cells);
    const stray = this.stray ? undefined : telling.find((row) => !looksNumeric(cells[row]));
    if (stray !== undefined) this.stray = witness(stray);
    for (const [{ ways }, finding] of this.findings) {
      const { misfits } = finding;
      for (const row of telling) {
        if (misfits[0] && misfits[1]) break;
        const a = misfits[0] ? undefined : ways[0](cells[row]);
        const b = misfits[1] ? undefined : ways[1](cells[row]);
        if (a === undefined) misfits[0] ??= witness(row);
        if (b === undefined) misfits[1] ??= witness(row);
        if (a !== undefined && b !== undefined && a?.valueOf() !== b?.valueOf())
          finding.disagreement ??= witness(row);
      }
    }
    this.rows += cells.length;
  }
}

/** The rows with a value, less the ordinary numbers that could show nothing which the first of their kind did not. */
function tellingRows(cells: readonly string[]): number[] {
  const rows: number[] = [];
  let [integer, decimal] = [false, false];
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    if (SMALL_INTEGER.test(cell)) {
      if (!integer) rows.push(row);
      integer = true;
    } else if (POINT_DECIMAL.test(cell)) {
      if (!decimal) rows.push(row);
      decimal = true;
    } else if (!isMissing(cell)) rows.push(row);
  }
  return rows;
}
