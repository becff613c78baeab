import { frameContents } from "geoframe/core";
import type { ComputeOptions, Frame, FrameSchema } from "geoframe/core";
import type pg from "pg";
import { requireSqlName, tableSql } from "./catalogue.js";
import type { TableName } from "./catalogue.js";
import { sqlType } from "./cells.js";
import { run } from "./connection.js";
import { copyInto, frameText } from "./copy-text.js";
import { badInput } from "./errors.js";
import { readMetadata, writeMetadata } from "./metadata.js";
import type { Distribution } from "./metadata.js";
import { distribute, dropParts, layoutOf } from "./shards/distribute.js";
import { linkShards } from "./shards/servers.js";
import type { Servers } from "./shards/servers.js";
import { bound, call, clause, identifier, integer, keyword, list, sql } from "./sql/fragment.js";
import type { Sql } from "./sql/fragment.js";
import { resultSql } from "./sql/select.js";
import type { Select } from "./sql/select.js";
import { literalText } from "./sql/statement.js";
import { settled, sridOf } from "./sql/value.js";
import type { Value } from "./sql/value.js";
import { indexTable, setComment, uniqueName } from "./tables.js";
import type { Transaction } from "./transaction.js";

/** Rows to be stored. */
export interface Contents {
  readonly schema: FrameSchema;
  /** Creates a table that holds them, in their order. */
  create(transaction: Transaction, table: Sql): Promise<void>;
}

export function contentsOfFrame(frame: Frame<unknown>): Contents {
  const { schema } = frameContents(frame);
  const columns = schema.columns.map(
    ({ name, type }) => clause`${identifier(name)} ${keyword(sqlType(type))}`,
  );
  return {
    schema,
    async create({ client }, table) {
      await run(client, clause`CREATE TABLE ${table} (${list(columns)})`);
      await copyInto(client, table, frameText(frame));
    },
  };
}

/** A value in the type that `copy` would give it. A sum of bigints may need `numeric`, and keeps it. */
function asStored(value: Value): Value {
  const { type, crs } = value;
  if (type === "bigint") return value;
  const typed = sql`${settled(value)}::${keyword(sqlType(type))}`;
  return { type, sql: type === "geometry" ? call("ST_SetSRID", typed, integer(sridOf(crs))) : typed };
}

/** INSERT would put short rows in the gaps of earlier pages, and so lose their order. */
export async function createFromQuery(client: pg.ClientBase, table: Sql, select: Select): Promise<void> {
  const columns = new Map([...select.columns].map(([name, value]) => [name, asStored(value)]));
  await run(client, clause`CREATE TABLE ${table} AS\n${resultSql({ ...select, columns }, true)}`);
}

/** A table's comment, or `undefined` if there is no such table. */
async function commentOf(client: pg.ClientBase, table: Sql): Promise<string | null | undefined> {
  const [found] = await run(
    client,
    clause`SELECT obj_description(oid, 'pg_class') FROM pg_class WHERE oid = to_regclass(${bound(literalText(table), "text")})`,
  );
  return found?.[0];
}

/** Drops a table, and once that is committed its parts on the shards. It tells whether there was one. */
export async function dropTable(servers: Servers, transaction: Transaction, table: Sql): Promise<boolean> {
  const { client } = transaction;
  if ((await commentOf(client, table)) === undefined) return false;
  // Until now, another client may have replaced it.
  await run(client, clause`LOCK TABLE ${table}`);
  const distribution = readMetadata((await commentOf(client, table)) ?? null)?.shards;
  if (distribution) dropParts(servers, transaction, distribution, "committed");
  await run(client, clause`DROP TABLE ${table}`);
  return true;
}

/** Without a schema, DROP could find a table further along the search path than CREATE puts one. */
async function qualified(client: pg.ClientBase, { name, schema }: TableName): Promise<TableName> {
  const found = schema ?? (await run(client, keyword("SELECT current_schema()")))[0][0];
  if (found === null) throw badInput("no schema on the search path exists. Name one with the schema option.");
  return { name, schema: found };
}

/**
 * Makes a table, and then opens it. Nothing shows until the coordinator commits. The rows go in under another
 * name, since they may come from the table that they replace.
 */
export async function storeTable<T>(
  servers: Servers,
  name: string,
  options: ComputeOptions,
  { schema, create }: Contents,
  open: (client: pg.ClientBase, name: TableName) => Promise<T>,
): Promise<T> {
  for (const column of schema.columns) requireSqlName("a column's name", column.name);
  const layout = layoutOf(servers, schema, options);
  if (layout) await linkShards(servers, options);
  return servers.coordinator.change(options, async (transaction) => {
    const { client } = transaction;
    const destination = await qualified(client, { name, schema: options.schema });
    const table = tableSql(destination);
    if (!options.replace && (await commentOf(client, table)) !== undefined)
      throw badInput(`${literalText(table)} already exists. Choose another name, or pass replace: true.`);
    const draft = tableSql({ ...destination, name: uniqueName("geoframe") });
    const fill = (target: Sql): Promise<void> => create(transaction, target);
    async function publish(distribution?: Distribution): Promise<void> {
      if (options.replace) await dropTable(servers, transaction, table);
      await run(client, clause`ALTER TABLE ${draft} RENAME TO ${identifier(name)}`);
      if (!layout?.partitionBy) await indexTable(client, table, schema);
      await setComment(client, table, writeMetadata(schema, distribution));
    }
    if (layout) await distribute(servers, transaction, { ...layout, table, draft, schema, fill, publish });
    else await fill(draft).then(() => publish());
    return open(client, destination);
  });
}
