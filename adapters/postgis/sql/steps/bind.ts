import { clause, identifier, integer, list, sql } from "../fragment.js";
import { ascending, columnIn, hasOrder, namer, opened, over, selectFrom, selectSql } from "../select.js";
import type { Select } from "../select.js";
import { constantValue, converted, sridOf } from "../value.js";
import type { Value } from "../value.js";
import type { Step } from "./rows.js";

export type MergedColumn = Step<"bind">["columns"][number];

/** The rows of some SELECTs, one after another. */
export function stack(given: readonly Select[], columns: readonly MergedColumn[]): Select {
  const isOrdered = given.every(hasOrder);
  const depth = 1 + Math.max(...given.map((select) => select.depth));
  const [alias, nameFor] = [`q${depth}`, namer()];
  const models = columns.map(({ name, type, crs }) => ({
    type,
    crs,
    srid: sridOf(crs),
    column: nameFor(name),
  }));
  const places = isOrdered ? [nameFor("part"), nameFor("position")] : [];
  const parts = given.map((source, part) => {
    const select = isOrdered || source.limit !== null ? opened(source) : source;
    const outputs = columns.map(({ sources }, i): [string, Value] => {
      const name = sources[part];
      const value = name === null ? constantValue(null, "null") : columnIn(select, name);
      const same = converted(value, models[i]);
      return [
        models[i].column,
        { type: models[i].type, sql: same, column: same === value.sql ? value.column : undefined },
      ];
    });
    const numbers = [integer(part), sql`row_number() OVER ${over([], select.order)}`];
    return selectSql(
      select,
      [...outputs, ...places.map((name, i): [string, Value] => [name, { type: "bigint", sql: numbers[i] }])],
      false,
    );
  });
  const from = clause`(\n${list(parts, "\nUNION ALL\n")}\n) AS ${identifier(alias)}`;
  const values = columns.map(({ name }, i): [string, Value] => [
    name,
    { ...models[i], sql: identifier(alias, models[i].column) },
  ]);
  const order = places.map((column) => ascending({ type: "bigint", column, sql: identifier(alias, column) }));
  return {
    ...selectFrom(from, alias, new Map(values), order),
    depth,
    arranged: given.every((select) => select.arranged),
  };
}
