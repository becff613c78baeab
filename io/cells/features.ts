import { type FeatureColumn, type Features, unusedName } from "../../core/frame/features.js";
import { namedColumn } from "../assemble.js";
import type { FormatOptions } from "../options.js";
import { askedTypes, ColumnParser } from "./column-parser.js";
import { encodedShapes, findGeometry, pointShapes } from "./geometry.js";
import { describeCell, type Sheet } from "./sheet.js";

/** Types a sheet's columns and finds its geometry. Columns of x and y stay; one of WKT becomes the geometry. */
export function sheetFeatures(sheet: Sheet, options: FormatOptions): Features {
  for (const name of Object.keys(options.types ?? {})) namedColumn(sheet.columns, name, "types");
  reportTotals(sheet, options);
  const types = askedTypes(options);
  const parser = new ColumnParser(sheet, options);
  const found = findGeometry(sheet, options);
  const geometryName =
    found === null ? null : "wkt" in found ? found.wkt : unusedName("geometry", sheet.columns);
  const axes = new Map<string, unknown[]>();
  if (found !== null && "x" in found) {
    const fix = "Mend it, name other columns as x and y, or pass geometry: null.";
    for (const name of [found.x, found.y]) axes.set(name, parser.parse(name, "number", fix));
  }
  for (const name of options.columns ?? [])
    if (name !== geometryName) namedColumn(sheet.columns, name, "columns");

  const columns = new Map<string, FeatureColumn>();
  for (const name of sheet.columns.keys()) {
    const type = types.get(name);
    if (name === geometryName) columns.set(name, encodedShapes(sheet, name));
    else if (options.columns?.includes(name) === false) continue;
    else
      columns.set(
        name,
        type === undefined ? (axes.get(name) ?? parser.infer(name)) : parser.parse(name, type),
      );
  }
  if (found !== null && "x" in found) columns.set(geometryName as string, pointShapes(sheet, found, axes));
  return { length: sheet.length, columns, geometryName };
}

/** A spreadsheet's line of totals would count everything twice. */
function reportTotals(sheet: Sheet, { warn }: FormatOptions): void {
  const [first] = sheet.columns;
  if (first === undefined) return;
  const [name, cells] = first;
  const row = cells.findIndex((cell) => /^(?:grand )?totals?:?$/i.test(cell));
  if (row < 0 || row !== sheet.length - 1) return;
  warn(
    "totals-row",
    `${describeCell(sheet, name, row)} looks like a line of totals. It was kept, so filter it out if it is one.`,
  );
}
