import { clause, integer, keyword, sql } from "../fragment.js";
import type { Sql } from "../fragment.js";
import { over } from "../select.js";
import { settled, settledDouble } from "../value.js";
import type { Value } from "../value.js";
import { extremeCall, summed } from "./aggregates.js";
import type { CallTerm, GroupFunction, Rows } from "./context.js";

const count = (given: unknown): Sql => integer(Math.min(given as number, 2 ** 31 - 1));

function shift(name: string): GroupFunction {
  return ([a], { options }, { keys, order }) => ({
    sql: clause`${keyword(name)}(${settled(a)}, ${count(options.offset)}) OVER ${over(keys, order)}`,
    whole: a.whole,
  });
}

/** Nulls are kept in a partition of their own, so that they are not counted. */
function ranking(called: Sql, value: Value, { options }: CallTerm, { keys, order }: Rows): Sql {
  const missing: Value = { type: "boolean", sql: sql`${settled(value)} IS NULL` };
  const window = over([...keys, missing], [{ value, descending: options.descending === true }, ...order]);
  return sql`CASE WHEN ${settled(value)} IS NOT NULL THEN ${clause`${called} OVER ${window}`} END`;
}

function withTies(name: string, whole: boolean): GroupFunction {
  return ([a], term, rows) => ({
    sql: ranking(keyword(`${name}()`), a, term, { ...rows, order: [] }),
    whole,
  });
}

const running = (called: Sql, { keys, order }: Rows): Sql =>
  clause`${called} OVER ${over(keys, order, "ROWS UNBOUNDED PRECEDING")}`;

/** The functions whose answers depend on the order that the rows stand in. */
export const NEEDS_ORDER = [
  "rowNumber",
  "lag",
  "lead",
  "cumSum",
  "cumMean",
  "cumMin",
  "cumMax",
  "first",
  "last",
];

export const WINDOWS: Record<string, GroupFunction> = {
  rowNumber: (_args, _, { keys, order }) => ({
    sql: sql`row_number() OVER ${over(keys, order)} - 1`,
    whole: true,
  }),
  lag: shift("lag"),
  lead: shift("lead"),
  rank: withTies("rank", true),
  denseRank: withTies("dense_rank", true),
  percentRank: withTies("percent_rank", false),
  cumeDist: withTies("cume_dist", false),
  /** Not a user's function: the rank with ties taken in any order, for quantiles. */
  place: withTies("row_number", true),
  ntile: ([a], term, rows) => ({
    sql: ranking(clause`ntile(${count(term.options.buckets)})`, a, term, rows),
    whole: true,
  }),
  cumSum: ([a], { type }, rows) => ({
    sql: sql`coalesce(${running(summed(a), rows)}, 0)`,
    mayBeNaN: type === "number",
  }),
  cumMean: ([a], _, rows) => ({ sql: running(clause`avg(${settledDouble(a)})`, rows), mayBeNaN: true }),
  cumMin: ([a], _, rows) => ({ sql: running(extremeCall("min", a), rows), whole: a.whole }),
  cumMax: ([a], _, rows) => ({ sql: running(extremeCall("max", a), rows), whole: a.whole }),
};
