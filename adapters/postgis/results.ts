import type { ColumnValues } from "geoframe/core";
import { decoderFor } from "./cells.js";
import type { TextRows } from "./connection.js";
import type { Select } from "./sql/select.js";

/** The values in some rows of a SELECT's result. */
export function decodedRows(rows: TextRows, select: Select): ColumnValues {
  const columns = [...select.columns.values()]
    .map(({ type }) => decoderFor(type))
    .map((decode, i) => rows.map((row) => (row[i] === null ? null : decode(row[i]))));
  return { length: rows.length, columns };
}
