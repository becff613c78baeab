import { GeoframeError } from "geoframe/core";
import type { ColumnValues } from "geoframe/core";
import { decoderFor } from "./cells.js";
import type { TextRows } from "./connection.js";
import type { Select } from "./sql/select.js";

/** The bit of an extended WKB type that says that an SRID follows. */
const HAS_SRID = 0x20000000;

/** A column that declares no SRID may have gained another since it was opened. */
function requireSrid(name: string, hex: string, srid: number): void {
  const header = Buffer.from(hex.slice(0, 18), "hex");
  const word = (at: number): number => (header[0] === 1 ? header.readUInt32LE(at) : header.readUInt32BE(at));
  if ((word(1) & HAS_SRID) === 0 || word(5) === srid) return;
  throw new GeoframeError(
    "crs-mismatch",
    `column ${JSON.stringify(name)} mixes the SRIDs ${srid} and ${word(5)}. Give it one, with ST_Transform in a view.`,
  );
}

/** The values in some rows of a SELECT's result. */
export function decodedRows(rows: TextRows, select: Select): ColumnValues {
  const columns = [...select.columns].map(([name, { type, srid }], i) => {
    const decode = decoderFor(type);
    return rows.map(({ [i]: text }) => {
      if (text === null) return null;
      if (type === "geometry" && srid) requireSrid(name, text, srid);
      return decode(text);
    });
  });
  return { length: rows.length, columns };
}
