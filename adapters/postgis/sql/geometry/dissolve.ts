import { aggregate, call, clause, keyword, sql } from "../fragment.js";
import { orderList } from "../select.js";
import type { OrderKey } from "../select.js";
import type { Computed, Value } from "../value.js";
import { validated } from "./operands.js";

/** One geometry for each group. */
export function dissolved(value: Value, how: "union" | "combine", order: readonly OrderKey[]): Computed {
  if (how === "union") return { sql: aggregate(call("ST_Union", validated(value))), valid: true };
  const sorting = order.length > 0 ? clause` ORDER BY ${orderList(order)}` : keyword("");
  const all = aggregate(clause`ST_Collect(${value.sql}${sorting})`);
  const filled = aggregate(
    clause`ST_Collect(${value.sql}${sorting}) FILTER (WHERE NOT ST_IsEmpty(${value.sql}))`,
  );
  // ST_Collect leaves Multi types whole, in a collection, even when they could make one.
  const merged = call("ST_CollectionHomogenize", filled);
  return {
    sql: sql`CASE WHEN ${filled} IS NULL THEN ${all} WHEN ST_GeometryType(${merged}) = 'ST_GeometryCollection' THEN ${filled} ELSE ST_Multi(${merged}) END`,
  };
}
