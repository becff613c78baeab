import { badInput, located, quote } from "../../core/errors.js";
import { flatPoints, PRESUMED_WGS84, type Shapes } from "../../core/frame/features.js";
import { readWkb, readWkbSrid } from "../../core/geometry/wkb-reader.js";
import { readWkt, readWktSrid } from "../../core/geometry/wkt-reader.js";
import type { NumberColumn } from "../../core/table/column.js";
import { namedColumn } from "../wanted.js";
import type { FormatOptions } from "../options.js";
import { looksNumeric } from "./numbers.js";
import { badCell, isMissing, plainCell, type Sheet } from "./sheet.js";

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
    return cells.some((cell) => test(plainCell(cell))) || cells.every(isMissing);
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
  const allWkt = ([, cells]: [string, readonly string[]]): boolean =>
    cells.every((cell) => WKT_START.test(cell) || isMissing(cell)) && !cells.every(isMissing);
  const other = encoded[0] ?? [...sheet.columns].find(allWkt)?.[0];
  return other === undefined ? null : { wkt: other };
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

/** Headers that say longitude and latitude imply WGS 84. */
export function impliesDegrees({ x, y }: Axes): boolean {
  return LONGITUDE.test(plain(x)) && LATITUDE.test(plain(y));
}

/** Points from two parsed columns. */
export function pointShapes(sheet: Sheet, axes: Axes, columns: ReadonlyMap<string, NumberColumn>): Shapes {
  const [xs, ys] = [axes.x, axes.y].map((name) => (columns.get(name) as NumberColumn).values);
  const xy = new Float64Array(2 * sheet.length).fill(NaN);
  for (let row = 0; row < sheet.length; row++) {
    if (Number.isNaN(xs[row]) || Number.isNaN(ys[row])) continue;
    if (!Number.isFinite(xs[row]) || !Number.isFinite(ys[row])) {
      const name = Number.isFinite(xs[row]) ? axes.y : axes.x;
      throw badCell(sheet, name, row, "is not a finite coordinate. Mend it or empty it.");
    }
    xy[2 * row] = xs[row];
    xy[2 * row + 1] = ys[row];
  }
  return flatPoints(xy, impliesDegrees(axes) ? PRESUMED_WGS84 : null);
}

/** A column of WKT or hexadecimal WKB. PostGIS's extended forms of both may give the CRS. */
export class EncodedGeometry {
  private srid: number | null = null;

  constructor(readonly name: string) {}

  observe(sheet: Sheet): void {
    for (let row = 0; row < sheet.length; row++) {
      const stated = this.decode(sheet, row, readWktSrid, readWkbSrid);
      // PostGIS writes an unknown SRID as 0, and once wrote it as -1.
      if (stated === null || stated <= 0) continue;
      this.srid ??= stated;
      if (stated !== this.srid)
        throw badCell(
          sheet,
          this.name,
          row,
          `has SRID ${stated}, but the rows above have ${this.srid}. Split the file by SRID.`,
        );
    }
  }

  shapes(sheet: Sheet): Shapes {
    return { crs: this.srid, shapeAt: (row) => this.decode(sheet, row, readWkt, readWkb) };
  }

  private decode<T>(
    sheet: Sheet,
    row: number,
    fromText: (text: string) => T,
    fromBytes: (bytes: Uint8Array) => T,
  ): T | null {
    const cell = plainCell(namedColumn(sheet.columns, this.name, "wkt")[row]);
    if (isMissing(cell)) return null;
    try {
      const hex = HEX_WKB.exec(cell)?.[1];
      return hex === undefined ? fromText(cell) : fromBytes(hexBytes(hex));
    } catch (error) {
      throw located(`${sheet.place(row)}, column ${quote(this.name)}`, error);
    }
  }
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
