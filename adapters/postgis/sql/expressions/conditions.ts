import { encoderFor, sqlType } from "../../cells.js";
import { bound, call, chain, keyword, list, number, sharing, sql } from "../fragment.js";
import type { Sql } from "../fragment.js";
import { constantValue, converted, ordered, settled, settledDouble, sridOf, truth } from "../value.js";
import type { Value } from "../value.js";
import type { CallTerm, ScalarFunction } from "./context.js";

const asJson = (value: Value): Sql => call("to_jsonb", settled(value));

/** A whole constant beside an integer column is bound as an integer, so that the column's index serves. */
function beside(value: Value, other: Value): Sql {
  if (other.type === "mixed") return asJson(value);
  return other.whole && Number.isSafeInteger(value.constant)
    ? bound(String(value.constant), "int8")
    : settled(value);
}

export const COMPARISONS: Readonly<Record<string, string>> = {
  eq: "=",
  ne: "<>",
  gt: ">",
  gte: ">=",
  lt: "<",
  lte: "<=",
};

function comparison(symbol: string): ScalarFunction {
  const ordering = symbol !== "=" && symbol !== "<>";
  return ([a, b]) => {
    if (a.type === "null" || b.type === "null") return keyword("NULL::boolean");
    return chain(symbol, [ordering && a.type === "text" ? ordered(a) : beside(a, b), beside(b, a)]);
  };
}

function isIn([value]: readonly Value[], { options }: CallTerm): Sql {
  const given = options.values as unknown[];
  const present = given.filter((item) => item != null && !Number.isNaN(item instanceof Date ? +item : item));
  const ifNull = keyword(present.length < given.length ? "TRUE" : "FALSE");
  if (value.type === "null") return ifNull;
  const integers = (value.whole || value.type === "bigint") && present.every(Number.isSafeInteger);
  const type = integers ? "int8" : value.type === "bigint" ? "numeric" : sqlType(value.type);
  const candidates = bound(present.map(encoderFor(value.type, 0)), `${type}[]`);
  return sharing([settled(value)], (x) =>
    present.length < given.length
      ? sql`${x} IS NULL OR ${x} = ANY (${candidates})`
      : sql`${x} IS NOT NULL AND ${x} = ANY (${candidates})`,
  );
}

/** Candidates for one result, each in the result's type. */
function candidates(values: readonly Value[], { type, crs }: CallTerm): Sql[] {
  const model = { type, srid: sridOf(crs) };
  return values.map((value) => (type === "mixed" ? asJson(value) : converted(value, model)));
}

function extreme(name: string): ScalarFunction {
  return (args, term) =>
    call(name, ...candidates(args, term).map((each) => ordered({ sql: each, type: term.type })));
}

function cut([value]: readonly Value[], { options, type }: CallTerm): Sql {
  const { breaks, labels, right, includeLowest } = options as {
    breaks: number[];
    labels: unknown[];
    right: boolean;
    includeLowest: boolean;
  };
  return sharing([settledDouble(value)], (x) => {
    const cases = labels.map((label, bin) => {
      const above = !right || (includeLowest && bin === 0) ? ">=" : ">";
      const below = right || (includeLowest && bin === labels.length - 1) ? "<=" : "<";
      const tests = [chain(above, [x, number(breaks[bin])]), chain(below, [x, number(breaks[bin + 1])])];
      return sql`WHEN ${chain("AND", tests)} THEN ${constantValue(label, type).sql}`;
    });
    return sql`CASE ${list(cases, " ")} END`;
  });
}

export const CONDITION_FUNCTIONS: Record<string, ScalarFunction> = {
  ...Object.fromEntries(Object.entries(COMPARISONS).map(([name, symbol]) => [name, comparison(symbol)])),
  isIn,
  and: (args) => chain("AND", args.map(truth)),
  or: (args) => chain("OR", args.map(truth)),
  not: ([a]) => sql`NOT ${truth(a)}`,
  isNull: ([a]) => sql`${settled(a)} IS NULL`,
  ifElse([condition, ...values], term) {
    const [yes, no] = candidates(values, term);
    return sql`CASE ${truth(condition)} WHEN TRUE THEN ${yes} WHEN FALSE THEN ${no} END`;
  },
  caseWhen(args, term) {
    const values = candidates(
      args.filter((_, i) => i % 2 === 1 || i === args.length - 1),
      term,
    );
    const cases = values.slice(0, -1).map((value, i) => sql`WHEN ${truth(args[2 * i])} THEN ${value}`);
    return sql`CASE ${list(cases, " ")} ELSE ${values[values.length - 1]} END`;
  },
  coalesce: (args, term) => call("coalesce", ...candidates(args, term)),
  least: extreme("least"),
  greatest: extreme("greatest"),
  cut,
};
