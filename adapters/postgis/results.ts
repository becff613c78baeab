import type { ColumnType, ColumnValues, RunOptions } from "geoframe/core";
import { decoderFor } from "./cells.js";
import { run } from "./connection.js";
import type { Connection, TextRows } from "./connection.js";
import { databaseError } from "./errors.js";
import { clause, integer } from "./sql/fragment.js";
import type { Sql } from "./sql/fragment.js";

function decoded(rows: TextRows, types: readonly ColumnType[]): ColumnValues {
  const columns = types
    .map(decoderFor)
    .map((decode, i) => rows.map((row) => (row[i] === null ? null : decode(row[i]))));
  return { length: rows.length, columns };
}

export function collectRows(
  connection: Connection,
  query: Sql,
  types: readonly ColumnType[],
  options: RunOptions,
): Promise<ColumnValues> {
  return connection.use(options, async (client) => decoded(await run(client, query), types));
}

/** Reads through a cursor, so that only one batch is in memory. */
export async function* streamRows(
  connection: Connection,
  query: Sql,
  types: readonly ColumnType[],
  { batchSize, signal }: RunOptions & { readonly batchSize: number },
): AsyncGenerator<ColumnValues> {
  const client = await connection.pool.connect();
  try {
    await client.query("BEGIN");
    await run(client, clause`DECLARE batches NO SCROLL CURSOR FOR ${query}`);
    for (;;) {
      signal?.throwIfAborted();
      const rows = await run(client, clause`FETCH ${integer(batchSize)} FROM batches`);
      if (rows.length > 0) yield decoded(rows, types);
      if (rows.length < batchSize) return;
    }
  } catch (error) {
    throw databaseError(error);
  } finally {
    await client.query("ROLLBACK").finally(() => client.release());
  }
}
