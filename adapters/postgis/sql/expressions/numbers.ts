import { call, integer, keyword, list, number, sharing, sql } from "../fragment.js";
import type { Sql } from "../fragment.js";
import { dateAt, double, settled, settledDouble } from "../value.js";
import type { Computed, Value } from "../value.js";
import type { ScalarFunction } from "./context.js";

/** Bigints have any size in memory. */
const exact = ({ type, sql: value }: Value): Sql =>
  type === "null" ? keyword("NULL::numeric") : sql`${value}::numeric`;

const isPlainConstant = ({ constant }: Value): boolean => Number.isFinite(constant) && constant !== 0;

/** Infinities can give NaN, but not with a finite constant other than 0. */
function arithmetic(result: Sql, a: Value, b: Value): Computed {
  return { sql: result, mayBeNaN: a.mayBeNaN || b.mayBeNaN || !(isPlainConstant(a) || isPlainConstant(b)) };
}

function operator(write: (x: Sql, y: Sql) => Sql): ScalarFunction {
  return ([a, b], { type }) => {
    if (type === "bigint") return write(exact(a), exact(b));
    const result = arithmetic(write(double(a), double(b)), a, b);
    return type === "date" ? dateAt(settled({ ...result, type })) : result;
  };
}

/** PostgreSQL refuses to divide by zero. `atan2` has the sign of a zero. */
function quotient(x: Sql, y: Sql): Sql {
  return sharing(
    [x, y],
    (a, b) => sql`CASE WHEN ${b} = 0 THEN ${a} * atan2(${b}, -1) * 'Infinity' ELSE ${a} / ${b} END`,
  );
}

/** The greatest and least powers of e that a double holds. Past them PostgreSQL fails, where memory does not. */
const [OVERFLOW, UNDERFLOW] = [keyword("709.782712893384"), keyword("-745.13")];

function power(x: Sql, y: Sql): Sql {
  const exponent = sql`${y} * ln(abs(${x}))`;
  const cases = [
    sql`WHEN ${x} = 0 THEN CASE WHEN ${y} < 0 THEN 'Infinity' ELSE power(${x}, ${y}) END`,
    sql`WHEN ${x} < 0 AND ${y} <> floor(${y}) THEN NULL`,
    sql`WHEN NULLIF(${exponent}, 'NaN') > ${OVERFLOW} THEN power(sign(${x}), ${y}) * 'Infinity'`,
    sql`WHEN ${exponent} < ${UNDERFLOW} THEN power(sign(${x}), ${y}) * 0`,
  ];
  return sql`CASE ${list(cases, " ")} ELSE power(${x}, ${y}) END`;
}

/** Adding zero turns -0 into 0. */
function wholePart(name: string): ScalarFunction {
  return ([a], { type }) =>
    type === "bigint" ? a.sql : { sql: sql`${call(name, double(a))} + 0`, mayBeNaN: a.mayBeNaN };
}

const guarded =
  (write: (x: Sql) => Sql): ScalarFunction =>
  ([a]) =>
    sharing([settledDouble(a)], write);

const logarithm = (write: (x: Sql) => Sql): ScalarFunction =>
  guarded((x) => sql`CASE WHEN ${x} > 0 THEN ${write(x)} WHEN ${x} = 0 THEN '-Infinity' END`);

/** R's rule: the nearer of the two candidates as doubles, and on a tie the even one. */
function roundedNumber(x: Sql, digits: number): Sql {
  if (digits === 0) return sql`round(${x}) + 0`;
  const scale = number(Number(`1e${Math.abs(digits)}`));
  const scaled = digits < 0 ? sql`${x} / ${scale}` : sql`${x} * ${scale}`;
  const [down, up, even] = [
    sql`floor(${scaled})`,
    sql`ceil(${scaled})`,
    sql`round(floor(${scaled}) + 0.5)`,
  ].map((whole) => (digits < 0 ? sql`${whole} * ${scale}` : sql`${whole} / ${scale}`));
  const [below, above] = [sql`${x} - ${down}`, sql`${up} - ${x}`];
  return sql`CASE WHEN abs(${scaled}) >= 2 ^ 52 THEN ${x} WHEN ${below} < ${above} THEN ${down} WHEN ${below} > ${above} THEN ${up} ELSE ${even} END + 0`;
}

/** `round` takes a half away from zero, which is one step too far when the step below is even. */
function roundedBigint(x: Sql, digits: number): Sql {
  if (digits >= 0) return x;
  const [half, twice] = [integer(10 ** -digits / 2), integer(2 * 10 ** -digits)];
  return sql`CASE WHEN abs(${x}) % ${twice} = ${half} THEN trunc(${x}, ${integer(digits)}) ELSE round(${x}, ${integer(digits)}) END`;
}

export const NUMBER_FUNCTIONS: Record<string, ScalarFunction> = {
  add: operator((x, y) => sql`${x} + ${y}`),
  sub: operator((x, y) => sql`${x} - ${y}`),
  mul: operator((x, y) => sql`${x} * ${y}`),
  div: ([a, b]) =>
    isPlainConstant(b)
      ? arithmetic(sql`${double(a)} / ${b.sql}`, a, b)
      : { sql: quotient(double(a), double(b)), mayBeNaN: true },
  mod: ([a, b], { type }) =>
    type === "bigint"
      ? sharing([exact(b)], (y) => sql`(${exact(a)} % NULLIF(${y}, 0) + ${y}) % NULLIF(${y}, 0)`)
      : {
          sql: sharing([double(a), double(b)], (x, y) => sql`${x} - floor(${x} / NULLIF(${y}, 0)) * ${y}`),
          mayBeNaN: true,
        },
  pow: (args) => sharing(args.map(settledDouble), power),
  neg: ([a], { type }) => ({
    sql: sql`0 - ${type === "bigint" ? exact(a) : double(a)}`,
    mayBeNaN: a.mayBeNaN,
  }),
  abs: ([a], { type }) => ({
    sql: call("abs", type === "bigint" ? exact(a) : double(a)),
    mayBeNaN: a.mayBeNaN,
  }),
  sign: ([a], { type }) => call("sign", type === "bigint" ? exact(a) : settledDouble(a)),
  floor: wholePart("floor"),
  ceil: wholePart("ceil"),
  trunc: wholePart("trunc"),
  sqrt: guarded((x) => sql`CASE WHEN ${x} >= 0 THEN sqrt(${x}) + 0 END`),
  exp: guarded(
    (x) =>
      sql`CASE WHEN ${x} > ${OVERFLOW} THEN 'Infinity' WHEN ${x} < ${UNDERFLOW} THEN 0 ELSE exp(${x}) END`,
  ),
  log: logarithm((x) => sql`ln(${x})`),
  log10: logarithm((x) => sql`log(${x})`),
  // A quotient of doubles would miss some powers of two by a little.
  log2: logarithm(
    (x) =>
      sql`CASE WHEN 2 ^ floor(ln(${x}) / ln(2) + 1e-9) = ${x} THEN round(ln(${x}) / ln(2)) ELSE ln(${x}) / ln(2) END`,
  ),
  round: ([a], { type, options }) =>
    type === "bigint"
      ? sharing([exact(a)], (x) => roundedBigint(x, options.digits as number))
      : sharing([settledDouble(a)], (x) => roundedNumber(x, options.digits as number)),
};
