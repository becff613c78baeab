import type { Statement } from "sql.js";
import { located, quote, unsupported } from "../../core/errors.js";
import { type FeatureColumn, type Features, unusedName } from "../../core/frame/features.js";
import type { ColumnType } from "../../core/table/column.js";
import { parseMetadata } from "../metadata.js";
import type { FormatOptions } from "../options.js";
import { progressMeter } from "../progress.js";
import { ShapeCollector } from "../shape-collector.js";
import { wantedFields } from "../wanted.js";
import { foldCase } from "../writing/attributes.js";
import { geometryColumn, indexName, storedMetadata } from "./catalogue.js";
import { columnOfCells, declaredType } from "./cells.js";
import { type Cell, damaged, type Database, identifier } from "./database.js";
import { addBlob } from "./geometry-blob.js";
import { readSystem } from "./reference-systems.js";
import { keysInBox } from "./spatial-index.js";

const ROWS_BETWEEN_RESTS = 10_000;

interface Field {
  readonly name: string;
  readonly type: ColumnType;
  readonly isKey: boolean;
}

export async function readLayer(
  database: Database,
  layer: string,
  options: FormatOptions,
): Promise<Features> {
  const { bbox } = options;
  const all = fieldsOf(database, layer);
  const column = geometryColumn(database, layer);
  const geometry = column && all.find(({ name }) => foldCase(name) === foldCase(column.name));
  if (geometry === undefined) throw damaged(`its geometry column ${quote(column?.name ?? "")} is missing`);
  const system = column && options.crs === undefined ? readSystem(database, column.systemId) : null;
  const metadata = storedMetadata(database, layer);
  const recorded = parseMetadata(metadata, () => undefined)?.columns.map(({ name }) => name);
  const key = all.filter(({ isKey }) => isKey).length === 1 ? all.find(({ isKey }) => isKey) : undefined;
  const asked = (name: string): boolean => [...(recorded ?? []), ...(options.columns ?? [])].includes(name);
  const hidden =
    key && !asked(key.name) && (recorded || /^fid$/i.test(key.name)) && countsRows(database, layer, key);
  const attributes = all.filter((field) => field !== geometry && !(hidden && field === key));
  // Other programs' names for it, such as geom, would make code depend on the format that was read.
  const geometryName =
    geometry &&
    (recorded ? geometry.name : unusedName("geometry", new Set(attributes.map(({ name }) => name))));
  const fields = wantedFields(attributes, geometryName, options);

  const keys = bbox && column && key ? keysInBox(database, indexName(layer, column.name), bbox) : null;
  const selected = [...fields.map(selection), geometry ? identifier(geometry.name) : "NULL"];
  const filter = keys && key ? `WHERE ${identifier(key.name)} IN (${keys.join()})` : "";
  const order = key ? `ORDER BY ${identifier(key.name)}` : "";
  const statement = database.prepare(
    `SELECT ${selected.join()} FROM ${identifier(layer)} ${filter} ${order}`,
  );
  const cells = fields.map((): Cell[] => []);
  const collector = new ShapeCollector();
  const rest = progressMeter("rows", null, { signal: options.signal });
  let length = 0;
  for (let record = 1; statement.step(); record++) {
    if (record % ROWS_BETWEEN_RESTS === 0) await rest(record);
    const row = exactRow(statement);
    try {
      if (geometry && !addBlob(row[fields.length], collector, bbox)) continue;
    } catch (error) {
      throw located(`record ${record}`, error);
    }
    for (let i = 0; i < fields.length; i++) {
      const cell = row[i];
      cells[i].push(
        typeof cell === "string" && cell[0] === " " && fields[i].type === "text" ? cell.slice(1) : cell,
      );
    }
    length++;
  }
  const columns = new Map<string, FeatureColumn>(
    fields.map(({ name, type }, i) => [name, columnOfCells(name, type, cells[i], options)]),
  );
  if (geometryName !== null) columns.set(geometryName, collector.finish(system));
  return { length, columns, geometryName, metadata };
}

/** Also checks the pages, since a wrong count in one would drop rows without an error. */
function fieldsOf(database: Database, layer: string): Field[] {
  const kind = database.kindOf(layer);
  if (kind === "table") {
    database.run("PRAGMA ignore_check_constraints = ON");
    const [verdict] = database.rows(`PRAGMA quick_check(${identifier(layer)})`).flat();
    const fault = String(verdict)
      .split("\n")
      .find((line) => !line.startsWith("***"));
    if (verdict !== "ok") throw damaged(`SQLite says ${quote(fault ?? "")}`);
  } else if (kind !== "view") {
    throw damaged("its table is missing");
  } else if (
    database
      .rows(`EXPLAIN QUERY PLAN SELECT * FROM ${identifier(layer)}`)
      .flat()
      .includes("RECURSIVE STEP")
  ) {
    throw unsupported("it is a recursive view, which might never end. Save its rows as a table.");
  }
  return database
    .rows("SELECT name, type, pk FROM pragma_table_xinfo(?) WHERE hidden <> 1", layer)
    .map(([name, type, key]) => ({ name: String(name), type: declaredType(String(type)), isKey: key !== 0 }));
}

/** Whether a key is just 1, 2, 3 and so on, and so says nothing that the order of the rows does not. */
function countsRows(database: Database, layer: string, { name, type }: Field): boolean {
  const of = (aggregate: string): unknown => database.value(`SELECT ${aggregate} FROM ${identifier(layer)}`);
  const count = of("count(*)");
  const [least, most] = ["min", "max"].map((end) => of(`${end}(${identifier(name)})`));
  return type === "number" && (count === 0 || (least === 1 && most === count));
}

/** sql.js takes U+FEFF at the start of text for a byte-order mark, so a space goes before that, or a space. */
function selection({ name, type }: Field): string {
  const column = identifier(name);
  if (type !== "text") return column;
  return `iif(typeof(${column}) = 'text' AND unicode(${column}) IN (32, 65279), ' ' || ${column}, ${column})`;
}

/** Asking for bigints is slow, so it is done only for a row that may need one. */
function exactRow(statement: Statement): Cell[] {
  const row = statement.get();
  if (!row.some(isBeyondSafe)) return row;
  const exact = (statement as unknown as { get(values: null, config: object): Cell[] }).get(null, {
    useBigInt: true,
  });
  return row.map((cell, i) => (isBeyondSafe(cell) ? exact[i] : cell));
}

function isBeyondSafe(cell: Cell): boolean {
  return typeof cell === "number" && Math.abs(cell) > Number.MAX_SAFE_INTEGER;
}
