import { badInput, quote } from "../../core/errors.js";
import { columnOfType } from "../../core/table/column-from.js";
import { type Column, TextColumn } from "../../core/table/column.js";
import type { ColumnType, FormatOptions } from "../options.js";
import { schemaTypes } from "../schema.js";
import { Evidence, type Witness } from "./evidence.js";
import { ASKED, INFERRED, type Parse, type Reading } from "./readings.js";
import { isLiteral, plainCell, type Sheet } from "./sheet.js";

/** How to read a column, or the first cell that is not of the type, or the first that could be read two ways. */
type Verdict = { parse: Parse } | { misfit: Witness } | { ambiguous: Witness; advice: string };

const DECIMAL_ADVICE = 'depends on the decimal mark. Pass decimal: "." or decimal: ",".';
const DATE_ADVICE = 'could start with the day or the month. Pass dateOrder: "dmy" or dateOrder: "mdy".';
const MARKS = [".", ","];

/** The types that the user has asked for, outright or through a schema. */
export function askedTypes({ schema, types = {} }: FormatOptions): Map<string, ColumnType> {
  return new Map([...schemaTypes(schema), ...Object.entries(types)]);
}

/** Gives columns their types, from every sheet that it has observed. It never chooses between two readings of a value. */
export class ColumnParser {
  private readonly evidence = new Map<string, Evidence>();
  private readonly asked: ReadonlySet<string>;
  /** The way in which each column was read before, which a later batch of a stream must not overturn. */
  private readonly used = new Map<string, Parse>();

  /** `axes` are columns that must be numbers, whatever the options say. */
  constructor(
    private readonly options: FormatOptions,
    axes: readonly string[] = [],
  ) {
    this.asked = new Set([...askedTypes(options).keys(), ...axes]);
  }

  observe(sheet: Sheet): void {
    for (const name of sheet.columns.keys()) {
      const asked = this.asked.has(name);
      const readings = asked ? Object.values(ASKED) : [...INFERRED, ASKED.number];
      if (!this.evidence.has(name)) this.evidence.set(name, new Evidence(name, readings, asked));
      this.about(name).observe(sheet);
    }
  }

  /** The values as the first type that loses nothing of any cell, which may be text. */
  infer(sheet: Sheet, name: string): Column | unknown[] {
    const cells = sheet.columns.get(name) ?? [];
    const evidence = this.about(name);
    if (!evidence.filled) return cells.map(asText);
    for (const reading of INFERRED) {
      const verdict = this.judge(sheet, name, reading);
      if ("parse" in verdict) return this.values(name, cells, reading, verdict.parse);
      if ("ambiguous" in verdict) {
        const { ambiguous, advice } = verdict;
        this.options.warn(
          "ambiguous-value",
          `${ambiguous.description} ${advice} Until then the column is text.`,
        );
        return textColumn(cells);
      }
    }
    // A note or a spreadsheet's error among numbers makes their column text, which few would expect.
    if (evidence.stray && evidence.mostlyNumbers) {
      const problem = isLiteral(evidence.stray.cell) ? "is stored as text" : "is not a number";
      this.options.warn(
        "mixed-column",
        `${evidence.stray.description} ${problem}, so the whole column is text. Mend it, or pass types: { ${quote(name)}: "text" }.`,
      );
    }
    return textColumn(cells);
  }

  /** The values as a type that was asked for. A cell that is not of it is an error, which ends with `fix`. */
  parse(
    sheet: Sheet,
    name: string,
    type: ColumnType,
    fix = `Mend it, or change the type of ${quote(name)}.`,
  ): Column {
    const cells = sheet.columns.get(name) ?? [];
    if (type === "text") return textColumn(cells);
    const verdict = this.judge(sheet, name, ASKED[type]);
    if ("parse" in verdict) return this.values(name, cells.map(plainCell), ASKED[type], verdict.parse);
    if ("ambiguous" in verdict) throw badInput(`${verdict.ambiguous.description} ${verdict.advice}`);
    throw badInput(
      `${verdict.misfit.description} is not a ${type}, or is written unlike those above. ${fix}`,
    );
  }

  private about(name: string): Evidence {
    return this.evidence.get(name) as Evidence;
  }

  private values(name: string, cells: readonly string[], reading: Reading, parse: Parse): Column {
    const { disagreement } = this.about(name).finding(reading);
    if (disagreement && (this.used.get(name) ?? parse) !== parse) {
      const advice = reading.type === "date" ? DATE_ADVICE : DECIMAL_ADVICE;
      throw badInput(`${disagreement.description} ${advice} Later rows of the stream go against the first.`);
    }
    if (disagreement) this.used.set(name, parse);
    return columnOfType(reading.type, cells.map(parse));
  }

  /** Of two conventions, the one that fits every cell. If both do, they must agree, or something must settle it. */
  private judge({ usualDecimal }: Sheet, name: string, reading: Reading): Verdict {
    const { misfits, disagreement } = this.about(name).finding(reading);
    const way = (i: number): Verdict => (misfits[i] ? { misfit: misfits[i] } : { parse: reading.ways[i] });
    const { decimal, dateOrder } = this.options;
    const given =
      reading.type === "date" ? ["dmy", "mdy"].indexOf(dateOrder ?? "") : MARKS.indexOf(decimal ?? "");
    if (given >= 0) return way(given);
    const [a, b] = misfits;
    if (a && b) return way(a.row > b.row ? 0 : 1);
    if (a || b || !disagreement) return way(a ? 1 : 0);
    if (reading.type === "date") return { ambiguous: disagreement, advice: DATE_ADVICE };
    const proven = this.provenMarks();
    if (proven.length === 1) return way(proven[0]);
    if (usualDecimal !== undefined && disagreement.cell.includes(usualDecimal))
      return way(MARKS.indexOf(usualDecimal));
    return { ambiguous: disagreement, advice: DECIMAL_ADVICE };
  }

  /** The decimal marks of the columns whose numbers can be read in only one way. */
  private provenMarks(): number[] {
    const all = [...this.evidence.values()].map((evidence) => evidence.finding(ASKED.number).misfits);
    return [0, 1].filter((i) => all.some((misfits) => !misfits[i] && misfits[1 - i]));
  }
}

function asText(cell: string): string | null {
  return cell === "" ? null : plainCell(cell);
}

function textColumn(cells: readonly string[]): Column {
  return TextColumn.from(cells.length, (row) => asText(cells[row]));
}
