// The definitions that every table of ours has, on whichever server it is.
import type { FrameSchema } from "geoframe/core";
import pg from "pg";
import { run } from "./connection.js";
import { isRefusedValue } from "./errors.js";
import { bound, clause, identifier, integer, keyword, list } from "./sql/fragment.js";
import type { Sql } from "./sql/fragment.js";
import { literalText } from "./sql/statement.js";
import { sridOf } from "./sql/value.js";

/** A name that no other client will choose. */
export const uniqueName = (stem: string): string => `${stem}_${crypto.randomUUID().replaceAll("-", "")}`;

export const regclass = (table: Sql): Sql => bound(literalText(table), "regclass");

/** The columns of a table or a view, written to define another like it on another server. */
export async function columnDefinitions(client: pg.ClientBase, table: Sql): Promise<Sql> {
  const columns = await run(
    client,
    clause`SELECT attname, format_type(atttypid, NULL) FROM pg_attribute
      WHERE attrelid = ${regclass(table)} AND attnum > 0 AND NOT attisdropped ORDER BY attnum`,
  );
  return list((columns as string[][]).map(([name, type]) => clause`${identifier(name)} ${keyword(type)}`));
}

/** Joins by distance search this. Geography has no curves and no edge of 180 degrees, so such a table goes without. */
async function indexGeography(client: pg.ClientBase, table: Sql, column: Sql): Promise<void> {
  await client.query("SAVEPOINT geography");
  try {
    await run(client, clause`CREATE INDEX ON ${table} USING gist ((${column}::geography))`);
  } catch (error) {
    if (!isRefusedValue(error)) throw error;
    await client.query("ROLLBACK TO geography");
  }
}

/** Makes a filled table ready for queries. */
export async function indexTable(client: pg.ClientBase, table: Sql, { columns }: FrameSchema): Promise<void> {
  for (const [i, { name, type, crs }] of columns.entries()) {
    if (type !== "geometry") continue;
    const column = identifier(name);
    // Keeps out later rows with another SRID, and tells other programs which it is, through geometry_columns.
    const check = clause`${identifier(`enforce_srid_${i}`)} CHECK (ST_SRID(${column}) = ${integer(sridOf(crs))})`;
    await run(client, clause`ALTER TABLE ${table} ADD CONSTRAINT ${check}`);
    await run(client, clause`CREATE INDEX ON ${table} USING gist (${column})`);
    if (crs?.isGeographic) await indexGeography(client, table, column);
  }
  await run(client, clause`ANALYZE ${table}`);
}

export async function setComment(client: pg.ClientBase, table: Sql, comment: string): Promise<void> {
  await client.query(`COMMENT ON TABLE ${literalText(table)} IS ${pg.escapeLiteral(comment)}`);
}
