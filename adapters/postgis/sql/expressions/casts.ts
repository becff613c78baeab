import type { ColumnType } from "geoframe/core";
import { sqlType } from "../../cells.js";
import { keyword, raise, sharing, sql } from "../fragment.js";
import type { Sql } from "../fragment.js";
import { dateAt, double, milliseconds, settled, settledDouble, text, unsupported } from "../value.js";
import type { Value } from "../value.js";
import type { ScalarFunction } from "./context.js";

/** What JavaScript's `trim` takes for white space. */
const SPACE = keyword(
  String.raw`E' \t\n\013\f\r\u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000\ufeff'`,
);

export const trimmed = (x: Sql): Sql => sql`btrim(${x}, ${SPACE})`;

const DECIMAL = "^[+-]?(([0-9]+([.][0-9]*)?|[.][0-9]+)([eE][+-]?[0-9]+)?|Infinity)$";
const OFFSET = "(Z|[+-](0[0-9]|1[0-5])(:?[0-5][0-9])?)";
const TIME = "[T ]([01][0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9]([.][0-9]+)?)?";
const ISO_DATE = `^(?!0000)[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])(${TIME}${OFFSET}?)?$`;

function dateFromText(x: Sql, zone: Sql): Sql {
  const lastDay = sql`extract(day FROM (left(${x}, 8) || '01')::timestamp + interval '1 month -1 day')`;
  const short = sql`regexp_replace(${x}, '([.][0-9]{3})[0-9]+', ${text("\\1")})`;
  const instant = sql`CASE WHEN ${x} ~ ${text(`${TIME}${OFFSET}$`)} THEN ${short}::timestamptz ELSE ${short}::timestamp AT TIME ZONE ${zone} END`;
  return sql`CASE WHEN ${x} ~ ${text(ISO_DATE)} THEN CASE WHEN substr(${x}, 9, 2)::int <= ${lastDay} THEN ${instant} END END`;
}

/** Each gives null for text that has no counterpart. */
const FROM_TEXT: Partial<Record<ColumnType, (x: Sql, zone: Sql) => Sql>> = {
  number: (x) => sql`CASE WHEN ${x} ~ ${text(DECIMAL)} THEN ${x}::float8 END`,
  bigint: (x) => sql`CASE WHEN ${x} ~ '^[+-]?[0-9]+$' THEN ${x}::numeric END`,
  boolean: (x) =>
    sql`CASE WHEN lower(${x}) IN ('true', 't', '1') THEN TRUE WHEN lower(${x}) IN ('false', 'f', '0') THEN FALSE END`,
  date: dateFromText,
};

function refuseJson({ type }: Value): void {
  if (type === "mixed")
    throw unsupported("a column of mixed types cannot be cast in SQL", "Call collect() first.");
}

export function asText(value: Value): Sql {
  refuseJson(value);
  if (value.type === "text") return value.sql;
  if (value.type === "date")
    return sql`to_char(${value.sql} AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;
  // A double's text has its shortest digits, and a numeric's has no exponent.
  return value.type === "number" && !value.whole
    ? sql`${settled(value)}::text::numeric::text`
    : sql`${value.sql}::text`;
}

function asBigint(value: Value): Sql {
  if (value.type === "boolean") return sql`${value.sql}::int::int8`;
  if (value.type === "date") return sql`${milliseconds(value.sql)}::int8`;
  return sql`CASE WHEN abs(${double(value)}) < 'Infinity' THEN trunc(${double(value)})::int8 END`;
}

function conversion(value: Value, type: ColumnType, zone: Sql): Sql {
  const fromText = value.type === "text" ? FROM_TEXT[type] : undefined;
  if (fromText) return sharing([trimmed(value.sql)], (x) => fromText(x, zone));
  if (type === "bigint") return asBigint(value);
  return sql`CASE WHEN abs(${double(value)}) <= 8.64e15 THEN ${dateAt(double(value))} END`;
}

export const cast: ScalarFunction = ([value], { type, options }) => {
  refuseJson(value);
  if (value.type === type) return { sql: settled(value), whole: value.whole };
  if (value.type === "null") return keyword(`NULL::${sqlType(type)}`);
  if (type === "text") return asText(value);
  if (value.type !== "text" && type === "number") return settledDouble(value);
  if (value.type !== "text" && type === "boolean") return sql`${settled(value)} <> 0`;
  return sharing([settled(value)], (x) => {
    const result = conversion({ ...value, sql: x, mayBeNaN: false }, type, text(options.zone));
    if (options.onInvalid === "null") return result;
    const advice = ` cannot be cast to ${type}. To make such values null, pass { onInvalid: "null" }.`;
    const refusal = raise("bad-input", "", sql`quote_literal(${x})`, advice, sqlType(type));
    return sql`coalesce(${result}, ${refusal})`;
  });
};
