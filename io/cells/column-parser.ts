import { quote } from "../../core/errors.js";
import type { ColumnType, FormatOptions } from "../options.js";
import { schemaTypes } from "../schema.js";
import { parseDate } from "./dates.js";
import {
  type DecimalMark,
  hasLeadingZero,
  looksNumeric,
  parseBigint,
  parseExactBigint,
  parseExactNumber,
  parseNumber,
} from "./numbers.js";
import { badCell, describeCell, isMissing, type Sheet } from "./sheet.js";

type Parse = (cell: string) => unknown;

/** A column's values, or the first row that is not of the type, or the first that could be read two ways. */
type Reading = { values: unknown[] } | { misfit: number } | { ambiguous: number; advice: string };

const SAMPLE_ROWS = 1000;
const DECIMAL_ADVICE = 'depends on the decimal mark. Pass decimal: "." or decimal: ",".';
const DATE_ADVICE = 'could start with the day or the month. Pass dateOrder: "dmy" or dateOrder: "mdy".';
const BOOLEANS = new Map([
  ["true", true],
  ["false", false],
]);

/** The types that the user has asked for, outright or through a schema. */
export function askedTypes({ schema, types = {} }: FormatOptions): Map<string, ColumnType> {
  return new Map([...schemaTypes(schema), ...Object.entries(types)]);
}

/** Gives the columns of a sheet their types. It never chooses between two readings of a value. */
export class ColumnParser {
  private marksFound?: DecimalMark[];

  constructor(
    private readonly sheet: Sheet,
    private readonly options: FormatOptions,
  ) {}

  /** The values as the first type that loses nothing of any cell, which may be text. */
  infer(name: string): unknown[] {
    const cells = this.cells(name);
    if (cells.every(isMissing)) return asText(cells);
    for (const attempt of [
      () => this.numbers(cells, parseExactNumber),
      () => this.numbers(cells, parseExactBigint),
      () => parseAll(cells, parseBoolean),
      () => this.dates(cells),
    ]) {
      const reading = attempt();
      if ("values" in reading) return reading.values;
      if ("ambiguous" in reading) {
        const cell = describeCell(this.sheet, name, reading.ambiguous);
        this.options.warn("ambiguous-value", `${cell} ${reading.advice} Until then the column is text.`);
        return asText(cells);
      }
    }
    this.reportStrayText(name);
    return asText(cells);
  }

  /** The values as one type. A cell that is not of it is an error, which ends with `fix`. */
  parse(name: string, type: ColumnType, fix = `Mend it, or change the type of ${quote(name)}.`): unknown[] {
    const cells = this.cells(name);
    if (type === "text") return asText(cells);
    const reading =
      type === "date"
        ? this.dates(cells)
        : type === "boolean"
          ? parseAll(cells, parseBoolean)
          : this.numbers(cells, type === "number" ? parseNumber : parseBigint);
    if ("values" in reading) return reading.values;
    if ("ambiguous" in reading) throw badCell(this.sheet, name, reading.ambiguous, reading.advice);
    throw badCell(
      this.sheet,
      name,
      reading.misfit,
      `is not a ${type}, or is written unlike those above. ${fix}`,
    );
  }

  /** A note or a spreadsheet's error among numbers makes their column text, which few would expect. */
  private reportStrayText(name: string): void {
    const cells = this.cells(name);
    const sample = cells.slice(0, SAMPLE_ROWS).filter((cell) => !isMissing(cell));
    if (sample.some(hasLeadingZero) || sample.filter(looksNumeric).length * 2 <= sample.length) return;
    const row = cells.findIndex((cell) => !looksNumeric(cell) && !isMissing(cell));
    if (row < 0) return;
    this.options.warn(
      "mixed-column",
      `${describeCell(this.sheet, name, row)} is not a number, so the whole column is text. Mend it, or pass types: { ${quote(name)}: "text" }.`,
    );
  }

  private cells(name: string): readonly string[] {
    return this.sheet.columns.get(name) ?? [];
  }

  private numbers(cells: readonly string[], parse: (cell: string, mark: DecimalMark) => unknown): Reading {
    const withMark = (mark: DecimalMark): Reading => parseAll(cells, (cell) => parse(cell, mark));
    if (this.options.decimal !== undefined) return withMark(this.options.decimal);
    const point = withMark(".");
    if ("values" in point && !cells.some((cell) => cell.includes(".") || cell.includes(","))) return point;
    const comma = withMark(",");
    const reading = reconcile(point, comma, DECIMAL_ADVICE);
    if (!("ambiguous" in reading)) return reading;
    const marks = (this.marksFound ??= provenMarks(this.sheet));
    if (marks.length === 1) return marks[0] === "." ? point : comma;
    const { usualDecimal } = this.sheet;
    return usualDecimal !== undefined && cells[reading.ambiguous].includes(usualDecimal)
      ? withMark(usualDecimal)
      : reading;
  }

  private dates(cells: readonly string[]): Reading {
    const { dateOrder } = this.options;
    if (dateOrder !== undefined) return parseAll(cells, (cell) => parseDate(cell, dateOrder));
    const yearFirst = parseAll(cells, (cell) => parseDate(cell));
    if ("values" in yearFirst) return yearFirst;
    const dayFirst = parseAll(cells, (cell) => parseDate(cell, "dmy"));
    return reconcile(
      dayFirst,
      parseAll(cells, (cell) => parseDate(cell, "mdy")),
      DATE_ADVICE,
    );
  }
}

function asText(cells: readonly string[]): (string | null)[] {
  return cells.map((cell) => (cell === "" ? null : cell));
}

function parseBoolean(cell: string): boolean | undefined {
  return BOOLEANS.get(cell.toLowerCase());
}

function parseAll(cells: readonly string[], parse: Parse): Reading {
  const values: unknown[] = [];
  for (let row = 0; row < cells.length; row++) {
    const value = parse(cells[row]);
    if (value === undefined && !isMissing(cells[row])) return { misfit: row };
    values.push(value ?? null);
  }
  return { values };
}

/** Of two conventions, the one that fits every cell. If both do, they must agree. */
function reconcile(a: Reading, b: Reading, advice: string): Reading {
  if ("misfit" in a && "misfit" in b) return a.misfit > b.misfit ? a : b;
  if (!("values" in a)) return b;
  if (!("values" in b)) return a;
  const ambiguous = a.values.findIndex((value, row) => value?.valueOf() !== b.values[row]?.valueOf());
  return ambiguous < 0 ? a : { ambiguous, advice };
}

/** The decimal marks of the columns whose numbers can be read in only one way. */
function provenMarks(sheet: Sheet): DecimalMark[] {
  const numeric = [...sheet.columns.values()].filter((cells) =>
    cells.every((cell) => looksNumeric(cell) || isMissing(cell)),
  );
  const fits = (cells: readonly string[], mark: DecimalMark): boolean =>
    cells.every((cell) => parseNumber(cell, mark) !== undefined || isMissing(cell));
  const marks: DecimalMark[] = [".", ","];
  return marks.filter((mark, i) => numeric.some((cells) => fits(cells, mark) && !fits(cells, marks[1 - i])));
}
