// Putting a table's rows on shards, and taking them off.
import { GeoframeError } from "geoframe/core";
import type { ComputeOptions, FrameSchema } from "geoframe/core";
import type pg from "pg";
import { batches, run } from "../connection.js";
import { copyInto, rowsText } from "../copy-text.js";
import { badInput } from "../errors.js";
import { ROW_NUMBER, writePartMetadata } from "../metadata.js";
import type { Distribution } from "../metadata.js";
import { clause, identifier, keyword } from "../sql/fragment.js";
import type { Sql } from "../sql/fragment.js";
import { literalText } from "../sql/statement.js";
import { columnDefinitions, indexTable, setComment, uniqueName } from "../tables.js";
import type { Outcome, Transaction } from "../transaction.js";
import { createPartitioned } from "./partitions.js";
import { allEnded, onShard, shardsNamed } from "./servers.js";
import type { Servers, Shard } from "./servers.js";

type Layout = Pick<Distribution, "partitionBy">;

const ROWS_AT_ONCE = 5000;

function partitionKeys({ columns }: FrameSchema, given: unknown): string[] {
  const keys = [given].flat();
  if (keys.length === 0 || !keys.every((key) => typeof key === "string"))
    throw badInput("partitionBy must be a column's name, or an array of some.");
  for (const key of keys) {
    const column = columns.find(({ name }) => name === key);
    if (!column) {
      const known = columns.map(({ name }) => JSON.stringify(name)).join(", ");
      const message = `partitionBy: there is no column ${JSON.stringify(key)}. Choose from ${known}.`;
      throw new GeoframeError("unknown-column", message);
    }
    if (column.type === "geometry" && keys.length > 1)
      throw badInput("partitionBy takes keys or a geometry column, and not both. Leave one out.");
  }
  return keys;
}

/** How the options spread a table, or `null` if it stays on one server. */
export function layoutOf({ shards }: Servers, schema: FrameSchema, options: ComputeOptions): Layout | null {
  const { partitionBy, replicate = false } = options;
  if (typeof replicate !== "boolean") throw badInput("replicate must be true or false.");
  if (partitionBy === undefined && !replicate) return null;
  if (partitionBy !== undefined && replicate)
    throw badInput("a table is either partitioned or replicated. Leave out partitionBy or replicate.");
  if (shards.length === 0)
    throw badInput(
      "this database has no shards. Name them when you connect: connect(url, { shards: [url, url] }).",
    );
  if (schema.columns.some(({ name }) => name === ROW_NUMBER))
    throw badInput(`a table with shards keeps its order in a column "${ROW_NUMBER}". Rename yours.`);
  return { partitionBy: replicate ? null : partitionKeys(schema, partitionBy) };
}

/** Drops a table from its shards, if the coordinator's transaction ends in the given way. */
export function dropParts(
  servers: Servers,
  transaction: Transaction,
  parts: Distribution,
  when: Outcome,
): void {
  const shards = shardsNamed(servers, parts.servers);
  if (shards === null) {
    const names = parts.servers.map((name) => JSON.stringify(name)).join(", ");
    throw badInput(
      `the table has rows on the servers ${names}, which would be left. Connect with those shards.`,
    );
  }
  const table = onShard(parts.table);
  // The caller's own result stands, whatever happens here.
  const warn = (error: Error): void =>
    process.emitWarning(`${literalText(table)} may be left on a shard, and can be dropped: ${error.message}`);
  const drop = ({ connection }: Shard): Promise<unknown> =>
    connection
      .change({}, ({ client }) => run(client, clause`DROP TABLE IF EXISTS ${table} CASCADE`))
      .catch(warn);
  transaction.afterwards(async (outcome) => {
    if (outcome === when) await Promise.all(shards.map(drop));
  });
}

interface Job extends Layout {
  /** The name that the table will have, and the one that it has until it is whole. */
  readonly table: Sql;
  readonly draft: Sql;
  readonly schema: FrameSchema;
  /** Creates a table on the coordinator with all the rows. */
  fill(table: Sql): Promise<void>;
  /** Gives the draft its name. It may fail, or wait long for a lock. */
  publish(distribution: Distribution): Promise<void>;
}

/** With several transactions open, an error would otherwise be put down to the last. */
const blaming =
  (transaction: Transaction) =>
  (error: unknown): never => {
    throw transaction.explained(error);
  };

/** Opens a transaction on each shard. Always taking them in one order keeps two copies from waiting on each other. */
function withEach(
  shards: readonly Shard[],
  signal: AbortSignal | undefined,
  enter: (client: pg.ClientBase, position: number) => Promise<void>,
  finish: (open: readonly Transaction[]) => Promise<void>,
  open: readonly Transaction[] = [],
): Promise<void> {
  if (open.length === shards.length) return finish(open);
  return shards[open.length].connection.use({ signal }, async (transaction) => {
    await enter(transaction.client, open.length);
    await withEach(shards, signal, enter, finish, [...open, transaction]);
  });
}

/**
 * Creates a table and its parts. The shards commit when nothing is left to do but the coordinator's commit. The
 * parts have a name of their own, so they replace nothing, and no query finds them before that.
 */
export async function distribute(servers: Servers, transaction: Transaction, job: Job): Promise<void> {
  const [{ shards }, { client, signal }, { draft, partitionBy }] = [servers, transaction, job];
  const distribution = {
    table: uniqueName("rows"),
    servers: shards.map(({ server }) => server),
    partitionBy,
  };
  const part = onShard(distribution.table);
  const source = partitionBy ? identifier("pg_temp", distribution.table) : draft;
  await job.fill(source);
  await run(
    client,
    clause`ALTER TABLE ${source} ADD ${identifier(ROW_NUMBER)} bigint GENERATED BY DEFAULT AS IDENTITY`,
  );
  const columns = await columnDefinitions(client, source);
  const shares = partitionBy
    ? await createPartitioned(client, shards, { ...job, source, part: distribution.table, keys: partitionBy })
    : shards.map(() => keyword("TRUE"));

  async function* share(position: number): AsyncGenerator<string> {
    try {
      yield* rowsText(
        batches(client, clause`SELECT * FROM ${source} WHERE ${shares[position]}`, ROWS_AT_ONCE),
      );
    } catch (error) {
      throw transaction.explained(error);
    }
  }
  async function load(shard: pg.ClientBase, position: number): Promise<void> {
    await run(shard, clause`CREATE TABLE ${part} (${columns})`);
    await setComment(shard, part, writePartMetadata(literalText(job.table)));
    await copyInto(shard, part, share(position));
  }
  await withEach(shards, signal, load, async (open) => {
    const onAll = (work: (shard: Transaction) => Promise<void>): Promise<unknown> =>
      allEnded(open.map((shard) => work(shard).catch(blaming(shard))));
    await onAll((shard) => indexTable(shard.client, part, job.schema));
    if (partitionBy) await run(client, clause`DROP TABLE ${source}`).catch(blaming(transaction));
    await job.publish(distribution).catch(blaming(transaction));
    dropParts(servers, transaction, distribution, "undone");
    await onAll((shard) => shard.commit());
  });
}
