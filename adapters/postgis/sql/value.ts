import { GeoframeError } from "geoframe/core";
import type { ColumnType, Crs } from "geoframe/core";
import { encoderFor, sqlType } from "../cells.js";
import { bound, call, integer, keyword, raise, sql } from "./fragment.js";
import type { Sql } from "./fragment.js";

/** An expression in SQL, with what the compiler knows of its values. */
export interface Value {
  readonly sql: Sql;
  readonly type: ColumnType;
  readonly crs?: Crs | null;
  /** The SRID that its geometries carry, which is 0 for a CRS with no EPSG code. */
  readonly srid?: number;
  /** The column's name, if it is only a column of a table or a subquery. */
  readonly column?: string;
  /** Whether it is a number of an integer type, which is left so until it is computed with, for its index. */
  readonly whole?: boolean;
  /** Whether it may be NaN, which has to become null before anything but arithmetic sees it. */
  readonly mayBeNaN?: boolean;
  /** Whether it is geometry that is known to be valid. */
  readonly valid?: boolean;
  /** Its value, if it is a constant. */
  readonly constant?: unknown;
}

/** What a function of the compiler has to say of its result. Core knows the type. */
export type Computed = Pick<Value, "sql" | "whole" | "mayBeNaN" | "valid">;

export const text = (value: unknown): Sql => constantValue(value, "text").sql;

export const truth = (value: Value): Sql => converted(value, { type: "boolean" });

export const sridOf = (crs: Crs | null | undefined): number => crs?.epsg ?? 0;

export function unsupported(
  what: string,
  fix = "Use an expression, or call collect() first.",
): GeoframeError {
  return new GeoframeError("unsupported", `${what}. ${fix}`);
}

export function constantValue(
  constant: unknown,
  type: ColumnType,
  crs: Crs | null = null,
  srid = sridOf(crs),
): Value {
  const known = { type, crs, srid, constant };
  if (constant === null) return { ...known, sql: keyword(`NULL::${sqlType(type)}`) };
  if (typeof constant === "boolean") return { ...known, sql: keyword(constant ? "TRUE" : "FALSE") };
  const narrow = typeof constant !== "bigint" || BigInt.asIntN(64, constant) === constant;
  return { ...known, sql: bound(encoderFor(type, srid)(constant), narrow ? sqlType(type) : "numeric") };
}

/** The value with null for NaN. */
export function settled(value: Value): Sql {
  return value.mayBeNaN ? sql`NULLIF(${value.sql}, 'NaN')` : value.sql;
}

export const milliseconds = (date: Sql): Sql => sql`floor(extract(epoch FROM ${date}) * 1000)::float8`;

/** The date at the nearest whole number of milliseconds. */
export const dateAt = (instant: Sql): Sql =>
  sql`date_trunc('milliseconds', to_timestamp((${instant} + 0.5) / 1000), 'UTC')`;

/** The value as a double, which may be NaN. Booleans are 0 and 1, and dates are milliseconds. */
export function double(value: Value): Sql {
  if (value.type === "null") return keyword("NULL::float8");
  if (value.type === "date") return milliseconds(value.sql);
  if (value.type === "boolean") return sql`${value.sql}::int::float8`;
  return value.type === "bigint" || value.whole ? sql`${value.sql}::float8` : value.sql;
}

/** The value as a double, with null for NaN. */
export const settledDouble = (value: Value): Sql => settled({ ...value, sql: double(value) });

/** Text compares by code point, whatever the database's collation. */
export function ordered(value: Value): Sql {
  return value.type === "text" ? sql`${value.sql} COLLATE "C"` : settled(value);
}

/** The value in the type of `model`, which core has found that it can mix with. */
export function converted(value: Value, model: Pick<Value, "type" | "srid">): Sql {
  if (value.type === "null") return keyword(`NULL::${sqlType(model.type)}`);
  if (model.type === "geometry")
    return value.srid === model.srid ? value.sql : call("ST_SetSRID", value.sql, integer(model.srid ?? 0));
  if (model.type === "number") return settledDouble(value);
  if (value.type === model.type) return value.sql;
  if (model.type === "bigint") {
    const x = settled(value);
    const refusal = raise(
      "bad-input",
      "",
      x,
      " is not whole, so it does not mix with bigints. Convert one of the columns.",
      "int8",
    );
    return sql`CASE WHEN ${x} = floor(${x}) THEN ${x}::int8 ELSE ${refusal} END`;
  }
  throw unsupported(`${value.type} and ${model.type} values do not mix in SQL`, "Convert one with cast().");
}
