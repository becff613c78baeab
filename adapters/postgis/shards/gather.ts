// postgres_fdw sends on only the simplest SQL: no subquery, COALESCE or COLLATE, and no join from a partitioned
// table to another. So the shards' part of a query is a view on each, which the coordinator reads as a table.
import type pg from "pg";
import { define, run } from "../connection.js";
import { clause, identifier, list } from "../sql/fragment.js";
import type { Sql } from "../sql/fragment.js";
import { nest } from "../sql/select.js";
import type { Select } from "../sql/select.js";
import { literalText } from "../sql/statement.js";
import { columnDefinitions, uniqueName } from "../tables.js";
import type { Transaction } from "../transaction.js";
import { allEnded, digest, onShard } from "./servers.js";
import type { Shard } from "./servers.js";

/** A query that some shards run, whose rows the coordinator knows by a name. */
export interface Gather {
  readonly name: string;
  readonly shards: readonly Shard[];
  readonly query: Sql;
}

const temporary = (name: string): Sql => identifier("pg_temp", name);

const foreignTable = ({ name }: Gather, position: number): Sql => temporary(`${name}_${position}`);

/** The rows that each shard finds for `local`, as a SELECT for the coordinator. */
export function gathered(local: Select, shards: readonly Shard[]): { select: Select; gathers: Gather[] } {
  const gathers: Gather[] = [];
  function replaced(query: Sql): Sql {
    const name = `shards_${digest(literalText(query))}`;
    gathers.push({ name, shards, query });
    return temporary(name);
  }
  return { select: nest(local, { replaced }), gathers };
}

/** Makes a view on each shard for as long as a transaction lasts, and gives its columns. */
async function createViews(transaction: Transaction, { shards, query }: Gather, view: Sql): Promise<Sql[]> {
  const drop = ({ connection }: Shard): Promise<unknown> =>
    connection.change({}, ({ client }) => run(client, clause`DROP VIEW IF EXISTS ${view}`));
  return allEnded(
    shards.map(async (shard) => {
      const columns = await shard.connection.change({ signal: transaction.signal }, async ({ client }) => {
        await define(client, clause`CREATE VIEW ${view} AS ${query}`);
        return columnDefinitions(client, view);
      });
      // A view that is left holds no rows, and goes when its table does.
      transaction.afterwards(async () => void (await Promise.allSettled([drop(shard)])));
      return columns;
    }),
  );
}

/** Gives the gathers' names their meaning, until the transaction is undone. */
export async function openGathers(transaction: Transaction, gathers: readonly Gather[]): Promise<void> {
  for (const gather of gathers) {
    const view = uniqueName("query");
    const columns = await createViews(transaction, gather, onShard(view));
    for (const [i, shard] of gather.shards.entries())
      await shard.expose(transaction.client, clause`${foreignTable(gather, i)} (${columns[i]})`, view);
    const parts = list(
      gather.shards.map((_, i) => clause`TABLE ${foreignTable(gather, i)}`),
      " UNION ALL ",
    );
    // Without OFFSET the planner may merge sorted shards, and it asks those in turn and not all at once.
    const rows = clause`SELECT * FROM (${parts}) AS shards OFFSET 0`;
    await run(transaction.client, clause`CREATE VIEW ${temporary(gather.name)} AS ${rows}`);
  }
}

/** For a transaction that will commit. */
export async function closeGathers(client: pg.ClientBase, gathers: readonly Gather[]): Promise<void> {
  const tables = gathers.flatMap((gather) => gather.shards.map((_, i) => foreignTable(gather, i)));
  if (tables.length > 0) await run(client, clause`DROP FOREIGN TABLE ${list(tables)} CASCADE`);
}
