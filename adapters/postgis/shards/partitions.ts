// PostgreSQL's own partitioning decides where a row goes, so rows that are added later by SQL go there too.
import type { FrameSchema } from "geoframe/core";
import type pg from "pg";
import { define, run } from "../connection.js";
import { ROW_NUMBER } from "../metadata.js";
import { bound, clause, identifier, integer, list } from "../sql/fragment.js";
import type { Sql } from "../sql/fragment.js";
import { regclass } from "../tables.js";
import { onShard } from "./servers.js";
import type { Shard } from "./servers.js";

interface Partitioning {
  /** What follows PARTITION BY. */
  readonly method: Sql;
  /** What follows FOR VALUES, for a shard's position. */
  bounds(position: Sql): Sql;
  /** Whether a row belongs there. */
  holds(position: Sql): Sql;
}

function byKey(parent: Sql, keys: readonly string[], count: number): Partitioning {
  const [columns, modulus] = [list(keys.map((key) => identifier(key))), integer(count)];
  return {
    method: clause`HASH (${columns})`,
    bounds: (position) => clause`WITH (MODULUS ${modulus}, REMAINDER ${position})`,
    holds: (position) =>
      clause`satisfies_hash_partition(${regclass(parent)}, ${modulus}, ${position}, ${columns})`,
  };
}

/** PostGIS sorts geometries along a Hilbert curve, so equal runs of that order are regions with equal loads. */
async function byPlace(
  client: pg.ClientBase,
  source: Sql,
  column: Sql,
  count: number,
): Promise<Partitioning> {
  const shares = Array.from({ length: count - 1 }, (_, i) => String((i + 1) / count));
  const cuts = await run(
    client,
    clause`SELECT unnest(percentile_disc(${bound(shares, "float8[]")}) WITHIN GROUP (ORDER BY ST_Envelope(${column})))
      FROM ${source} WHERE NOT ST_IsEmpty(${column})`,
  );
  const region = clause`coalesce(width_bucket(${column}, ${bound(cuts.flat(), "text[]::geometry[]")}), 0)`;
  return {
    method: clause`LIST ((${region}))`,
    bounds: (position) => clause`IN (${position})`,
    holds: (position) => clause`${region} = ${position}`,
  };
}

interface Job {
  /** The partitioned table to create, and a plain one that has its rows. */
  readonly draft: Sql;
  readonly source: Sql;
  readonly schema: FrameSchema;
  readonly keys: readonly string[];
  /** The name of its table on every shard. */
  readonly part: string;
}

/** Creates a table with a foreign partition for each shard, and gives the condition that picks each one's rows. */
export async function createPartitioned(
  client: pg.ClientBase,
  shards: readonly Shard[],
  { draft, source, schema, keys, part }: Job,
): Promise<Sql[]> {
  const { method, bounds, holds } = schema.columns.some(
    ({ name, type }) => name === keys[0] && type === "geometry",
  )
    ? await byPlace(client, source, identifier(keys[0]), shards.length)
    : byKey(draft, keys, shards.length);
  await define(
    client,
    clause`CREATE TABLE ${draft} (LIKE ${source} INCLUDING IDENTITY) PARTITION BY ${method}`,
  );
  const counter = (table: Sql): Sql =>
    clause`pg_get_serial_sequence(${regclass(table)}::text, ${bound(ROW_NUMBER, "text")})`;
  await run(client, clause`SELECT setval(${counter(draft)}, nextval(${counter(source)}), FALSE)`);
  for (const [i, shard] of shards.entries()) {
    const partition = clause`${onShard(`${part}_${i}`)} PARTITION OF ${draft} FOR VALUES ${bounds(integer(i))}`;
    await shard.expose(client, partition, part);
  }
  return shards.map((_, i) => holds(integer(i)));
}
