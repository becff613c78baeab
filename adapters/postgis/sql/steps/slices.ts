import { compileTerms } from "../expressions/compile.js";
import {
  bound,
  chain,
  clause,
  identifier,
  integer,
  keyword,
  list,
  number,
  raise,
  sharing,
  sql,
} from "../fragment.js";
import type { Sql } from "../fragment.js";
import { ascending, columnIn, nest, opened, over, visible, withColumns } from "../select.js";
import type { OrderKey, Select } from "../select.js";
import { settled, settledDouble, text, unsupported } from "../value.js";
import type { Value } from "../value.js";
import { groupOrder, keeping, readyForGroups, sortedBy, sortKeys } from "./rows.js";
import type { Groups, Step } from "./rows.js";

type Rule<Kind> = Step<"slice">["rule"] & { kind: Kind };
type Size = Rule<"least">["size"];

const whole = (count: number): Sql => integer(Math.max(-(2 ** 53), Math.min(2 ** 53, count)));

/** A row's place in its group from 1, or its rank, and the size of its group. */
function standing(
  select: Select,
  groups: Groups,
  order: readonly OrderKey[],
  by = "row_number",
): [place: Sql, size: Sql] {
  const keys = groups.keys.map((key) => columnIn(select, key));
  return [clause`${keyword(by)}() OVER ${over(keys, order)}`, clause`count(*) OVER ${over(keys)}`];
}

function wanted(size: Size, rows: Sql): Sql {
  if ("n" in size) return size.n < 0 ? sql`${rows} - ${whole(-size.n)}` : whole(size.n);
  const share = sql`${number(size.prop)} * ${rows}`;
  return size.prop < 0 ? sql`ceil(${rows} + ${share})` : sql`floor(${share})`;
}

/** The number of rows, if a LIMIT can give them. */
const limitOf = (size: Size, { keys }: Groups): number | null =>
  keys.length === 0 && "n" in size && size.n >= 0 ? size.n : null;

function limited(source: Select, offset: number, count: number): Select {
  return { ...(source.limit === null ? source : nest(source)), limit: { offset, count: Math.max(0, count) } };
}

function atPositions(select: Select, groups: Groups, { positions, drop }: Rule<"positions">): Select {
  const [place, size] = standing(select, groups, select.order);
  const chosen = bound(positions.filter(Number.isSafeInteger).map(String), "int8[]");
  const grouped = sortedBy(select, groupOrder(select, groups));
  const [forward, backward] = [sql`${place} - 1`, sql`${place} - 1 - ${size}`];
  if (drop)
    return keeping(grouped, [sql`NOT (${forward} = ANY (${chosen}) OR ${backward} = ANY (${chosen}))`]);
  const counted = [forward, backward].map(
    (each, i) => [`\0place${i}`, { type: "number", sql: each }] as const,
  );
  const inner = nest({ ...withColumns(select, counted), order: groupOrder(select, groups) });
  const alias = `${inner.aliases[0]}_wanted`;
  const test = sql`${identifier(alias, "place")} IN (${list(counted.map(([name]) => columnIn(inner, name).sql))})`;
  return {
    ...visible(inner),
    from: clause`${inner.from}\nJOIN unnest(${chosen}) WITH ORDINALITY AS ${identifier(alias)} (place, turn) ON ${test}`,
    aliases: [...inner.aliases, alias],
    order: [...inner.order, ascending({ type: "bigint", sql: identifier(alias, "turn") })],
  };
}

function positional(
  source: Select,
  groups: Groups,
  rule: Rule<"head" | "tail" | "range" | "positions">,
): Select {
  if (!source.arranged)
    throw unsupported(
      "the rows of a table have no positions",
      "Call arrange first, use sliceMin or sliceSample, or call collect().",
    );
  const count = rule.kind === "head" ? limitOf(rule.size, groups) : null;
  if (count !== null) return limited(source, 0, count);
  if (
    rule.kind === "range" &&
    groups.keys.length === 0 &&
    rule.start >= 0 &&
    rule.start < Infinity &&
    rule.end >= 0
  )
    return limited(source, rule.start, rule.end - rule.start);
  const select = opened(readyForGroups(source, groups));
  if (rule.kind === "positions") return atPositions(select, groups, rule);
  const [place, size] = standing(select, groups, select.order);
  const from = (position: number): Sql =>
    position < 0 ? sql`${size} - ${whole(-position)}` : whole(position);
  const test =
    rule.kind === "range"
      ? sql`${place} > ${from(rule.start)} AND ${place} <= ${from(rule.end)}`
      : rule.kind === "head"
        ? sql`${place} <= ${wanted(rule.size, size)}`
        : sql`${place} > ${size} - ${wanted(rule.size, size)}`;
  return keeping(sortedBy(select, groupOrder(select, groups)), [test]);
}

/** Makes some values columns of a subquery, if a window could not be sorted by them as they are. */
function sortable(select: Select, values: readonly Value[], always = false): [Select, Value[]] {
  if (!always && !values.some((value) => value.sql.windowed)) return [visible(select), [...values]];
  const inner = nest(
    withColumns(
      select,
      values.map((value, i) => [`\0key${i}`, value]),
    ),
    { fenced: always },
  );
  return [visible(inner), values.map((_, i) => columnIn(inner, `\0key${i}`))];
}

function least(source: Select, groups: Groups, { keys, size, withTies, dropNull }: Rule<"least">): Select {
  const compiled = compileTerms(
    opened(readyForGroups(source, groups)),
    keys.map(({ term }) => term),
    groups.keys,
  );
  const [select, values] = sortable(compiled.select, compiled.values);
  const order = sortKeys(values, keys);
  const sorted = sortedBy(select, [...groupOrder(select, groups), ...order]);
  const count = limitOf(size, groups);
  if (count !== null && !withTies && !dropNull) return limited(sorted, 0, count);
  const [place, rows] = withTies
    ? standing(select, groups, order, "rank")
    : standing(select, groups, [...order, ...select.order]);
  const present = dropNull ? values.map((value) => sql`${settled(value)} IS NOT NULL`) : [];
  return keeping(sorted, [chain("AND", [sql`${place} <= ${wanted(size, rows)}`, ...present])]);
}

/** A number between 0 and 1 for each row. With a seed it is a hash of the row, which any plan gives alike. */
function draw(select: Select, seed: number | null): Sql {
  if (seed === null) return keyword("(1 - random())");
  const values = [
    ...select.order.map(({ value }) => value),
    ...(select.order.length > 0 ? [] : visible(select).columns.values()),
  ];
  const hash = sql`md5(${text(String(seed))} || ROW(${list(values.map(settled))})::text)`;
  return sql`(('x' || left(${hash}, 13))::bit(52)::int8 + 1) / 2::float8 ^ 52`;
}

/** Each row waits an exponential time at the rate of its weight, and the first to arrive are drawn. */
function wait(uniform: Sql, weight: Value): Sql {
  return sharing([settledDouble(weight)], (rate) => {
    const shown = sql`coalesce(${rate}::text, 'null')`;
    const refusal = raise(
      "bad-input",
      "a row has the weight ",
      shown,
      ". Each must be a finite number of 0 or more.",
      "float8",
    );
    return sql`CASE WHEN ${rate} >= 0 AND ${rate} < 'Infinity' THEN -ln(${uniform}) / NULLIF(${rate}, 0) ELSE ${refusal} END`;
  });
}

function sample(source: Select, groups: Groups, { size, weight, replace, seed }: Rule<"sample">): Select {
  if (replace)
    throw unsupported("SQL does not sample with replacement", "Leave replace out, or call collect() first.");
  const compiled = compileTerms(opened(readyForGroups(source, groups)), weight ? [weight] : [], groups.keys);
  const uniform = draw(compiled.select, seed);
  const drawn: Value = { type: "number", sql: weight ? wait(uniform, compiled.values[0]) : uniform };
  const [select, [key]] = sortable(compiled.select, [drawn], true);
  const sorted = sortedBy(select, [...groupOrder(select, groups), ascending(key)]);
  const count = limitOf(size, groups);
  if (count !== null && !weight) return limited(sorted, 0, count);
  const [place, rows] = standing(select, groups, [ascending(key)]);
  const test = sql`${place} <= ${wanted(size, rows)}`;
  if (!weight) return keeping(sorted, [test]);
  const refusal = raise(
    "bad-input",
    "fewer than ",
    place,
    " rows have a weight above 0. Ask for fewer, or change the weights.",
    "boolean",
  );
  return keeping(sorted, [sql`CASE WHEN ${test} AND ${key.sql} IS NULL THEN ${refusal} ELSE ${test} END`]);
}

export function slice(select: Select, { rule, groups }: Step<"slice">): Select {
  if (rule.kind === "least") return least(select, groups, rule);
  return rule.kind === "sample" ? sample(select, groups, rule) : positional(select, groups, rule);
}
