import * as t from "io-ts";
import { at, badInput } from "../../core/errors.js";
import type { FormatOptions } from "../options.js";
import { declaredCrs } from "./declared-crs.js";
import { type GeometryField, warnOfEdges } from "./geometry.js";
import { jsonValue } from "./scalars.js";

/** What GeoParquet presumes: WGS 84, with longitude first. */
export const DEFAULT_CRS = 4326;
export const BOX_SIDES = ["xmin", "ymin", "xmax", "ymax"] as const;

export interface GeoColumn extends GeometryField {
  /** The paths of the columns that hold each row's box, in the order of `BOX_SIDES`. */
  readonly covering?: readonly (readonly string[])[];
}

const path = t.array(t.string);
const COVERING = t.type({ bbox: t.type({ xmin: path, ymin: path, xmax: path, ymax: path }) });
const COLUMN = t.intersection([
  t.type({ encoding: t.string }),
  t.partial({ crs: t.unknown, edges: t.unknown, covering: t.unknown }),
]);
const RECORD = t.intersection([
  t.type({ columns: t.UnknownRecord }),
  t.partial({ primary_column: t.string }),
]);

/** GeoParquet's `geo` record, less any column that the file no longer has. */
export function geoMetadata(
  text: string | undefined,
  names: readonly string[],
  options: FormatOptions,
): { primary?: string; columns: Map<string, GeoColumn> } | null {
  if (text === undefined) return null;
  const malformed = (): Error =>
    badInput("its geo metadata does not follow GeoParquet. Write the file again.");
  const record = at("its geo metadata", () => jsonValue(text));
  if (!RECORD.is(record)) throw malformed();
  const columns = new Map<string, GeoColumn>();
  for (const [name, column] of Object.entries(record.columns)) {
    if (!names.includes(name)) continue;
    if (!COLUMN.is(column)) throw malformed();
    const { encoding, crs = DEFAULT_CRS, edges, covering } = column;
    warnOfEdges(name, edges, options);
    columns.set(name, {
      name,
      encoding: encoding.toLowerCase().replace(/^geoarrow\./, ""),
      crs: declaredCrs([crs], options),
      covering: COVERING.is(covering) ? BOX_SIDES.map((side) => covering.bbox[side]) : undefined,
    });
  }
  return { primary: record.primary_column, columns };
}
