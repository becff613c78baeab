import { GeoframeError } from "geoframe/core";
import type { RunOptions } from "geoframe/core";
import pg from "pg";
import { badInput, databaseError } from "./errors.js";
import { clause, integer } from "./sql/fragment.js";
import type { Sql } from "./sql/fragment.js";
import { literalText, statement } from "./sql/statement.js";
import { Transaction } from "./transaction.js";

/** Rows as PostgreSQL's text, which `decoderFor` reads. */
export type TextRows = (string | null)[][];

const AS_TEXT = { getTypeParser: () => (text: string) => text } as pg.CustomTypesConfig;

export async function run(client: pg.ClientBase, query: Sql): Promise<TextRows> {
  return (await client.query({ ...statement(query), rowMode: "array", types: AS_TEXT })).rows;
}

/** For a command that takes no parameters, so that its values have to be quoted. */
export async function define(client: pg.ClientBase, command: Sql): Promise<void> {
  await client.query(literalText(command));
}

/** Reads through a cursor, so that only one batch is in memory. */
export async function* batches(client: pg.ClientBase, query: Sql, size: number): AsyncGenerator<TextRows> {
  await run(client, clause`DECLARE batches NO SCROLL CURSOR FOR ${query}`);
  for (let isFull = true; isFull;) {
    const rows = await run(client, clause`FETCH ${integer(size)} FROM batches`);
    isFull = rows.length === size;
    if (rows.length > 0) yield rows;
  }
  await client.query("CLOSE batches");
}

export const CONNECT_SECONDS = 30;

/** Given to the pool, the time limit would also cover the wait for a free client. */
class ImpatientClient extends pg.Client {
  constructor(config?: pg.ClientConfig) {
    super({ ...config, connectionTimeoutMillis: CONNECT_SECONDS * 1000 });
  }
}

function poolFor(connectionString: string): pg.Pool {
  const probing = { keepAlive: true, keepAliveInitialDelayMillis: CONNECT_SECONDS * 1000 };
  const pool = new pg.Pool({ connectionString, Client: ImpatientClient, ...probing });
  // The pool has already dropped an idle client that failed, and the next query opens another.
  return pool.on("error", () => undefined);
}

/** Waits for a client, unless the signal comes first. */
function borrow(pool: pg.Pool, signal: AbortSignal | undefined): Promise<pg.PoolClient> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal?.reason);
    signal?.addEventListener("abort", abort);
    pool
      .connect()
      .then((client) => (signal?.aborted ? client.release() : resolve(client)), reject)
      .finally(() => signal?.removeEventListener("abort", abort));
  });
}

const closed = (): GeoframeError =>
  new GeoframeError("connection", "the database has been closed. Connect again, or close it later.");

/** A pool of connections to one database. */
export class Connection {
  // Truly private, so that printing a frame or a database cannot show the URL.
  readonly #pool: pg.Pool;
  private readonly ownsPool: boolean;
  private readonly busy = new Set<Promise<void>>();
  /** How to stop each stream that is open. */
  private readonly streams = new Set<() => void>();
  private closing?: Promise<void>;

  /** `name` is how errors speak of it. */
  constructor(
    source: string | pg.Pool,
    readonly name: string,
  ) {
    this.ownsPool = typeof source === "string";
    this.#pool = typeof source === "string" ? poolFor(source) : source;
  }

  sharesPool(other: Connection): boolean {
    return this.#pool === other.#pool;
  }

  /** Does work that leaves nothing behind, unless it commits. */
  async use<T>(options: RunOptions, work: (transaction: Transaction) => Promise<T>): Promise<T> {
    const transaction = await this.borrow(options);
    try {
      await transaction.begin();
      return await work(transaction);
    } catch (error) {
      throw transaction.explained(error);
    } finally {
      await transaction.end();
    }
  }

  /** Does work that happens wholly or not at all. */
  change<T>(options: RunOptions, work: (transaction: Transaction) => Promise<T>): Promise<T> {
    return this.use(options, async (transaction) => {
      const result = await work(transaction);
      await transaction.commit();
      return result;
    });
  }

  /** As `use`, for work that goes at its reader's pace. The reader may never come back, so `close` ends it. */
  async *stream<T>(
    options: RunOptions,
    work: (transaction: Transaction) => AsyncIterable<T>,
  ): AsyncGenerator<T> {
    const transaction = await this.borrow(options);
    const stop = (): void => {
      transaction.interrupt();
      void transaction.end();
    };
    this.streams.add(stop);
    try {
      if (this.closing) throw closed();
      await transaction.begin();
      yield* work(transaction);
    } catch (error) {
      throw this.closing ? closed() : transaction.explained(error);
    } finally {
      this.streams.delete(stop);
      await transaction.end();
    }
  }

  /** Ends streams, and waits for other work. */
  close(): Promise<void> {
    for (const stop of this.streams) stop();
    return (this.closing ??= Promise.all(this.busy).then(() =>
      this.ownsPool ? this.#pool.end() : undefined,
    ));
  }

  private async borrow({ signal }: RunOptions): Promise<Transaction> {
    if (signal !== undefined && typeof signal?.throwIfAborted !== "function")
      throw badInput("signal must be an AbortSignal, such as the signal of an AbortController.");
    signal?.throwIfAborted();
    if (this.closing) throw closed();
    let finish = (): void => undefined;
    const finished = new Promise<void>((resolve) => (finish = resolve));
    this.busy.add(finished);
    void finished.then(() => this.busy.delete(finished));
    try {
      return new Transaction(await borrow(this.#pool, signal), this.name, signal, finish);
    } catch (error) {
      finish();
      throw signal?.aborted ? signal.reason : databaseError(error, this.name);
    }
  }
}
