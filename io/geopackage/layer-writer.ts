import type { SqlValue } from "sql.js";
import { GeoframeError } from "../../core/errors.js";
import { unusedName } from "../../core/frame/features.js";
import { hasCurves, hasM, hasZ, type Shape, type ShapeType } from "../../core/geometry/shape.js";
import type { Column } from "../../core/table/column.js";
import type { GeometryColumn } from "../../core/table/geometry-column.js";
import { foldCase, storedNames } from "../writing/attributes.js";
import type { Contents } from "../writing/contents.js";
import { GeometrySummary } from "../writing/geometry-summary.js";
import type { WriterOptions } from "../writing/options.js";
import { clearLayer, createCatalogue, declareExtension, listLayer, storeMetadata } from "./catalogue.js";
import { CellWriter } from "./cells.js";
import { type Cell, type Database, identifier, MAX_BYTES, tooLarge } from "./database.js";
import { writeBlob } from "./geometry-blob.js";
import { storeSystem } from "./reference-systems.js";

/** SQLite's limit, less one for the key. */
const MAX_COLUMNS = 1999;
const KEY = "fid";
const KEY_DECLARATION = "INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL";
const ROWS_BETWEEN_CHECKS = 256;

/** Adds a layer, in place of any of the same name. */
export async function writeLayer(
  database: Database,
  layer: string,
  contents: Contents,
  options: WriterOptions,
): Promise<void> {
  const { types, geometryName } = contents;
  if (types.size > MAX_COLUMNS)
    throw new GeoframeError("limit", `a layer cannot have over ${MAX_COLUMNS} columns. Select fewer.`);
  createCatalogue(database);
  clearLayer(database, layer);
  const systemId = storeSystem(database, (geometryName !== null && contents.crs.get(geometryName)) || null);
  const geometry = new GeometryWriter(geometryName ?? "", systemId);
  const writers = [...types].map(([name, type]) =>
    name === geometryName ? geometry : new CellWriter(name, type, options),
  );
  const names = storedNames(
    [...types.keys()],
    (name, suffix) => name.replaceAll("\0", "_") + suffix,
    "a GeoPackage's column names must differ in more than letter case",
    options,
  );
  const keyAt = hasOwnKey(contents) ? names.indexOf(KEY) : -1;
  const table = identifier(layer);
  const definition = (): string => {
    const columns = names.map(
      (name, i) => `${identifier(name)} ${i === keyAt ? KEY_DECLARATION : writers[i].declaration}`,
    );
    const key = `${identifier(unusedName(KEY, new Set(names.map(foldCase))))} ${KEY_DECLARATION}`;
    return `CREATE TABLE ${table} (${(keyAt < 0 ? [key, ...columns] : columns).join(", ")})`;
  };

  database.run(definition());
  database.run("BEGIN");
  const values =
    names.length === 0 ? "DEFAULT VALUES" : `(${names.map(identifier)}) VALUES (${names.map(() => "?")})`;
  const insert = database.prepare(`INSERT INTO ${table} ${values}`);
  for await (const { columns, length } of contents.batches) {
    const cellsOf = writers.map((writer) => writer.cells(columns.get(writer.name) as Column));
    for (let row = 0; row < length; row++) {
      insert.run(cellsOf.map((cellAt) => cellAt(row)) as SqlValue[]);
      if ((row % ROWS_BETWEEN_CHECKS === 0 || row + 1 === length) && database.size > MAX_BYTES)
        throw tooLarge();
    }
  }
  insert.free();
  const days = names.filter((_, i) => writers[i].declaration === "DATE").map(identifier);
  if (days.length > 0)
    database.run(`UPDATE ${table} SET ${days.map((day) => `${day} = substr(${day}, 1, 10)`)}`);
  database.run("COMMIT");
  // Only now are the columns' narrowest types known.
  database.editSchema("UPDATE sqlite_master SET sql = ? WHERE type = 'table' AND name = ?", [
    definition(),
    layer,
  ]);

  const { box } = geometry.summary;
  listLayer(
    database,
    layer,
    geometryName === null ? null : systemId,
    box ? [box.xmin, box.ymin, box.xmax, box.ymax] : [],
  );
  if (geometryName !== null) geometry.describe(database, layer, names[writers.indexOf(geometry)]);
  storeMetadata(database, layer, contents.metadata);
}

/** Rows are stored in the order of the key, so a column can be that only if its whole numbers rise. */
function hasOwnKey({ whole }: Contents): boolean {
  const ids = whole?.columns.get(KEY);
  if (ids?.type !== "number" && ids?.type !== "bigint") return false;
  return (ids.toArray() as (number | bigint)[]).every(
    (id, row, all) =>
      (typeof id === "bigint" || Number.isSafeInteger(id)) && (row === 0 || id > all[row - 1]),
  );
}

class GeometryWriter {
  readonly summary = new GeometrySummary();
  /** Each type of curve must be declared, even inside another shape. */
  private readonly curves = new Set<ShapeType>();

  constructor(
    readonly name: string,
    private readonly systemId: number,
  ) {}

  get declaration(): string {
    const { types } = this.summary;
    return types.size === 1 ? [...types][0].toUpperCase() : "GEOMETRY";
  }

  cells(column: Column): (row: number) => Cell {
    return (row) => {
      const shape = (column as GeometryColumn).shapeAt(row);
      if (shape === null) return null;
      this.noteCurves(shape);
      return writeBlob(shape, this.summary.add(shape), this.systemId);
    };
  }

  describe(database: Database, layer: string, column: string): void {
    const dimensions = [...this.summary.dimensions];
    // 0 stands for in no shape, 1 for in every shape, and 2 for in some.
    const [z, m] = [hasZ, hasM].map((has) => (!dimensions.some(has) ? 0 : dimensions.every(has) ? 1 : 2));
    database.run(
      "INSERT INTO gpkg_geometry_columns (table_name, column_name, geometry_type_name, srs_id, z, m) VALUES (?, ?, ?, ?, ?, ?)",
      [layer, column, this.declaration, this.systemId, z, m],
    );
    for (const type of this.curves)
      declareExtension(
        database,
        [layer, column],
        `gpkg_geom_${type.toUpperCase()}`,
        "extension_geometry_types",
      );
  }

  private noteCurves(shape: Shape): void {
    if (!hasCurves(shape)) return;
    if (shape.type !== "GeometryCollection") this.curves.add(shape.type);
    if ("parts" in shape) for (const part of shape.parts) this.noteCurves(part);
  }
}
