import { GeoframeError } from "geoframe/core";
import type { ComputeOptions, Frame, LazyFrame, LooseRow, RunOptions } from "geoframe/core";
import pg from "pg";
import { Connection } from "./connection.js";
import { openTable } from "./query.js";
import { copyFrame } from "./storing.js";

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
  /** Closes the connections. A pool that you passed to `connect` stays open. */
  close(): Promise<void>;
}

/** Connects by a URL, or with a pool of yours. */
export async function connect(source: string | pg.Pool): Promise<Database> {
  const isUrl = typeof source === "string";
  // Given nothing, the driver would try whatever server is on this machine's default port.
  if (isUrl ? !/^postgres(ql)?:\/\/./.test(source) : typeof source?.connect !== "function")
    throw new GeoframeError("bad-input", "connect: expected a postgres:// URL or a pg Pool.");
  const connection = new Connection(isUrl ? new pg.Pool({ connectionString: source }) : source, isUrl);
  await connection.use({}, (client) => client.query("SELECT postgis_lib_version()"));
  return {
    table: (name, options = {}) =>
      connection.use(options, (client) => openTable(connection, client, { name, schema: options.schema })),
    copy: (frame, name, options = {}) =>
      connection.transaction(options, async (client) => {
        const destination = { name, schema: options.schema, replace: options.replace };
        await copyFrame(client, destination, frame);
        return openTable(connection, client, destination);
      }),
    close: () => connection.close(),
  };
}
