import { frame } from "geoframe";
import { connect } from "geoframe/postgis";
import pg from "pg";
import { afterAll, beforeAll, expect, vi } from "vitest";

export const shardUrls = process.env.POSTGIS_SHARD_URLS?.split(" ").filter(Boolean) ?? [];

/** One statement on a connection of its own, as another user of the server would run it. */
export async function ask(url, text, values?) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query({ text, values, rowMode: "array" })).rows?.flat();
  } finally {
    await client.end();
  }
}

export const eventually = (check) => vi.waitFor(check, { timeout: 100_000, interval: 100 });

export const grid = (length) =>
  frame(
    Array.from({ length }, (_, id) => ({ id, key: `k${id % 7}`, x: id % 20, y: Math.floor(id / 20) % 80 })),
    { x: "x", y: "y", crs: 4326 },
  );

/** Gives a suite a schema of its own, first on the search path of `url`, and a database on a pool of two. */
export function useServers(shards = []) {
  const schema = `test_${crypto.randomUUID().slice(0, 8)}`;
  const admin = (text, values?) => ask(process.env.POSTGIS_URL, text, values);
  const url = new URL(process.env.POSTGIS_URL);
  url.searchParams.set("options", `-c search_path=${schema},public`);
  url.searchParams.set("application_name", schema);
  const pool = new pg.Pool({ connectionString: url.href, max: 2 }).on("error", () => {});
  const sessions = `FROM pg_stat_activity WHERE application_name = '${schema}'`;
  const servers = {
    schema,
    url: url.href,
    pool,
    db: null,
    sql: (text, values?) => ask(url.href, text, values),
    tables: () => admin("SELECT tablename FROM pg_tables WHERE schemaname = $1 ORDER BY 1", [schema]),
    /** The tables that this suite has on a shard. */
    parts: (shard) =>
      ask(shard, "SELECT objoid::regclass::text FROM pg_description WHERE description LIKE $1", [
        `%${schema}%`,
      ]),
    /** What the suite's busy sessions are waiting for. */
    waits: () => admin(`SELECT wait_event ${sessions} AND state <> 'idle'`),
    cutOff: () => admin(`SELECT pg_terminate_backend(pid) ${sessions}`),
    async expectIdle() {
      expect([pool.totalCount - pool.idleCount, pool.waitingCount]).toEqual([0, 0]);
      await eventually(async () => expect(await servers.waits()).toEqual([]));
    },
    /** Holds a table's lock while `work` runs, which stops a copy that replaces it just before its end. */
    async whileLocked(table, work) {
      const holder = new pg.Client(process.env.POSTGIS_URL);
      await holder.connect();
      try {
        await holder.query(`BEGIN; LOCK TABLE ONLY ${schema}.${table} IN ACCESS SHARE MODE`);
        await work(() => eventually(async () => expect(await servers.waits()).toContain("relation")));
      } finally {
        await holder.end();
      }
    },
  };
  beforeAll(async () => {
    await admin(`CREATE SCHEMA ${schema}`);
    servers.db = await connect(pool, { shards });
  });
  afterAll(async () => {
    for (const table of await servers.tables()) await servers.db.drop(table).catch(() => {});
    await admin(`DROP SCHEMA ${schema} CASCADE`);
    await servers.db.close();
    await pool.end();
  });
  return servers;
}

/** The error that some work ends with. */
export const failureOf = (work) =>
  work.then(
    () => expect.unreachable("It succeeded."),
    (error) => error,
  );

export async function drain(batches) {
  const found = [];
  for await (const batch of batches) found.push(batch);
  return found;
}
