import { crs, GeoframeError } from "geoframe/core";
import type { ColumnType, Crs, FrameSchema } from "geoframe/core";
import type pg from "pg";
import { sqlType } from "./cells.js";
import { run } from "./connection.js";
import { readMetadata, ROW_NUMBER } from "./metadata.js";
import type { Distribution } from "./metadata.js";
import { bound, clause, identifier } from "./sql/fragment.js";
import type { Sql } from "./sql/fragment.js";
import { isSqlName } from "./sql/select.js";
import type { StoredColumn, StoredTable } from "./sql/sources.js";
import { literalText } from "./sql/statement.js";

export interface TableName {
  readonly name: string;
  /** By default, the search path decides. */
  readonly schema?: string;
}

export function requireSqlName(what: string, name: unknown): string {
  if (typeof name === "string" && isSqlName(name)) return name;
  throw new GeoframeError(
    "bad-input",
    `${what} must be text of 1 to 63 bytes with no NUL for PostgreSQL, and is ${JSON.stringify(name)}. Choose another.`,
  );
}

export function tableSql({ name, schema }: TableName): Sql {
  const names = schema === undefined ? [] : [requireSqlName("the schema's name", schema)];
  return identifier(...names, requireSqlName("the table's name", name));
}

const STORED_AS: Partial<Record<ColumnType, readonly string[]>> = {
  number: ["float8", "float4", "int2", "int4", "numeric"],
  bigint: ["int8"],
  boolean: ["bool"],
  date: ["timestamptz", "timestamp", "date"],
  geometry: ["geometry", "geography"],
  nested: ["json", "jsonb"],
};

/** Any other type is read as text. Ours is believed only while the column is stored as we left it. */
function typeOf(storedAs: string, isArray: boolean, ours: ColumnType | undefined): ColumnType {
  if (ours === "bigint" && storedAs === "numeric") return ours;
  if (ours === "mixed" && storedAs === sqlType(ours)) return ours;
  if (ours === "null" && storedAs === sqlType(ours)) return ours;
  const found = Object.entries(STORED_AS).find(([, names]) => names.includes(storedAs));
  return (found?.[0] as ColumnType | undefined) ?? (isArray ? "nested" : "text");
}

/** A column that does not declare its SRID has to be read to find it. */
async function sridInRows(client: pg.ClientBase, table: Sql, name: string): Promise<number> {
  const column = identifier(name);
  const rows = await run(
    client,
    clause`SELECT DISTINCT ST_SRID(${column}) FROM ${table} WHERE ${column} IS NOT NULL LIMIT 2`,
  );
  if (rows.length < 2) return Number(rows[0]?.[0] ?? 0);
  throw new GeoframeError(
    "crs-mismatch",
    `column ${JSON.stringify(name)} mixes the SRIDs ${rows.join(" and ")}. Give it one, with ST_Transform in a view.`,
  );
}

async function crsOfSrid(client: pg.ClientBase, srid: number): Promise<Crs> {
  const [row] = await run(
    client,
    clause`SELECT auth_name || ':' || auth_srid, srtext, proj4text FROM spatial_ref_sys WHERE srid = ${bound(String(srid), "int")}`,
  );
  let failure: unknown;
  for (const definition of row ?? []) {
    try {
      if (definition) return crs(definition);
    } catch (error) {
      failure = error;
    }
  }
  const message = `spatial_ref_sys has no definition of the SRID ${srid} that can be read. Add one there.`;
  throw new GeoframeError("bad-input", message, { cause: failure });
}

/** Reads the columns, geometry, CRSs and stored roles of a table or a view. */
export async function describeTable(
  client: pg.ClientBase,
  wanted: TableName,
): Promise<{ table: StoredTable; schema: FrameSchema; shards?: Distribution }> {
  const quoted = literalText(tableSql(wanted));
  const [found] = await run(
    client,
    clause`SELECT c.oid, n.nspname, c.relkind, obj_description(c.oid, 'pg_class'), c.relhassubclass
      FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace WHERE c.oid = to_regclass(${bound(quoted, "text")})`,
  );
  if (!found)
    throw new GeoframeError(
      "bad-input",
      `there is no table or view ${quoted}. Check its name and the schema option.`,
    );
  const [id, schema, kind, comment, hasChildren] = found as string[];
  const metadata = readMetadata(comment);
  const attributes = await run(
    client,
    clause`SELECT a.attname, t.typname, t.typcategory,
        CASE WHEN t.typname IN ('geometry', 'geography') THEN postgis_typmod_srid(a.atttypmod) END
      FROM pg_attribute a JOIN pg_type d ON d.oid = a.atttypid
      JOIN pg_type t ON t.oid = CASE WHEN d.typtype = 'd' THEN d.typbasetype ELSE d.oid END
      WHERE a.attrelid = ${bound(id, "oid")} AND a.attnum > 0 AND NOT a.attisdropped ORDER BY a.attnum`,
  );
  const columns: StoredColumn[] = [];
  for (const [name, storedAs, category, declared] of attributes as string[][]) {
    if (metadata?.shards && name === ROW_NUMBER) continue;
    const ours = metadata?.columns.get(name);
    const type = typeOf(storedAs, category === "A", ours?.type);
    const unknown = type === "geometry" && Number(declared) <= 0 && !ours;
    const srid = unknown
      ? await sridInRows(client, identifier(schema, wanted.name), name)
      : Math.max(0, Number(declared)) || (ours?.srid ?? 0);
    const mayBeNaN = type === "number" && !storedAs.startsWith("int") && !ours;
    columns.push({
      name,
      type,
      storedAs,
      srid,
      mayBeNaN,
      crs: srid > 0 ? await crsOfSrid(client, srid) : (ours?.crs ?? null),
    });
  }
  const geometries = columns.filter(({ type }) => type === "geometry").map(({ name }) => name);
  const geometry = [metadata?.geometry, "geometry", "geom", ...geometries].find(
    (name) => name === null || geometries.includes(name as string),
  );
  const isOneHeap = (kind === "r" || kind === "m") && hasChildren === "f";
  const position = metadata?.shards ? [ROW_NUMBER] : isOneHeap ? ["ctid"] : [];
  return {
    table: { schema, name: wanted.name, columns, position },
    schema: { columns, geometry: geometry ?? null, roles: metadata?.roles },
    shards: metadata?.shards,
  };
}
