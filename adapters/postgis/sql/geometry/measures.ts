import { call, sql } from "../fragment.js";
import type { Sql } from "../fragment.js";
import type { Value } from "../value.js";
import { measured } from "./operands.js";

// Metres on longitude/latitude, and otherwise the units of the coordinates.

export const area = (g: Sql, subject: Value): Sql => call("ST_Area", measured(g, subject));

/** On geography both functions count the rings of a polygon in a collection, so each is given only its own parts. */
export function length(g: Sql, subject: Value): Sql {
  const [lines, polygons] = subject.crs?.isGeographic
    ? [sql`ST_CollectionExtract(${g}, 2)`, sql`ST_CollectionExtract(${g}, 3)`]
    : [g, g];
  return sql`ST_Length(${measured(lines, subject)}) + ST_Perimeter(${measured(polygons, subject)})`;
}

export const distance = (g: Sql, h: Sql, subject: Value): Sql =>
  call("ST_Distance", measured(g, subject), measured(h, subject));

export const isWithin = (g: Sql, h: Sql, reach: Sql, subject: Value): Sql =>
  call("ST_DWithin", measured(g, subject), measured(h, subject), reach);

/** A named predicate. PostGIS alone has two empty geometries equal. */
export function predicate(name: string, g: Sql, h: Sql): Sql {
  const test = call(`ST_${name[0].toUpperCase()}${name.slice(1)}`, g, h);
  return name === "equals" ? sql`${test} AND ST_Intersects(${g}, ${h})` : test;
}
