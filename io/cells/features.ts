import { type FeatureColumn, type Features, unusedName } from "../../core/frame/features.js";
import { namedColumn } from "../assemble.js";
import type { FormatOptions } from "../options.js";
import { askedTypes, ColumnParser } from "./column-parser.js";
import { encodedShapes, findGeometry, pointShapes } from "./geometry.js";
import type { Sheet } from "./sheet.js";

/** Types a sheet's columns and finds its geometry. Columns of x and y stay; one of WKT becomes the geometry. */
export function sheetFeatures(sheet: Sheet, options: FormatOptions): Features {
  for (const name of Object.keys(options.types ?? {})) namedColumn(sheet.columns, name, "types");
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
