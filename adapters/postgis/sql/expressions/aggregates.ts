import { dissolved } from "../geometry/dissolve.js";
import { aggregate, clause, keyword, number, sql } from "../fragment.js";
import type { Sql } from "../fragment.js";
import { ascending, orderList, over } from "../select.js";
import type { OrderKey } from "../select.js";
import { dateAt, ordered, settled, settledDouble, truth } from "../value.js";
import type { Computed, Value } from "../value.js";
import type { GroupFunction, Rows } from "./context.js";

/** An aggregate's call for each group, or beside each row. */
function within(rows: Rows, called: Sql): Sql {
  return rows.summarising ? aggregate(called) : clause`${called} OVER ${over(rows.keys)}`;
}

/** A result that is a date if its values are. */
function alike({ type }: Value, result: Sql): Sql | Computed {
  return type === "date" ? dateAt(result) : { sql: result, mayBeNaN: true };
}

/** The aggregate that finds the least or the greatest of some values. */
export function extremeCall(end: "min" | "max", value: Value): Sql {
  const name = value.type !== "boolean" ? end : end === "min" ? "bool_and" : "bool_or";
  return clause`${keyword(name)}(${ordered(value)})`;
}

export const summed = (value: Value): Sql =>
  clause`sum(${value.type === "bigint" ? value.sql : settledDouble(value)})`;

/** Nulls come first here, which no `OrderKey` can say by itself. */
function reversed(order: readonly OrderKey[]): OrderKey[] {
  return order.flatMap(({ value, descending }) => [
    ascending({ type: "boolean", sql: sql`${settled(value)} IS NOT NULL` }),
    { value, descending: !descending },
  ]);
}

function end(which: "first" | "last"): GroupFunction {
  return ([a], _, rows) => {
    const [x, order] = [settled(a), which === "first" ? rows.order : reversed(rows.order)];
    if (!rows.summarising) {
      const missing = ascending({ type: "boolean", sql: sql`${x} IS NULL` });
      return { sql: clause`first_value(${x}) OVER ${over(rows.keys, [missing, ...order])}`, whole: a.whole };
    }
    const sorting = order.length > 0 ? clause` ORDER BY ${orderList(order)}` : keyword("");
    const present = aggregate(clause`array_agg(${x}${sorting}) FILTER (WHERE ${sql`${x} IS NOT NULL`})`);
    return { sql: clause`(${present})[1]`, whole: a.whole };
  };
}

function quantile(value: Value, probability: number): Sql | Computed {
  const called = clause`percentile_cont(${number(probability)}) WITHIN GROUP (ORDER BY ${settledDouble(value)})`;
  return alike(value, aggregate(called));
}

/** Those that SQL has only for groups are rewritten before they are wanted beside each row. */
export const AGGREGATES: Record<string, GroupFunction> = {
  n: (_args, _, rows) => ({ sql: within(rows, keyword("count(*)")), whole: true }),
  sum: ([a], { type }, rows) => ({
    sql: sql`coalesce(${within(rows, summed(a))}, 0)`,
    mayBeNaN: type === "number",
  }),
  mean: ([a], _, rows) => alike(a, within(rows, clause`avg(${settledDouble(a)})`)),
  variance: ([a], _, rows) => alike(a, within(rows, clause`var_samp(${settledDouble(a)})`)),
  sd: ([a], _, rows) => alike(a, within(rows, clause`stddev_samp(${settledDouble(a)})`)),
  min: ([a], _, rows) => ({ sql: within(rows, extremeCall("min", a)), whole: a.whole }),
  max: ([a], _, rows) => ({ sql: within(rows, extremeCall("max", a)), whole: a.whole }),
  any: ([a], _, rows) => sql`coalesce(${within(rows, clause`bool_or(${truth(a)})`)}, FALSE)`,
  all: ([a], _, rows) => sql`coalesce(${within(rows, clause`bool_and(${truth(a)})`)}, TRUE)`,
  first: end("first"),
  last: end("last"),
  weightedMean(args, _, rows) {
    const [x, weight] = args.map(settledDouble);
    const used = sql`${x} IS NOT NULL AND ${weight} <> 0`;
    const [above, below] = [sql`${x} * ${weight}`, weight].map((each) =>
      within(rows, clause`sum(${each}) FILTER (WHERE ${used})`),
    );
    return { sql: sql`${above} / NULLIF(${below}, 0)`, mayBeNaN: true };
  },
  median: ([a]) => quantile(a, 0.5),
  quantile: ([a], { options }) => quantile(a, options.probability as number),
  nDistinct: ([a]) => ({ sql: aggregate(clause`count(DISTINCT ${settled(a)})`), whole: true }),
  union: ([a]) => dissolved(a, "union", []),
  combine: ([a], _, rows) => dissolved(a, "combine", rows.order),
};
