import { GeoframeError } from "geoframe/core";
import type { ComputeOptions, Frame, LazyFrame, LooseRow, RunOptions } from "geoframe/core";
import type pg from "pg";
import { addressOf, describeAddress } from "./address.js";
import { tableSql } from "./catalogue.js";
import { Connection, run } from "./connection.js";
import { badInput } from "./errors.js";
import { openTable, storeAndOpen } from "./query.js";
import { allEnded, Shard } from "./shards/servers.js";
import type { Servers } from "./shards/servers.js";
import { keyword } from "./sql/fragment.js";
import { contentsOfFrame, dropTable } from "./storing.js";

export interface ConnectOptions extends RunOptions {
  /** The URLs of other PostGIS servers, over which `copy` and `compute` can spread a table. */
  readonly shards?: readonly string[];
}

export interface TableOptions extends RunOptions {
  /** The schema that holds it. By default, the search path decides. */
  readonly schema?: string;
}

export type CopyOptions = ComputeOptions;

/** A PostgreSQL database with PostGIS. */
export interface Database {
  /** A table or a view, as a lazy frame. */
  table<Row = LooseRow>(name: string, options?: TableOptions): Promise<LazyFrame<Row>>;
  /** Stores a frame as a new table with a spatial index, and gives that as a lazy frame. */
  copy<Row>(frame: Frame<Row>, name: string, options?: CopyOptions): Promise<LazyFrame<Row>>;
  /** Drops a table, from its shards too, and tells whether there was one. */
  drop(name: string, options?: TableOptions): Promise<boolean>;
  /** Ends streams, waits for other queries, and closes the connections. A pool of yours stays open. */
  close(): Promise<void>;
}

/** Checks a call's options, and names the call in its errors. */
async function called<Options extends object, T>(
  call: string,
  options: Options,
  known: readonly (keyof Options & string)[],
  work: () => Promise<T>,
): Promise<T> {
  try {
    if (typeof options !== "object" || options === null) throw badInput("the options must be an object.");
    const unknown = Object.keys(options).find((name) => !(known as readonly string[]).includes(name));
    if (unknown !== undefined)
      throw badInput(`there is no option ${JSON.stringify(unknown)}. Choose from ${known.join(", ")}.`);
    return await work();
  } catch (error) {
    if (!(error instanceof GeoframeError)) throw error;
    throw new GeoframeError(error.code, `${call}: ${error.message}`, { cause: error.cause });
  }
}

function serversOf(source: string | pg.Pool, shardUrls: readonly string[]): Servers {
  if (!Array.isArray(shardUrls)) throw badInput("shards must be an array of URLs.");
  const shards = shardUrls.map((url: string, i) => new Shard(url, i));
  if (new Set(shards.map(({ server }) => server)).size < shards.length)
    throw badInput("two of the shards are the same database. List each once.");
  if (typeof source === "object" && source !== null && "totalCount" in source)
    return { coordinator: new Connection(source, "PostgreSQL"), shards };
  const place = describeAddress(addressOf(source, "the database, unless it is a pg Pool,"));
  return { coordinator: new Connection(source, `PostgreSQL at ${place}`), shards };
}

async function requirePostgis(connection: Connection, options: RunOptions): Promise<void> {
  const query = keyword(
    "SELECT to_regtype('geometry'), (SELECT 1 FROM pg_extension WHERE extname = 'postgis')",
  );
  const [[onPath, installed]] = await connection.use(options, ({ client }) => run(client, query));
  if (installed !== null && onPath !== null) return;
  const fault =
    installed === null
      ? "has no PostGIS. Run CREATE EXTENSION postgis there"
      : "has PostGIS in a schema that is not on the search path. Add it to search_path";
  throw new GeoframeError("unsupported", `${connection.name} ${fault}.`);
}

function database(servers: Servers): Database {
  const { coordinator, shards } = servers;
  return {
    table: (name, options = {}) =>
      called("table", options, ["schema", "signal"], () =>
        coordinator.use(options, ({ client }) =>
          openTable(servers, client, { name, schema: options.schema }),
        ),
      ),
    copy: (frame, name, options = {}) =>
      called("copy", options, ["schema", "replace", "partitionBy", "replicate", "signal"], () => {
        if (typeof (options.replace ?? false) !== "boolean") throw badInput("replace must be true or false.");
        return storeAndOpen(servers, name, options, contentsOfFrame(frame));
      }),
    drop: (name, options = {}) =>
      called("drop", options, ["schema", "signal"], () =>
        coordinator.change(options, (transaction) =>
          dropTable(servers, transaction, tableSql({ name, schema: options.schema })),
        ),
      ),
    async close() {
      // The coordinator's last queries still need the shards.
      await coordinator.close();
      await Promise.all(shards.map(({ connection }) => connection.close()));
    },
  };
}

/** Connects by a URL, or with a pool of yours. */
export function connect(source: string | pg.Pool, options: ConnectOptions = {}): Promise<Database> {
  return called("connect", options, ["shards", "signal"], async () => {
    const servers = serversOf(source, options.shards ?? []);
    const opened = database(servers);
    const connections = [servers.coordinator, ...servers.shards.map(({ connection }) => connection)];
    try {
      await allEnded(connections.map((connection) => requirePostgis(connection, options)));
      return opened;
    } catch (error) {
      await opened.close();
      throw error;
    }
  });
}
