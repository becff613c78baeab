import { badInput, located, quote } from "../../core/errors.js";
import { PRESUMED_WGS84, type Shapes } from "../../core/frame/features.js";
import { pointShape } from "../../core/geometry/shape.js";
import { readWkb, readWkbSrid } from "../../core/geometry/wkb-reader.js";
import { readWkt, readWktSrid } from "../../core/geometry/wkt-reader.js";
import { namedColumn } from "../assemble.js";
import type { FormatOptions } from "../options.js";
import { looksNumeric } from "./numbers.js";
import { badCell, isMissing, type Sheet } from "./sheet.js";

interface Axes {
  readonly x: string;
  readonly y: string;
}

const LONGITUDE = /^(?:decimal)?(?:longitude|lon|lng|long)(?:dd|deg)?$/;
const LATITUDE = /^(?:decimal)?(?:latitude|lat)(?:dd|deg)?$/;
const AXIS_NAMES = [
  [LONGITUDE, LATITUDE],
  [/^(?:x|xcoord|pointx)$/, /^(?:y|ycoord|pointy)$/],
  [/^eastings?$/, /^northings?$/],
];
const ENCODED_NAME = /^(?:wk[tb]|(?:wk[tb]|the)?geom(?:etry)?(?:wk[tb])?|shape)$/;
const WKT_START =
  /^\s*(?:SRID=\d+;\s*)?(?:MULTI)?(?:POINT|LINESTRING|POLYGON|GEOMETRYCOLLECTION|CIRCULARSTRING|(?:COMPOUND)?CURVE(?:POLYGON)?|SURFACE)\s*(?:ZM?\s*|M\s*)?(?:\(|EMPTY)/i;
/** PostgreSQL writes bytes with `\x` in front, and SQL Server with `0x`. */
const HEX_WKB = /^(?:\\x|0x)?(0[01][\da-f]{16,})$/i;

/** The columns that hold a sheet's geometry: those that the options name, or those with the usual headers. */
export function findGeometry(
  sheet: Sheet,
  { x, y, wkt, geometry }: FormatOptions,
): Axes | { wkt: string } | null {
  if ((x === undefined) !== (y === undefined)) throw badInput("x and y go together. Pass both.");
  if ([x, wkt, geometry].filter((option) => option !== undefined).length > 1) {
    throw badInput("pass only one of: x and y, wkt, geometry.");
  }
  if (geometry === null) return null;
  if (wkt !== undefined) return { wkt: header(sheet, wkt, "wkt") };
  if (x !== undefined && y !== undefined) return { x: header(sheet, x, "x"), y: header(sheet, y, "y") };

  const matching = (pattern: RegExp): string[] =>
    [...sheet.columns.keys()].filter((name) => pattern.test(plain(name)));
  const holds = (name: string, test: (cell: string) => boolean): boolean => {
    const cells = sheet.columns.get(name) ?? [];
    return cells.some(test) || cells.every(isMissing);
  };
  const encoded = matching(ENCODED_NAME).filter((name) =>
    holds(name, (cell) => WKT_START.test(cell) || HEX_WKB.test(cell)),
  );
  const filled = encoded.find((name) => !sheet.columns.get(name)?.every(isMissing));
  if (filled !== undefined) return { wkt: filled };
  for (const patterns of AXIS_NAMES) {
    const [xs, ys] = patterns.map((pattern) =>
      matching(pattern).filter((name) => patterns[0] === LONGITUDE || holds(name, looksNumeric)),
    );
    if (xs.length === 0 || ys.length === 0) continue;
    if (xs.length + ys.length === 2) return { x: xs[0], y: ys[0] };
    throw badInput(
      `any of ${[...xs, ...ys].map(quote).join(", ")} could be the coordinates. Name two as x and y.`,
    );
  }
  return encoded.length > 0 ? { wkt: encoded[0] } : null;
}

/** A header without its case, punctuation or a unit in brackets. */
function plain(name: string): string {
  return name.toLowerCase().replace(/\([^()]*\)|[\s_.-]/g, "");
}

/** The header that an option means, in whatever letter case the file has it. */
function header({ columns }: Sheet, name: string, option: string): string {
  const alike = [...columns.keys()].filter((other) => other.toLowerCase() === name.toLowerCase());
  if (alike.length === 1) return alike[0];
  namedColumn(columns, name, option);
  return name;
}

/** Points from two parsed columns. Headers that say longitude and latitude imply WGS 84. */
export function pointShapes(sheet: Sheet, axes: Axes, values: ReadonlyMap<string, unknown[]>): Shapes {
  const [xs, ys] = [values.get(axes.x), values.get(axes.y)] as (number | null)[][];
  return {
    crs: LONGITUDE.test(plain(axes.x)) && LATITUDE.test(plain(axes.y)) ? PRESUMED_WGS84 : null,
    shapeAt(row) {
      const x = xs[row];
      const y = ys[row];
      if (x === null || y === null) return null;
      if (Number.isFinite(x) && Number.isFinite(y)) return pointShape(x, y);
      throw badCell(
        sheet,
        Number.isFinite(x) ? axes.y : axes.x,
        row,
        "is not a finite coordinate. Mend it or empty it.",
      );
    },
  };
}

/** Shapes from a column of WKT or hexadecimal WKB. PostGIS's extended forms of both may give the CRS. */
export function encodedShapes(sheet: Sheet, name: string): Shapes {
  const cells = namedColumn(sheet.columns, name, "wkt");
  const decode = <T>(
    row: number,
    fromText: (text: string) => T,
    fromBytes: (bytes: Uint8Array) => T,
  ): T | null => {
    const cell = cells[row];
    if (isMissing(cell)) return null;
    try {
      const hex = HEX_WKB.exec(cell)?.[1];
      return hex === undefined ? fromText(cell) : fromBytes(hexBytes(hex));
    } catch (error) {
      throw located(`${sheet.place(row)}, column ${quote(name)}`, error);
    }
  };
  let srid: number | null = null;
  for (let row = 0; row < cells.length; row++) {
    const stated = decode(row, readWktSrid, readWkbSrid);
    // PostGIS writes an unknown SRID as 0, and once wrote it as -1.
    if (stated === null || stated <= 0) continue;
    srid ??= stated;
    if (stated !== srid) {
      throw badCell(
        sheet,
        name,
        row,
        `has SRID ${stated}, but the rows above have ${srid}. Split the file by SRID.`,
      );
    }
  }
  return { crs: srid, shapeAt: (row) => decode(row, readWkt, readWkb) };
}

function hexBytes(hex: string): Uint8Array {
  if (hex.length % 2 !== 0)
    throw badInput("the WKB has an odd number of hexadecimal digits, so it is cut short.");
  const bytes = new Uint8Array(hex.length / 2);
  const digit = (code: number): number => (code & 15) + (code > 57 ? 9 : 0);
  for (let i = 0; i < bytes.length; i++)
    bytes[i] = digit(hex.charCodeAt(2 * i)) * 16 + digit(hex.charCodeAt(2 * i + 1));
  return bytes;
}
