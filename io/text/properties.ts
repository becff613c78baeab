import { type FeatureColumn, type Features, isShapes } from "../../core/frame/features.js";
import { namedColumn } from "../assemble.js";
import { askedTypes, ColumnParser } from "../cells/column-parser.js";
import { parseDate } from "../cells/dates.js";
import type { ColumnType, FormatOptions } from "../options.js";
import { keysInside } from "./json.js";

const ISO_DATE = /^\d{4}-\d\d-\d\d(?:T|$)/;

/** Puts back what parsing JSON loses of features' properties: their order, and dates. */
export function restoreProperties(features: Features, text: string, options: FormatOptions): Features {
  const columns = inWrittenOrder(features, text);
  for (const name of Object.keys(options.types ?? {})) namedColumn(columns, name, "types");
  const types = askedTypes(options);
  for (const [name, values] of columns) {
    if (isShapes(values) || !Array.isArray(values)) continue;
    const type = types.get(name);
    if (type === undefined) columns.set(name, isoDates(values) ?? values);
    else if (Object.hasOwn(options.types ?? {}, name) || type === "bigint")
      columns.set(name, retyped(name, values, type, options));
  }
  return { ...features, columns };
}

/** JavaScript lists keys such as "2020" before all others, so their places are looked up in the text. */
function inWrittenOrder({ columns }: Features, text: string): Map<string, FeatureColumn> {
  const names = [...columns.keys()];
  if (!names.some((name) => /^\d+$/.test(name))) return new Map(columns);
  const places = new Map<string, number>();
  for (const key of keysInside(text, "properties")) if (!places.has(key)) places.set(key, places.size);
  // Of the columns that are no property, the id comes first and the geometry last.
  const place = ([name, column]: [string, FeatureColumn]): number =>
    isShapes(column) ? places.size : (places.get(name) ?? -1);
  return new Map([...columns].sort((a, b) => place(a) - place(b)));
}

/** Dates, if every value is one in ISO 8601, which is how JSON.stringify and GDAL write them. */
function isoDates(values: readonly unknown[]): (Date | null)[] | undefined {
  const dates: (Date | null)[] = [];
  for (const value of values) {
    const date =
      value === null
        ? null
        : typeof value === "string" && ISO_DATE.test(value)
          ? parseDate(value)
          : undefined;
    if (date === undefined) return undefined;
    dates.push(date);
  }
  return dates;
}

function retyped(
  name: string,
  values: readonly unknown[],
  type: ColumnType,
  options: FormatOptions,
): unknown[] {
  const cells = values.map((value) =>
    value === null ? "" : typeof value === "object" ? JSON.stringify(value) : String(value),
  );
  if (type === "text") return cells.map((cell, row) => (values[row] === null ? null : cell));
  const sheet = {
    columns: new Map([[name, cells]]),
    length: cells.length,
    place: (row: number) => `feature ${row}`,
  };
  return new ColumnParser({ ...sheet, usualDecimal: "." }, options).parse(name, type);
}
