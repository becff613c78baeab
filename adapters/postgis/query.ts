import { GeoframeError, lazyFrame } from "geoframe/core";
import type {
  ColumnValues,
  ComputeOptions,
  Frame,
  FrameSchema,
  LazyFrame,
  LazyQuery,
  LazyStep,
  RunOptions,
} from "geoframe/core";
import type pg from "pg";
import { describeTable } from "./catalogue.js";
import type { TableName } from "./catalogue.js";
import { batches, run } from "./connection.js";
import { decodedRows } from "./results.js";
import { closeGathers, openGathers } from "./shards/gather.js";
import { placeGiven, placeStep, placeTable, whole } from "./shards/placement.js";
import type { Placed } from "./shards/placement.js";
import type { Servers } from "./shards/servers.js";
import { clause, keyword } from "./sql/fragment.js";
import type { Sql } from "./sql/fragment.js";
import { resultSql } from "./sql/select.js";
import { frameSelect } from "./sql/sources.js";
import { literalText } from "./sql/statement.js";
import { createFromQuery, storeTable } from "./storing.js";
import type { Contents } from "./storing.js";

async function planOf(client: pg.ClientBase, query: Sql, analyze = false): Promise<string> {
  const settings = keyword(analyze ? "VERBOSE, ANALYZE" : "VERBOSE");
  return (await run(client, clause`EXPLAIN (${settings}) ${query}`)).join("\n");
}

/** A SELECT and the servers that it is for. */
export class PostgisQuery implements LazyQuery {
  constructor(
    private readonly servers: Servers,
    private readonly placed: Placed,
  ) {}

  apply(step: LazyStep): LazyQuery {
    return new PostgisQuery(
      this.servers,
      placeStep(this.placed, step, (other) => this.placeOf(other)),
    );
  }

  hold(frame: Frame<unknown>): LazyQuery {
    return new PostgisQuery(this.servers, placeGiven(frameSelect(frame)));
  }

  show(): string {
    const { select, gathers } = whole(this.placed);
    const parts = gathers.map(
      ({ name, query }) => `-- On each shard, as ${name}:\n${literalText(query)};\n\n`,
    );
    const heading = parts.length > 0 ? "-- On the coordinator:\n" : "";
    return parts.join("") + heading + literalText(resultSql(select, true));
  }

  explain(options: RunOptions & { readonly analyze?: boolean }): Promise<string> {
    const { select, gathers } = whole(this.placed);
    return this.servers.coordinator.use(options, async (transaction) => {
      await openGathers(transaction, gathers);
      const plans = [await planOf(transaction.client, resultSql(select, true), options.analyze)];
      for (const { name, shards, query } of gathers) {
        for (const { connection } of shards) {
          const plan = await connection.use(options, ({ client }) => planOf(client, query));
          plans.push(`On ${connection.name}, for ${name}:\n${plan}`);
        }
      }
      return plans.join("\n\n");
    });
  }

  async collect(options: RunOptions): Promise<ColumnValues> {
    const { select, gathers } = whole(this.placed);
    const rows = await this.servers.coordinator.use(options, async (transaction) => {
      await openGathers(transaction, gathers);
      return run(transaction.client, resultSql(select, true));
    });
    return decodedRows(rows, select);
  }

  /** Sorting would hold back the first batch until the server had read every row, so it is done only if asked for. */
  async *stream(options: RunOptions & { readonly batchSize: number }): AsyncIterable<ColumnValues> {
    const { select, gathers } = whole(this.placed);
    const found = this.servers.coordinator.stream(options, async function* (transaction) {
      await openGathers(transaction, gathers);
      yield* batches(transaction.client, resultSql(select, select.arranged), options.batchSize);
    });
    for await (const rows of found) yield decodedRows(rows, select);
  }

  compute(name: string, schema: FrameSchema, options: ComputeOptions): Promise<LazyFrame> {
    const { select, gathers } = whole(this.placed);
    return storeAndOpen(this.servers, name, options, {
      schema,
      async create(transaction, table) {
        await openGathers(transaction, gathers);
        await createFromQuery(transaction.client, table, select);
        await closeGathers(transaction.client, gathers);
      },
    });
  }

  private placeOf(other: LazyQuery): Placed {
    if (other instanceof PostgisQuery && other.servers.coordinator.sharesPool(this.servers.coordinator))
      return other.placed;
    throw new GeoframeError(
      "unsupported",
      "the frames come from different connections. Open both from one, or collect() the smaller first.",
    );
  }
}

export async function openTable<Row>(
  servers: Servers,
  client: pg.ClientBase,
  name: TableName,
): Promise<LazyFrame<Row>> {
  const { table, schema, shards } = await describeTable(client, name);
  return lazyFrame(schema, new PostgisQuery(servers, placeTable(servers, table, shards)));
}

export function storeAndOpen<Row>(
  servers: Servers,
  name: string,
  options: ComputeOptions,
  contents: Contents,
): Promise<LazyFrame<Row>> {
  return storeTable(servers, name, options, contents, (client, stored) =>
    openTable<Row>(servers, client, stored),
  );
}
