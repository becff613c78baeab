import type { LazyStep, LazyTerm } from "geoframe/core";
import { compileTerms } from "../expressions/compile.js";
import { COMPARISONS } from "../expressions/conditions.js";
import { aggregate, call, chain, clause, number, sql } from "../fragment.js";
import type { Sql } from "../fragment.js";
import {
  ascending,
  columnIn,
  hasWindows,
  nest,
  numbered,
  opened,
  over,
  visible,
  withColumns,
} from "../select.js";
import type { OrderKey, Select } from "../select.js";
import { truth } from "../value.js";
import type { Value } from "../value.js";

export type Step<Kind extends LazyStep["kind"]> = Extract<LazyStep, { kind: Kind }>;
export type Groups = Step<"filter">["groups"];

export function project(source: Select, { columns, groups }: Step<"columns">): Select {
  const { select, values } = compileTerms(source, [...columns.values()], groups.keys);
  return { ...select, columns: new Map([...columns.keys()].map((name, i) => [name, values[i]])) };
}

/** Keeps the rows for which some conditions hold, which are worked out from all the rows of `select`. */
export function keeping(select: Select, conditions: readonly Sql[]): Select {
  if (select.limit === null && !hasWindows(select) && !conditions.some(({ windowed }) => windowed)) {
    return select.groupBy === null
      ? { ...select, where: [...select.where, ...conditions] }
      : { ...select, having: [...select.having, ...conditions] };
  }
  const names = conditions.map((_, i) => `\0keep${i}`);
  const outer = nest(
    withColumns(
      select,
      names.map((name, i) => [name, { type: "boolean", sql: conditions[i] }]),
    ),
  );
  const columns = new Map([...outer.columns].filter(([name]) => !names.includes(name)));
  return { ...outer, columns, where: names.map((name) => columnIn(outer, name).sql) };
}

const conjuncts = (term: LazyTerm): LazyTerm[] =>
  term.kind === "scalar" && term.name === "and" ? term.args.flatMap(conjuncts) : [term];

/** NULLIF would hide a column from its index. A filter drops false as it does null, so NaN can be tested apart. */
function indexedComparison(select: Select, term: LazyTerm): Sql | null {
  if (term.kind !== "scalar" || !Object.hasOwn(COMPARISONS, term.name)) return null;
  const [subject, other] = term.args;
  if (subject.kind !== "column" || other.kind !== "literal" || other.type !== "number") return null;
  const { column, mayBeNaN, sql: stored } = columnIn(select, subject.name);
  if (column === undefined || !mayBeNaN) return null;
  return chain("AND", [
    chain(COMPARISONS[term.name], [stored, number(other.value as number)]),
    sql`${stored} <> 'NaN'`,
  ]);
}

export function filter(source: Select, { conditions, groups }: Step<"filter">): Select {
  const ready = source.limit !== null || hasWindows(source) ? nest(source) : source;
  const terms = conditions.flatMap(conjuncts);
  const { select, values } = compileTerms(ready, terms, groups.keys);
  return keeping(
    visible(select),
    terms.map((term, i) => indexedComparison(select, term) ?? truth(values[i])),
  );
}

/** Readies a SELECT for `groupOrder`. */
export function readyForGroups(select: Select, { keys, order }: Groups): Select {
  if (keys.length > 0 && order === "appearance") return numbered(select);
  return select.limit === null ? select : nest(select);
}

/** The keys that bring each group's rows together, in the order of the groups. */
export function groupOrder(select: Select, { keys, order }: Groups): OrderKey[] {
  const values = keys.map((key) => columnIn(select, key));
  if (keys.length === 0 || order === "key" || select.order.length === 0) return values.map(ascending);
  const [{ value }] = select.order;
  return [ascending({ type: value.type, sql: clause`min(${value.sql}) OVER ${over(values)}` })];
}

export function sortKeys(values: readonly Value[], keys: readonly { descending: boolean }[]): OrderKey[] {
  return keys.map(({ descending }, i) => ({ value: values[i], descending }));
}

/** Sorts by some keys, and then as before, which makes the sort stable. */
export function sortedBy(select: Select, keys: readonly OrderKey[]): Select {
  // A constant sorts nothing, and SQL refuses some.
  const all = [...keys, ...select.order].filter(({ value }) => value.constant === undefined);
  const order = all.filter(({ value }, i) => all.findIndex((key) => key.value === value) === i);
  return { ...select, order, arranged: true };
}

export function arrange(source: Select, { keys, groups }: Step<"arrange">): Select {
  const terms = keys.map(({ term }) => term);
  const { select, values } = compileTerms(readyForGroups(source, groups), terms, groups.keys);
  return sortedBy(visible(select), [...groupOrder(select, groups), ...sortKeys(values, keys)]);
}

export function distinct(source: Select, { keys }: Step<"distinct">): Select {
  const select = opened(source);
  const window = over(
    keys.map((key) => columnIn(select, key)),
    select.order,
  );
  return keeping(select, [sql`row_number() OVER ${window} = 1`]);
}

export function summarise(source: Select, { columns, groups }: Step<"summarise">): Select {
  const byAppearance = groups.order === "appearance" && groups.keys.length > 0 && source.order.length > 0;
  const { select, values } = compileTerms(
    byAppearance ? numbered(source) : source,
    [...columns.values()],
    groups.keys,
    true,
  );
  const keys = groups.keys.map((key): [string, Value] => [key, columnIn(select, key)]);
  const first = select.order[0]?.value;
  return {
    ...select,
    columns: new Map([...keys, ...[...columns.keys()].map((name, i): [string, Value] => [name, values[i]])]),
    groupBy: keys.map(([, value]) => value.sql),
    order: byAppearance
      ? [ascending({ type: first.type, sql: aggregate(call("min", first.sql)) })]
      : keys.map(([, value]) => ascending(value)),
    arranged: !byAppearance || source.arranged,
  };
}
