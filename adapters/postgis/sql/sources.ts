import { frameContents } from "geoframe/core";
import type { ColumnType, Crs, Frame } from "geoframe/core";
import { encoderFor, sqlType } from "../cells.js";
import { bound, clause, identifier, list, sql } from "./fragment.js";
import type { Sql } from "./fragment.js";
import { ascending, namer, selectFrom } from "./select.js";
import type { Select } from "./select.js";
import { sridOf } from "./value.js";
import type { Value } from "./value.js";

export interface StoredColumn {
  readonly name: string;
  readonly type: ColumnType;
  readonly crs: Crs | null;
  readonly srid: number;
  /** PostgreSQL's name for the type, such as `int4`. */
  readonly storedAs: string;
  /** False for a column that geoframe wrote, since it writes NaN as null. */
  readonly mayBeNaN: boolean;
}

/** A table or a view, as the catalogue describes it. */
export interface StoredTable {
  readonly schema: string;
  readonly name: string;
  readonly columns: readonly StoredColumn[];
  /** Columns that put the rows in the order in which they were stored, such as `ctid`. A view has none. */
  readonly position: readonly string[];
}

const AS_THEY_ARE = [
  "float8",
  "int2",
  "int4",
  "int8",
  "bool",
  "text",
  "varchar",
  "timestamptz",
  "geometry",
  "jsonb",
];

/** A column in the SQL type that the compiler uses for its kind of value. */
function readable(column: Sql, { storedAs, type }: StoredColumn): Sql {
  if (AS_THEY_ARE.includes(storedAs) || type === "bigint") return column;
  if (storedAs === "date" || storedAs === "timestamp") return sql`${column}::timestamp AT TIME ZONE 'UTC'`;
  // By way of text, 0.1 stays 0.1.
  if (storedAs === "float4") return sql`${column}::text::float8`;
  if (type === "nested") return sql`to_jsonb(${column})`;
  return type === "number"
    ? sql`${column}::float8`
    : type === "geometry"
      ? sql`${column}::geometry`
      : sql`${column}::text`;
}

function positionKey(alias: string, column: string): Value {
  return { type: "bigint", column, sql: identifier(alias, column) };
}

export function tableSelect({ schema, name: alias, columns, position }: StoredTable): Select {
  const values = columns.map((stored): [string, Value] => {
    const { name, type, crs, srid, storedAs, mayBeNaN } = stored;
    const bare = identifier(alias, name);
    const read = readable(bare, stored);
    const whole = type === "number" && storedAs.startsWith("int");
    return [name, { sql: read, type, crs, srid, whole, mayBeNaN, column: read === bare ? name : undefined }];
  });
  const order = position.map((column) => ascending(positionKey(alias, column)));
  return selectFrom(identifier(schema, alias), alias, new Map(values), order);
}

/** The rows of a frame in memory, sent with the query as an array for each column. */
export function frameSelect(frame: Frame<unknown>): Select {
  const { schema, cells } = frameContents(frame);
  const [alias, nameFor] = ["given", namer()];
  const arrays = schema.columns.map(({ type, crs }, i) => {
    const encode = encoderFor(type, sridOf(crs));
    const values = Array.from({ length: frame.length }, (_, row) => cells[i](row));
    const texts = values.map((value) => (value === null ? null : encode(value)));
    // An array of geometry is written with colons, and not as the driver writes arrays.
    return bound(
      texts,
      type === "geometry" ? "text[]::geometry[]" : `${type === "bigint" ? "numeric" : sqlType(type)}[]`,
    );
  });
  const columns = schema.columns.map(({ name, type, crs }): [string, Value] => {
    const column = nameFor(name);
    return [name, { type, crs, srid: sridOf(crs), column, sql: identifier(alias, column) }];
  });
  const position = nameFor("position");
  const names = [...columns.map(([, { column }]) => column as string), position].map((name) =>
    identifier(name),
  );
  const rows = bound(String(frame.length), "int");
  const from =
    arrays.length > 0
      ? clause`unnest(${list(arrays)}) WITH ORDINALITY AS ${identifier(alias)} (${list(names)})`
      : clause`generate_series(1, ${rows}) AS ${identifier(alias)} (${list(names)})`;
  return {
    ...selectFrom(from, alias, new Map(columns), [ascending(positionKey(alias, position))]),
    inMemory: true,
  };
}
