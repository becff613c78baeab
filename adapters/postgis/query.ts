import { GeoframeError, lazyFrame } from "geoframe/core";
import type {
  ColumnType,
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
import { run } from "./connection.js";
import type { Connection } from "./connection.js";
import { collectRows, streamRows } from "./results.js";
import { clause, keyword } from "./sql/fragment.js";
import { resultSql } from "./sql/select.js";
import type { Select } from "./sql/select.js";
import { frameSelect, tableSelect } from "./sql/sources.js";
import { literalText } from "./sql/statement.js";
import { applyStep } from "./sql/steps.js";
import { storeQuery } from "./storing.js";

/** A SELECT and the database that it is for. */
export class PostgisQuery implements LazyQuery {
  constructor(
    private readonly connection: Connection,
    private readonly select: Select,
  ) {}

  apply(step: LazyStep): LazyQuery {
    return new PostgisQuery(
      this.connection,
      applyStep(this.select, step, (other) => this.selectOf(other)),
    );
  }

  hold(frame: Frame<unknown>): LazyQuery {
    return new PostgisQuery(this.connection, frameSelect(frame));
  }

  show(): string {
    return literalText(resultSql(this.select, true));
  }

  async explain(options: RunOptions & { readonly analyze?: boolean }): Promise<string> {
    const settings = keyword(options.analyze ? "VERBOSE, ANALYZE" : "VERBOSE");
    const query = clause`EXPLAIN (${settings}) ${resultSql(this.select, true)}`;
    return (await this.connection.use(options, (client) => run(client, query))).join("\n");
  }

  collect(options: RunOptions): Promise<ColumnValues> {
    return collectRows(this.connection, resultSql(this.select, true), this.types, options);
  }

  /** Sorting would hold back the first batch until the server had read every row, so it is done only if asked for. */
  stream(options: RunOptions & { readonly batchSize: number }): AsyncIterable<ColumnValues> {
    return streamRows(this.connection, resultSql(this.select, this.select.arranged), this.types, options);
  }

  compute(name: string, schema: FrameSchema, options: ComputeOptions): Promise<LazyFrame> {
    const destination = { name, schema: options.schema, replace: options.replace };
    return this.connection.transaction(options, async (client) => {
      await storeQuery(client, destination, schema, resultSql(this.select, true));
      return openTable(this.connection, client, destination);
    });
  }

  private get types(): ColumnType[] {
    return [...this.select.columns.values()].map(({ type }) => type);
  }

  private selectOf(other: LazyQuery): Select {
    if (other instanceof PostgisQuery && other.connection.pool === this.connection.pool) return other.select;
    throw new GeoframeError(
      "unsupported",
      "the frames come from different connections. Open both from one, or collect() the smaller first.",
    );
  }
}

export async function openTable<Row>(
  connection: Connection,
  client: pg.ClientBase,
  name: TableName,
): Promise<LazyFrame<Row>> {
  const { table, schema } = await describeTable(client, name);
  return lazyFrame(schema, new PostgisQuery(connection, tableSelect(table)));
}
