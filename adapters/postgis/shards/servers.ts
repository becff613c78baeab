// The servers of a database, and how the coordinator reaches the others.
import { createHash } from "node:crypto";
import { GeoframeError } from "geoframe/core";
import type { RunOptions } from "geoframe/core";
import pg from "pg";
import { addressOf, describeAddress } from "../address.js";
import type { Address } from "../address.js";
import { CONNECT_SECONDS, Connection } from "../connection.js";
import { identifier } from "../sql/fragment.js";
import type { Sql } from "../sql/fragment.js";
import { isSqlName } from "../sql/select.js";
import { literalText } from "../sql/statement.js";

/** The schema for whatever we put on a shard, and for the coordinator's foreign tables. */
export const SHARD_SCHEMA = "geoframe_shards";

export const digest = (text: string): string => createHash("sha256").update(text).digest("hex").slice(0, 12);

type Settings = Readonly<Record<string, string | number | null | undefined>>;

/** A foreign object's options take no parameters, so they are quoted. */
function optionsText(settings: Settings): string {
  const given = Object.entries(settings).filter(([, value]) => value !== undefined && value !== null);
  return `OPTIONS (${given.map(([name, value]) => `${name} ${pg.escapeLiteral(String(value))}`).join(", ")})`;
}

/** A server that holds some of the rows. */
export class Shard {
  readonly connection: Connection;
  /** The name of its foreign server on the coordinator. Tables record it, so the rule must never change. */
  readonly server: string;
  readonly #address: Address;
  private readonly sslmode?: string;

  constructor(url: string, position: number) {
    this.#address = addressOf(url, `shard ${position}`);
    const place = describeAddress(this.#address);
    this.connection = new Connection(url, `the shard at ${place}`);
    this.server = isSqlName(`geoframe ${place}`) ? `geoframe ${place}` : `geoframe ${digest(place)}`;
    // The driver's name for encrypting without checking is not libpq's.
    this.sslmode = /[?&]sslmode=([\w-]+)/.exec(url)?.[1].replace("no-verify", "require");
  }

  /** Tells the coordinator of it. A foreign server that is there already may have been tuned, and is kept. */
  async link(coordinator: pg.ClientBase): Promise<void> {
    const { host, port, database, user, password } = this.#address;
    const server = pg.escapeIdentifier(this.server);
    const route = { host, port, dbname: database, sslmode: this.sslmode, connect_timeout: CONNECT_SECONDS };
    const planning = { extensions: "postgis", async_capable: "true", use_remote_estimate: "true" };
    const settings = optionsText({ ...route, ...planning, fetch_size: 10_000, batch_size: 1000 });
    await coordinator.query(`
      CREATE SERVER IF NOT EXISTS ${server} FOREIGN DATA WRAPPER postgres_fdw ${settings};
      DROP USER MAPPING IF EXISTS FOR CURRENT_USER SERVER ${server};
      CREATE USER MAPPING FOR CURRENT_USER SERVER ${server} ${optionsText({ user, password })}`);
  }

  /** Creates a table on the coordinator, as `definition` begins it, that stands for a table or view of this shard. */
  async expose(coordinator: pg.ClientBase, definition: Sql, name: string): Promise<void> {
    const source = optionsText({ schema_name: SHARD_SCHEMA, table_name: name });
    await coordinator.query(
      `CREATE FOREIGN TABLE ${literalText(definition)} SERVER ${pg.escapeIdentifier(this.server)} ${source}`,
    );
  }
}

export interface Servers {
  /** The server that holds the names of tables, and that runs queries. */
  readonly coordinator: Connection;
  readonly shards: readonly Shard[];
}

export const onShard = (name: string): Sql => identifier(SHARD_SCHEMA, name);

/** The shards of some foreign servers, or `null` if the database was opened without one of them. */
export function shardsNamed({ shards }: Servers, names: readonly string[]): Shard[] | null {
  const found = names.flatMap((name) => shards.filter(({ server }) => server === name));
  return found.length === names.length ? found : null;
}

/** As `Promise.all`, but it fails only when nothing is still running, so that tidying up comes last. */
export async function allEnded<T>(work: readonly Promise<T>[]): Promise<T[]> {
  await Promise.allSettled(work);
  return Promise.all(work);
}

/** Two clients that both create a thing "if it does not exist" would collide, so they take turns. */
const PREPARE = `SELECT pg_advisory_xact_lock(hashtext('${SHARD_SCHEMA}')); CREATE SCHEMA IF NOT EXISTS ${SHARD_SCHEMA}`;

/** Readies every server for tables with shards. */
export async function linkShards({ coordinator, shards }: Servers, options: RunOptions): Promise<void> {
  await allEnded(
    shards.map(({ connection }) => connection.change(options, ({ client }) => client.query(PREPARE))),
  );
  await coordinator.change(options, async ({ client }) => {
    await client.query(PREPARE);
    await client.query("CREATE EXTENSION IF NOT EXISTS postgres_fdw").catch((cause: Error) => {
      const fix = "Have an administrator run CREATE EXTENSION postgres_fdw there.";
      const message = `${coordinator.name} needs postgres_fdw to reach shards: ${cause.message}. ${fix}`;
      throw new GeoframeError("unsupported", message, { cause });
    });
    for (const shard of shards) await shard.link(client);
  });
}
