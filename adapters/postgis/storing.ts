import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { frameContents } from "geoframe/core";
import type { Frame, FrameSchema } from "geoframe/core";
import pg from "pg";
import copyStreams from "pg-copy-streams";
import { requireSqlName, tableSql } from "./catalogue.js";
import type { TableName } from "./catalogue.js";
import { encoderFor, sqlType } from "./cells.js";
import { run } from "./connection.js";
import { writeMetadata } from "./metadata.js";
import { clause, identifier, keyword, list } from "./sql/fragment.js";
import type { Sql } from "./sql/fragment.js";
import { literalText } from "./sql/statement.js";
import { sridOf } from "./sql/value.js";

export interface Destination extends TableName {
  readonly replace?: boolean;
}

/** Makes a table, inside the client's transaction. It is filled under another name, since its rows may come from the one that it replaces. */
async function createTable(
  client: pg.ClientBase,
  destination: Destination,
  schema: FrameSchema,
  fill: (table: Sql) => Promise<unknown>,
): Promise<void> {
  const table = tableSql(destination);
  const draft = tableSql({ ...destination, name: `geoframe_${crypto.randomUUID()}` });
  const definitions = schema.columns.map(
    ({ name, type }) =>
      clause`${identifier(requireSqlName("a column's name", name))} ${keyword(sqlType(type))}`,
  );
  await run(client, clause`CREATE TABLE ${draft} (${list(definitions)})`);
  await fill(draft);
  if (destination.replace) await run(client, clause`DROP TABLE IF EXISTS ${table}`);
  await run(client, clause`ALTER TABLE ${draft} RENAME TO ${identifier(destination.name)}`);
  for (const { name, type, crs } of schema.columns) {
    if (type !== "geometry") continue;
    await run(client, clause`CREATE INDEX ON ${table} USING gist (${identifier(name)})`);
    // Distance and nearest joins on longitude/latitude search this one.
    if (crs?.isGeographic)
      await run(client, clause`CREATE INDEX ON ${table} USING gist ((${identifier(name)}::geography))`);
  }
  await client.query(`COMMENT ON TABLE ${literalText(table)} IS ${pg.escapeLiteral(writeMetadata(schema))}`);
  await run(client, clause`ANALYZE ${table}`);
}

const ESCAPES: Record<string, string> = { "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };

function* copyText(frame: Frame<unknown>): Generator<string> {
  const { schema, cells } = frameContents(frame);
  const encoders = schema.columns.map(({ type, crs }) => encoderFor(type, sridOf(crs)));
  let chunk = "";
  for (let row = 0; row < frame.length; row++) {
    const fields = cells.map((cell, i) => {
      const value = cell(row);
      return value === null ? "\\N" : encoders[i](value).replace(/[\\\n\r\t]/g, (found) => ESCAPES[found]);
    });
    chunk += `${fields.join("\t")}\n`;
    if (chunk.length < 65_536) continue;
    yield chunk;
    chunk = "";
  }
  if (chunk !== "") yield chunk;
}

export function copyFrame(
  client: pg.ClientBase,
  destination: Destination,
  frame: Frame<unknown>,
): Promise<void> {
  return createTable(client, destination, frameContents(frame).schema, (table) =>
    pipeline(
      Readable.from(copyText(frame)),
      client.query(copyStreams.from(`COPY ${literalText(table)} FROM STDIN`)),
    ),
  );
}

export function storeQuery(
  client: pg.ClientBase,
  destination: Destination,
  schema: FrameSchema,
  query: Sql,
): Promise<void> {
  return createTable(client, destination, schema, (table) =>
    run(client, clause`INSERT INTO ${table}\n${query}`),
  );
}
