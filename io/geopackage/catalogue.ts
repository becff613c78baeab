import { badInput, quote } from "../../core/errors.js";
import { METADATA_KEY } from "../metadata.js";
import { type Database, identifier } from "./database.js";

// The tables are those of the OGC GeoPackage standard, version 1.2. Validators compare their text, defaults too.

const APPLICATION_ID = 0x47504b47;
const VERSION = 10200;
const NOW = "strftime('%Y-%m-%dT%H:%M:%fZ','now')";
const STANDARD = "http://www.geopackage.org/spec120/";
/** What tells our record from other metadata. */
const METADATA_URI = `urn:${METADATA_KEY}:metadata`;

const TABLES = `
CREATE TABLE IF NOT EXISTS gpkg_spatial_ref_sys (
  srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
  organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
CREATE TABLE IF NOT EXISTS gpkg_contents (
  table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE,
  description TEXT DEFAULT '', last_change DATETIME NOT NULL DEFAULT (${NOW}),
  min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,
  srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id));
CREATE TABLE IF NOT EXISTS gpkg_geometry_columns (
  table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name), column_name TEXT NOT NULL,
  geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id),
  z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name));
CREATE TABLE IF NOT EXISTS gpkg_extensions (
  table_name TEXT, column_name TEXT, extension_name TEXT NOT NULL, definition TEXT NOT NULL,
  scope TEXT NOT NULL, UNIQUE (table_name, column_name, extension_name));
CREATE TABLE IF NOT EXISTS gpkg_metadata (
  id INTEGER PRIMARY KEY ASC NOT NULL, md_scope TEXT NOT NULL DEFAULT 'dataset', md_standard_uri TEXT NOT NULL,
  mime_type TEXT NOT NULL DEFAULT 'text/xml', metadata TEXT NOT NULL DEFAULT '');
CREATE TABLE IF NOT EXISTS gpkg_metadata_reference (
  reference_scope TEXT NOT NULL, table_name TEXT, column_name TEXT, row_id_value INTEGER,
  timestamp DATETIME NOT NULL DEFAULT (${NOW}),
  md_file_id INTEGER NOT NULL REFERENCES gpkg_metadata(id), md_parent_id INTEGER REFERENCES gpkg_metadata(id));`;

/** The tables with rows that describe a layer's present contents. The last is GDAL's. */
const DESCRIPTIONS = ["gpkg_geometry_columns", "gpkg_extensions", "gpkg_data_columns", "gpkg_ogr_contents"];

/** Those with geometry come first. Tiles are not layers of a frame. */
export function layerNames(database: Database): string[] {
  if (database.kindOf("gpkg_contents") === undefined)
    throw badInput("it is an SQLite database, but not a GeoPackage: it has no table gpkg_contents.");
  const listed = database.rows(
    `SELECT table_name FROM gpkg_contents WHERE lower(data_type) IN ('features', 'attributes', 'aspatial')
     ORDER BY lower(data_type) <> 'features', rowid`,
  );
  return listed.map(([name]) => String(name));
}

/** Adds whichever of the standard's tables are missing. */
export function createCatalogue(database: Database): void {
  if (database.value("SELECT 1 FROM sqlite_master") === undefined)
    database.run(`PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${VERSION}`);
  else layerNames(database);
  database.run(TABLES);
}

export function declareExtension(
  database: Database,
  [table, column]: readonly [string, string | null],
  name: string,
  section: string,
): void {
  database.run(
    `INSERT INTO gpkg_extensions SELECT ?1, ?2, ?3, ?4, 'read-write' WHERE NOT EXISTS
     (SELECT 1 FROM gpkg_extensions WHERE table_name = ?1 AND column_name IS ?2 AND extension_name = ?3)`,
    [table, column, name, `${STANDARD}#${section}`],
  );
}

/** Makes way for a layer. One of the same name is removed, but keeps its place in the list. Nothing else is. */
export function clearLayer(database: Database, layer: string): void {
  if (/^(?:gpkg|sqlite_|rtree_|$)|\0/i.test(layer))
    throw badInput(`a GeoPackage cannot have a layer named ${quote(layer)}. Pass another name as layer.`);
  const kind = database.kindOf(layer);
  if (kind !== undefined && !layerNames(database).includes(layer)) {
    throw badInput(
      `the file has something else named ${quote(layer)}, perhaps in another letter case. Pass another name as layer.`,
    );
  }
  const column = geometryColumn(database, layer);
  if (column !== null) dropIndex(database, indexName(layer, column.name));
  if (kind !== undefined) database.run(`DROP ${kind === "view" ? "VIEW" : "TABLE"} ${identifier(layer)}`);
  const own = "table_name = ?1 COLLATE NOCASE";
  database.run(
    `DELETE FROM gpkg_metadata WHERE id IN (SELECT md_file_id FROM gpkg_metadata_reference WHERE ${own})
     AND NOT EXISTS (SELECT 1 FROM gpkg_metadata_reference WHERE id IN (md_file_id, md_parent_id) AND (${own}) IS NOT 1)`,
    [layer],
  );
  for (const table of [...DESCRIPTIONS, "gpkg_metadata_reference"])
    if (database.kindOf(table) !== undefined) database.run(`DELETE FROM ${table} WHERE ${own}`, [layer]);
}

export function indexName(layer: string, column: string): string {
  return `rtree_${layer}_${column}`;
}

/** sql.js lacks the R-tree module, and so cannot drop one. But it has no pages, apart from three plain tables. */
function dropIndex(database: Database, name: string): void {
  if (database.kindOf(name) === undefined) return;
  database.editSchema(
    "DELETE FROM sqlite_master WHERE name = ? COLLATE NOCASE AND type = 'table' AND rootpage = 0",
    [name],
  );
  for (const part of ["node", "parent", "rowid"])
    database.run(`DROP TABLE IF EXISTS ${identifier(`${name}_${part}`)}`);
}

export function geometryColumn(database: Database, layer: string): { name: string; systemId: number } | null {
  if (database.kindOf("gpkg_geometry_columns") === undefined) return null;
  const [row] = database.rows(
    "SELECT column_name, srs_id FROM gpkg_geometry_columns WHERE table_name = ? COLLATE NOCASE",
    layer,
  );
  return row === undefined ? null : { name: String(row[0]), systemId: Number(row[1]) };
}

/** `extent` is xmin, ymin, xmax and ymax. A layer with no `systemId` has no geometry. */
export function listLayer(
  database: Database,
  layer: string,
  systemId: number | null,
  extent: readonly number[],
): void {
  database.run(
    `INSERT INTO gpkg_contents (table_name, data_type, identifier) SELECT ?1, 'features',
     iif(EXISTS (SELECT 1 FROM gpkg_contents WHERE identifier = ?1), NULL, ?1)
     WHERE NOT EXISTS (SELECT 1 FROM gpkg_contents WHERE table_name = ?1)`,
    [layer],
  );
  database.run(
    `UPDATE gpkg_contents SET data_type = ?2, srs_id = ?3, min_x = ?4, min_y = ?5, max_x = ?6, max_y = ?7,
     last_change = ${NOW} WHERE table_name = ?1`,
    [layer, systemId === null ? "attributes" : "features", systemId, ...extent],
  );
}

export function storeMetadata(database: Database, layer: string, record: string): void {
  for (const table of ["gpkg_metadata", "gpkg_metadata_reference"])
    declareExtension(database, [table, null], "gpkg_metadata", "extension_metadata");
  database.run(
    "INSERT INTO gpkg_metadata (md_scope, md_standard_uri, mime_type, metadata) VALUES ('dataset', ?, 'application/json', ?)",
    [METADATA_URI, record],
  );
  database.run(
    "INSERT INTO gpkg_metadata_reference (reference_scope, table_name, md_file_id) VALUES ('table', ?, last_insert_rowid())",
    [layer],
  );
}

export function storedMetadata(database: Database, layer: string): string | undefined {
  if (!["gpkg_metadata", "gpkg_metadata_reference"].every((table) => database.kindOf(table)))
    return undefined;
  const record = database.value(
    `SELECT metadata FROM gpkg_metadata JOIN gpkg_metadata_reference ON id = md_file_id
     WHERE md_standard_uri = ? AND table_name = ?`,
    METADATA_URI,
    layer,
  );
  return record === undefined ? undefined : String(record);
}
