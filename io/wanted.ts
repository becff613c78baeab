import { GeoframeError, quote } from "../core/errors.js";
import type { Box } from "../core/geometry/box.js";
import { suggest } from "../core/suggest.js";
import type { FormatOptions } from "./options.js";

/** A column that an option names. */
export function namedColumn<Values>(
  columns: ReadonlyMap<string, Values>,
  name: string,
  option: string,
): Values {
  const column = columns.get(name);
  if (column !== undefined) return column;
  throw new GeoframeError(
    "unknown-column",
    `${option}: there is no column ${quote(name)}. ${suggest(name, columns.keys())}`,
  );
}

/** The fields of a file that `columns` asks for, in the file's order. It may also name the geometry. */
export function wantedFields<Field extends { readonly name: string }>(
  fields: readonly Field[],
  geometryName: string | null,
  { columns }: FormatOptions,
): readonly Field[] {
  if (columns === undefined) return fields;
  const named = new Map(fields.map((field) => [field.name, field]));
  const wanted = new Set(
    columns.filter((name) => name !== geometryName).map((name) => namedColumn(named, name, "columns")),
  );
  return fields.filter((field) => wanted.has(field));
}

/** Whether a row with this box is one that `bbox` asks for. */
export function meetsBox(bbox: Box, xmin: number, ymin: number, xmax: number, ymax: number): boolean {
  return xmin <= bbox.xmax && xmax >= bbox.xmin && ymin <= bbox.ymax && ymax >= bbox.ymin;
}
