import { PREDICATES } from "geoframe/core";
import type { Crs } from "geoframe/core";
import type { CallTerm } from "../expressions/context.js";
import { call, integer, sharing, sql } from "../fragment.js";
import type { Sql } from "../fragment.js";
import { converted, settledDouble, sridOf, text, unsupported } from "../value.js";
import type { Computed, Value } from "../value.js";
import { ASKING } from "./asking.js";
import { BUFFERS } from "./buffers.js";
import { EDITING } from "./editing.js";
import { predicate } from "./measures.js";
import { emptyOf, validated, withSrid } from "./operands.js";
import type { SpatialCall, SpatialOperation } from "./operands.js";
import { SHAPES } from "./shapes.js";

const OPERATIONS = new Map<string, SpatialOperation>([
  ...PREDICATES.map((name): [string, SpatialOperation] => [
    name,
    { pair: true, write: ({ g, h }) => predicate(name, g, h) },
  ]),
  ...Object.entries({ ...ASKING, ...SHAPES, ...BUFFERS, ...EDITING }),
]);

/** PROJ reads WKT as well, but then takes the axes in the authority's order. */
function definitionOf(crs: Crs): Sql {
  if (crs.proj4 !== null) return text(crs.proj4);
  throw unsupported(
    `PostGIS cannot be told of ${crs}, which has no EPSG code or PROJ string`,
    "Call collect() first.",
  );
}

function transformed(subject: Value, { crs, options }: CallTerm): Sql {
  if (options.axisOrder === "authority" || options.outside === "null")
    throw unsupported(
      "PostGIS has neither axisOrder nor outside",
      "Leave them out, or call collect() first.",
    );
  const [target, srid] = [crs as Crs, sridOf(crs)];
  if (subject.srid && srid) return call("ST_Transform", subject.sql, integer(srid));
  const to = srid ? integer(srid) : definitionOf(target);
  return subject.srid
    ? call("ST_Transform", subject.sql, to)
    : withSrid(call("ST_Transform", subject.sql, definitionOf(subject.crs as Crs), to), { srid });
}

function secondGeometry(given: Value, subject: Value): Value {
  if (given.type === "text")
    return { ...subject, valid: false, sql: withSrid(sql`${given.sql}::geometry`, subject) };
  return { ...given, sql: converted(given, subject) };
}

function write(name: string, operation: SpatialOperation, [subject, ...others]: readonly Value[]): Computed {
  const geographic = subject.crs?.isGeographic === true;
  if (geographic && operation.planarOnly)
    throw unsupported(
      `PostGIS has no ${name} in metres on longitude/latitude`,
      "Transform to a projected CRS, or call collect() first.",
    );
  const operands = operation.pair ? [subject, secondGeometry(others[0], subject)] : [subject];
  const rest = others.slice(operands.length - 1);
  // Some operations are subqueries, in which count(*) would count other rows.
  if (rest.some((each) => each.sql.aggregated))
    throw unsupported(
      `${name} cannot take a summary as its argument in SQL`,
      "Summarise first and then use mutate, or call collect().",
    );
  const settings: Pick<SpatialCall, "amount" | "constant"> = {
    amount: (position, otherwise) =>
      otherwise && (rest[position]?.type ?? "null") === "null" ? otherwise : settledDouble(rest[position]),
    constant<T>(position: number): T | null {
      if (position >= rest.length || rest[position].constant !== undefined)
        return (rest[position]?.constant ?? null) as T | null;
      throw unsupported(
        `${name} takes its settings as constants in SQL`,
        "Give a constant, or call collect() first.",
      );
    },
  };
  let traits: Partial<Computed> = {};
  const result = sharing(
    operands.map((each) => (operation.needsValid ? validated(each) : each.sql)),
    (g, h = g) => {
      const written = operation.write({ ...settings, g, h, subject, geographic });
      if (!("builder" in written)) traits = written;
      const answer = "builder" in written ? written : written.sql;
      if (!operation.emptyGives) return answer;
      const empty = operation.pair ? sql`ST_IsEmpty(${g}) OR ST_IsEmpty(${h})` : call("ST_IsEmpty", g);
      return sql`CASE ${empty} WHEN TRUE THEN ${emptyOf(operation.emptyGives, subject)} WHEN FALSE THEN ${answer} END`;
    },
  );
  return { ...traits, sql: result, valid: operation.givesValid };
}

/** A predicate, an operation of `geom()`, or a change of CRS. */
export function spatialCall(term: CallTerm, args: readonly Value[]): Value {
  const { name, type, crs } = term;
  const [subject] = args;
  if (name === "transform") return { type, crs, srid: sridOf(crs), sql: transformed(subject, term) };
  if (name === "setCrs")
    return { type, crs, srid: sridOf(crs), sql: converted(subject, { type, srid: sridOf(crs) }) };
  const operation = OPERATIONS.get(name);
  if (!operation) throw unsupported(`PostGIS has no ${name}`, "Call collect() first.");
  return { ...write(name, operation, args), type, crs, srid: subject.srid };
}
