import pg from "pg";
import type { RunOptions } from "geoframe/core";
import { databaseError } from "./errors.js";
import type { Sql } from "./sql/fragment.js";
import { statement } from "./sql/statement.js";

/** Rows as PostgreSQL's text, which `decoderFor` reads. */
export type TextRows = (string | null)[][];

const AS_TEXT = { getTypeParser: () => (text: string) => text } as pg.CustomTypesConfig;

export async function run(client: pg.ClientBase, query: Sql): Promise<TextRows> {
  return (await client.query({ ...statement(query), rowMode: "array", types: AS_TEXT })).rows;
}

/** A pool of connections to one database. */
export class Connection {
  constructor(
    readonly pool: pg.Pool,
    private readonly ownsPool: boolean,
  ) {}

  /** Lends a client for some work. */
  async use<T>({ signal }: RunOptions, work: (client: pg.PoolClient) => Promise<T>): Promise<T> {
    signal?.throwIfAborted();
    let client: pg.PoolClient | undefined;
    try {
      return await work((client = await this.pool.connect()));
    } catch (error) {
      throw databaseError(error);
    } finally {
      client?.release();
    }
  }

  /** Lends a client for work that happens wholly or not at all. */
  transaction<T>(options: RunOptions, work: (client: pg.PoolClient) => Promise<T>): Promise<T> {
    return this.use(options, async (client) => {
      await client.query("BEGIN");
      try {
        const result = await work(client);
        await client.query("COMMIT");
        return result;
      } catch (error) {
        await client.query("ROLLBACK");
        throw error;
      }
    });
  }

  async close(): Promise<void> {
    if (this.ownsPool && !this.pool.ending) await this.pool.end();
  }
}
