import { type FeatureColumn, type Features, unusedName } from "../../core/frame/features.js";
import type { NumberColumn } from "../../core/table/column.js";
import { namedColumn } from "../wanted.js";
import type { FormatOptions } from "../options.js";
import { askedTypes, ColumnParser } from "./column-parser.js";
import { EncodedGeometry, findGeometry, pointShapes } from "./geometry.js";
import { describeCell, type Sheet } from "./sheet.js";

/** Types the columns of a table's batches and finds its geometry. Columns of x and y stay; one of WKT becomes the geometry. */
export class SheetPlan {
  private readonly found: ReturnType<typeof findGeometry>;
  private readonly parser: ColumnParser;
  private readonly encoded: EncodedGeometry | null;
  private totals: string | null = null;
  private started = false;

  constructor(
    first: Sheet,
    private readonly options: FormatOptions,
  ) {
    for (const name of Object.keys(options.types ?? {})) namedColumn(first.columns, name, "types");
    const found = (this.found = findGeometry(first, options));
    this.parser = new ColumnParser(options, found !== null && "x" in found ? [found.x, found.y] : []);
    this.encoded = found !== null && "wkt" in found ? new EncodedGeometry(found.wkt) : null;
  }

  observe(sheet: Sheet): void {
    if (!this.started) this.reportDashes(sheet);
    this.started ||= sheet.length > 0;
    this.parser.observe(sheet);
    this.encoded?.observe(sheet);
    const [[name, cells] = ["", []]] = sheet.columns;
    const row = cells.findIndex((cell) => /^(?:grand )?totals?:?$/i.test(cell));
    if (sheet.length > 0) this.totals = row === sheet.length - 1 ? describeCell(sheet, name, row) : null;
  }

  /** Call it once the last row has been observed. A spreadsheet's line of totals would count everything twice. */
  reportTotals(): void {
    if (this.totals === null) return;
    this.options.warn(
      "totals-row",
      `${this.totals} looks like a line of totals. It was kept, so filter it out if it is one.`,
    );
  }

  features(sheet: Sheet): Features {
    const { found, parser, encoded, options } = this;
    const types = askedTypes(options);
    const geometryName = found === null ? null : (encoded?.name ?? unusedName("geometry", sheet.columns));
    const axes = new Map<string, NumberColumn>();
    if (found !== null && "x" in found) {
      const fix = "Mend it, name other columns as x and y, or pass geometry: null.";
      for (const name of [found.x, found.y])
        axes.set(name, parser.parse(sheet, name, "number", fix) as NumberColumn);
    }
    for (const name of options.columns ?? [])
      if (name !== geometryName) namedColumn(sheet.columns, name, "columns");

    const columns = new Map<string, FeatureColumn>();
    for (const name of sheet.columns.keys()) {
      const type = types.get(name);
      if (name === encoded?.name) columns.set(name, encoded.shapes(sheet));
      else if (options.columns?.includes(name) === false) continue;
      else if (type !== undefined) columns.set(name, parser.parse(sheet, name, type));
      else columns.set(name, axes.get(name) ?? parser.infer(sheet, name));
    }
    if (found !== null && "x" in found) columns.set(geometryName as string, pointShapes(sheet, found, axes));
    return { length: sheet.length, columns, geometryName };
  }

  /** A dash means a missing value, so a rule under the header would pass for a row with nothing in it. */
  private reportDashes(sheet: Sheet): void {
    const cells = [...sheet.columns.values()].map(([cell = ""]) => cell.trim());
    const dashes = cells.filter((cell) => /^[-\u2013\u2014]+$/.test(cell)).length;
    if (dashes < 2 || dashes < cells.filter((cell) => cell !== "").length) return;
    this.options.warn(
      "units-row",
      `${sheet.place(0)} holds only dashes, so it looks like a rule or a line of units. It was kept, so drop the first row if it is one.`,
    );
  }
}

/** A table that is all in one sheet. */
export function sheetFeatures(sheet: Sheet, options: FormatOptions): Features {
  const plan = new SheetPlan(sheet, options);
  plan.observe(sheet);
  plan.reportTotals();
  return plan.features(sheet);
}
