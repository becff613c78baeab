import { type Crs, crs } from "../../core/crs/crs.js";
import { located } from "../../core/errors.js";
import { declareExtension } from "./catalogue.js";
import { damaged, type Database } from "./database.js";

const TABLE = "gpkg_spatial_ref_sys";
/** The column that an extension adds, for WKT2. */
const WKT2 = "definition_12_063";
const UNDEFINED = "undefined";
const [UNDEFINED_PLANE, UNDEFINED_DEGREES, WGS84] = [-1, 0, 4326];
/** Above the codes of EPSG, as in GDAL. */
const FIRST_OWN_ID = 100_000;

/** An authority's code is trusted first, as GDAL does, and then the fullest definition. */
export function readSystem(database: Database, id: number): Crs | null {
  if (id === UNDEFINED_PLANE || id === UNDEFINED_DEGREES) return null;
  const wkt2 = database.hasColumn(TABLE, WKT2) ? WKT2 : "NULL";
  const [row] = database.rows(
    `SELECT srs_name, organization, organization_coordsys_id, ${wkt2}, definition FROM ${TABLE} WHERE srs_id = ?`,
    id,
  );
  if (row === undefined)
    throw damaged(`its CRS, number ${id}, is not in ${TABLE} (pass crs to read without it)`);
  const [name, authority, code, ...texts] = row.map((cell) => String(cell ?? "").trim());
  // Newer releases of GDAL write this for a layer with no CRS.
  if (name === "Undefined SRS") return null;
  const candidates = [
    ...(/^(?:EPSG|ESRI)$/i.test(authority) ? [`${authority}:${code}`] : []),
    ...texts.filter((text) => text !== "" && text.toLowerCase() !== UNDEFINED),
  ];
  for (const [i, candidate] of candidates.entries()) {
    try {
      return crs(candidate);
    } catch (error) {
      if (i + 1 === candidates.length) throw located("its CRS (pass crs to read without it)", error);
    }
  }
  return null;
}

/** Gives the id of a CRS in the file, and adds it if it is not there. */
export function storeSystem(database: Database, system: Crs | null): number {
  addRow(database, UNDEFINED_PLANE, ["Undefined Cartesian SRS", "NONE", UNDEFINED_PLANE, UNDEFINED]);
  addRow(database, UNDEFINED_DEGREES, ["Undefined geographic SRS", "NONE", UNDEFINED_DEGREES, UNDEFINED]);
  addRow(database, WGS84, ["WGS 84 geodetic", "EPSG", WGS84, crs(WGS84).wkt1]);
  if (system === null) return UNDEFINED_PLANE;
  const { wkt1, wkt, epsg } = system;
  const [, authority, code] =
    /^(EPSG|ESRI):(\d+)$/.exec(epsg === null ? (system.id ?? "") : `EPSG:${epsg}`) ?? [];
  // A code of ours may carry its own datum shift, which the authority's entry would not give back.
  const coded = code !== undefined && system.equals(`${authority}:${code}`);
  const needsWkt2 = !coded && !system.equals(wkt1);
  if (needsWkt2 && !database.hasColumn(TABLE, WKT2)) {
    database.run(`ALTER TABLE ${TABLE} ADD COLUMN ${WKT2} TEXT NOT NULL DEFAULT '${UNDEFINED}'`);
    declareExtension(database, [TABLE, WKT2], "gpkg_crs_wkt", "extension_crs_wkt");
  }
  const find = (condition: string, ...values: (string | number)[]): unknown =>
    database.value(`SELECT srs_id FROM ${TABLE} WHERE ${condition}`, ...values);
  const known = coded
    ? find("upper(organization) = ? AND organization_coordsys_id = ?", authority, Number(code))
    : find(`organization = 'NONE' AND ${needsWkt2 ? WKT2 : "definition"} = ?`, needsWkt2 ? wkt : wkt1);
  if (known !== undefined) return Number(known);
  const id =
    coded && find("srs_id = ?", Number(code)) === undefined
      ? Number(code)
      : Math.max(FIRST_OWN_ID, Number(database.value(`SELECT max(srs_id) + 1 FROM ${TABLE}`)));
  addRow(database, id, [system.name, coded ? authority : "NONE", coded ? Number(code) : id, wkt1], wkt);
  return id;
}

function addRow(database: Database, id: number, cells: readonly (string | number)[], wkt2 = UNDEFINED): void {
  const [column, value] = database.hasColumn(TABLE, WKT2) ? [`, ${WKT2}`, [wkt2]] : ["", []];
  database.run(
    `INSERT OR IGNORE INTO ${TABLE} (srs_id, srs_name, organization, organization_coordsys_id, definition${column})
     VALUES (?, ?, ?, ?, ?${", ?".repeat(value.length)})`,
    [id, ...cells, ...value],
  );
}
