import { chain, clause, keyword, sql } from "../fragment.js";
import type { Sql } from "../fragment.js";
import { columnIn, hasOrder, nest, numbered, opened, selectSql } from "../select.js";
import type { Select } from "../select.js";
import { constantValue, converted, settled } from "../value.js";
import type { Value } from "../value.js";
import type { MergedColumn } from "./bind.js";
import type { Step } from "./rows.js";

export type Join = Step<"join">;

const isPlain = ({ aliases, where, columns, order }: Select): boolean =>
  aliases.length === 1 &&
  where.length === 0 &&
  [...columns.values(), ...order.map(({ value }) => value)].every(({ column }) => column !== undefined);

/** The right side of a subquery or a join, with no name that the left side has. */
export function besides(left: Select, source: Select): Select {
  const right = opened(source);
  return right.aliases.some((alias) => left.aliases.includes(alias))
    ? nest(right, { avoid: left.aliases })
    : right;
}

/** As `besides`, and a bare table or subquery. A missing row must give null in every column, constants too. */
export function joinable(left: Select, source: Select): Select {
  const right = besides(left, source);
  return isPlain(right) ? right : nest(right, { avoid: left.aliases });
}

export const narrowed = (select: Select, ...conditions: Sql[]): Select => ({
  ...select,
  where: [...select.where, ...conditions],
});

/** A subquery's SQL, in brackets. */
export function subquery(select: Select, ...outputs: [string, Value][]): Sql {
  return { ...clause`(\n${selectSql(select, outputs, false)}\n)`, windowed: false, aggregated: false };
}

/** Keeps the rows of `left` for which `right` has a row that meets the conditions, or has none. */
export function existing(left: Select, right: Select, conditions: readonly Sql[], wanted: boolean): Select {
  const found = subquery(narrowed(right, ...conditions), ["found", constantValue(true, "boolean")]);
  return narrowed(left, clause`${keyword(wanted ? "EXISTS" : "NOT EXISTS")} ${found}`);
}

function merged(
  { type, crs, sources }: MergedColumn,
  left: Select,
  right: Select,
  keepsRight: boolean,
): Value {
  const [a, b] = sources.map((name, side) =>
    name === null ? null : columnIn(side === 0 ? left : right, name),
  );
  if (a === null || b === null || !keepsRight) return (a ?? b) as Value;
  const model = { type, crs, srid: a.srid };
  const [x, y] = [a, b].map((value) => converted(value, model));
  return { ...model, sql: sql`coalesce(${x}, ${y})` };
}

/** Joins two sides that are ready for it. `keywords` is such as `LEFT JOIN`. */
export function joined(
  left: Select,
  right: Select,
  keywords: string,
  conditions: readonly Sql[],
  columns: readonly MergedColumn[],
): Select {
  const keepsRight = /^(RIGHT|FULL)/.test(keywords);
  const test = conditions.length > 0 ? chain("AND", conditions) : keyword("TRUE");
  return {
    ...left,
    from: clause`${left.from}\n${keyword(keywords)} ${right.from} ON ${test}`,
    aliases: [...left.aliases, ...right.aliases],
    columns: new Map(columns.map((column) => [column.name, merged(column, left, right, keepsRight)])),
    order: hasOrder(left) ? [...left.order, ...right.order] : [],
    depth: Math.max(left.depth, right.depth),
  };
}

/** Arrays are equal if both hold a null, and can be hashed, which IS NOT DISTINCT FROM cannot. */
function equalKeys(a: Value, b: Value, nullsMatch: boolean): Sql {
  const model = a.type === "null" || b.type === "bigint" ? b : a;
  if (!nullsMatch && a.type === b.type && a.type !== "geometry") return sql`${settled(a)} = ${settled(b)}`;
  const [x, y] = [a, b].map((value) => converted(value, model));
  if (!nullsMatch) return sql`${x} = ${y}`;
  const type = { number: "::float8", bigint: "::numeric", text: "::text" }[model.type as string] ?? "";
  const [p, q] = [x, y].map((each) => sql`ARRAY[${sql`${each}${keyword(type)}`}]`);
  return sql`${p} = ${q}`;
}

export const JOIN_KEYWORDS = { inner: "JOIN", left: "LEFT JOIN", right: "RIGHT JOIN", full: "FULL JOIN" };

export function keyJoin(
  x: Select,
  y: Select,
  { how, columns }: Join,
  rule: Join["rule"] & { kind: "keys" },
): Select {
  const conditions = (left: Select, right: Select): Sql[] =>
    rule.keys.map(([a, b]) => equalKeys(columnIn(left, a), columnIn(right, b), rule.nullsMatch));
  let left = opened(x);
  if (how === "semi" || how === "anti") {
    const right = besides(left, y);
    return existing(left, right, conditions(left, right), how === "semi");
  }
  if (how === "right" || how === "full") {
    // The rows that only the right side has come last, since their left position is null.
    left = numbered(left, true);
    if (!isPlain(left)) left = nest(left);
  }
  const right = joinable(left, y);
  return joined(left, right, JOIN_KEYWORDS[how], conditions(left, right), columns);
}
