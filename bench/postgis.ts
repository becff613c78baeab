import { connect } from "geoframe/postgis";
import type { Database } from "geoframe/postgis";
import pg from "pg";
import { postgresPrograms, startServer } from "../scripts/postgis-server.js";
import { record } from "./findings.js";
import type { TimedContender } from "./harness.js";

interface Bench {
  readonly url: string;
  readonly db: Database;
  /** For SQL written by hand. */
  readonly pool: pg.Pool;
}

/** Runs a case against a throwaway server. */
export async function withPostgis(job: string, work: (bench: Bench) => Promise<void>): Promise<void> {
  if (postgresPrograms() === null) return record({ job, result: "not measured: PostGIS is not installed" });
  const { url, stop } = await startServer();
  const pool = new pg.Pool({ connectionString: url });
  try {
    await work({ url, pool, db: await connect(pool) });
  } finally {
    await pool.end();
    await stop();
  }
}

/** Times `work`, which gives a function that reads off its answer, untimed. */
export const timing =
  (work: () => Promise<() => unknown>): TimedContender =>
  async () => {
    const start = performance.now();
    const read = await work();
    return { milliseconds: performance.now() - start, answer: await read() };
  };
