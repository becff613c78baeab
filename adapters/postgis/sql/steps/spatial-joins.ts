import { aggregate, call, clause, number, sql } from "../fragment.js";
import type { Sql } from "../fragment.js";
import { area, distance, isWithin, length, predicate } from "../geometry/measures.js";
import { validated, withSrid } from "../geometry/operands.js";
import { ascending, columnIn, nest, opened, visible, withColumns } from "../select.js";
import type { Select } from "../select.js";
import { converted, settledDouble, text, unsupported } from "../value.js";
import type { Value } from "../value.js";
import { stack } from "./bind.js";
import { besides, existing, JOIN_KEYWORDS, joinable, joined, narrowed, subquery } from "./joins.js";
import type { Join } from "./joins.js";
import type { Step } from "./rows.js";

type Matching = Join["rule"] & { kind: "predicate" };
type Nearest = Join["rule"] & { kind: "nearest" };
type Names = Matching["geometry"];

/** A side whose geometry is computed once for each row, and not for each pair. */
function withGeometryReady(select: Select, name: string): Select {
  return columnIn(select, name).column === undefined ? nest(select, { fenced: true }) : opened(select);
}

function geometries(left: Select, right: Select, [a, b]: Names): [subject: Value, g: Sql, h: Sql] {
  const subject = columnIn(left, a);
  return [subject, subject.sql, converted(columnIn(right, b), subject)];
}

const isPattern = (name: string): boolean => /^[TF*012]{9}$/i.test(name);

/** Whether only geometries that meet can match, so that their boxes overlap. */
function needsContact(name: string): boolean {
  return isPattern(name)
    ? [0, 1, 3, 4].some((cell) => !/[F*]/i.test(name[cell]))
    : name !== "disjoint" && name !== "withinDistance";
}

function conditionsOf(left: Select, right: Select, rule: Matching): Sql[] {
  const [subject, g, h] = geometries(left, right, rule.geometry);
  const name = rule.predicate;
  const conditions = [];
  if (name === "withinDistance") conditions.push(isWithin(g, h, number(rule.distance), subject));
  else if (!isPattern(name)) conditions.push(predicate(name, g, h));
  else {
    if (needsContact(name)) conditions.push(sql`${g} && ${h}`);
    conditions.push(call("ST_Relate", g, h, text(name)));
  }
  if (rule.time === null) return conditions;
  const { columns, least, most } = rule.time;
  const [own, other] = [columnIn(left, columns[0]), columnIn(right, columns[1])].map(settledDouble);
  return [...conditions, sql`${other} - ${own} BETWEEN ${number(least)} AND ${number(most)}`];
}

/** Rows sent from memory have no index, and EXISTS cannot search the left side's. The box round them can. */
function nearMask(left: Select, right: Select, [a, b]: Names): Select {
  if (!right.inMemory) return left;
  const subject = columnIn(left, a);
  const box = withSrid(sql`${aggregate(call("ST_Extent", columnIn(right, b).sql))}::geometry`, subject);
  return narrowed(left, sql`${subject.sql} && ${subquery(right, ["box", { type: "geometry", sql: box }])}`);
}

/** Joins each left row to the first rows of a query that refers to it. */
function lateral(left: Select, choices: Select, count: number, { how, columns }: Join, what: string): Select {
  if (how !== "left" && how !== "inner")
    throw unsupported(`${what} is a left or an inner join in SQL`, "Change how, or call collect() first.");
  const right = nest({ ...choices, limit: { offset: 0, count } }, { avoid: left.aliases });
  const sourced = columns.map((column) =>
    column.sources.every((name) => name === null) ? { ...column, sources: [null, "\0distance"] } : column,
  );
  const result = joined(left, right, `${JOIN_KEYWORDS[how]} LATERAL`, [], sourced);
  return count === 1 ? { ...result, order: left.order } : result;
}

/** The match that shares the most: area first, then length, then points. */
function largestJoin(left: Select, y: Select, step: Join, rule: Matching): Select {
  const right = besides(left, y);
  const [subject, , h] = geometries(left, right, rule.geometry);
  const shared = call(
    "ST_Intersection",
    validated(subject),
    validated({ ...columnIn(right, rule.geometry[1]), sql: h }),
  );
  const matches = withColumns(narrowed(right, ...conditionsOf(left, right, rule)), [
    ["\0shared", { ...subject, column: undefined, sql: shared }],
  ]);
  const pieces = nest(matches, { avoid: left.aliases, fenced: true });
  const piece = columnIn(pieces, "\0shared").sql;
  const size = area(piece, subject);
  const sizes = [
    size,
    sql`CASE WHEN ${size} = 0 THEN ${length(piece, subject)} END`,
    sql`CASE WHEN ST_Dimension(${piece}) = 0 THEN ST_NPoints(${piece}) END`,
  ];
  const order = sizes.map((each) => ({ value: { type: "number", sql: each } as const, descending: true }));
  return lateral(
    left,
    { ...visible(pieces), order: [...order, ...pieces.order] },
    1,
    step,
    "a join with largest",
  );
}

export function predicateJoin(x: Select, y: Select, step: Join, rule: Matching): Select {
  const { how, columns } = step;
  const [left, other] = [withGeometryReady(x, rule.geometry[0]), withGeometryReady(y, rule.geometry[1])];
  if (rule.largest) return largestJoin(left, other, step, rule);
  if (how === "semi" || how === "anti") {
    const right = besides(left, other);
    const near = how === "semi" && needsContact(rule.predicate) ? nearMask(left, right, rule.geometry) : left;
    return existing(near, right, conditionsOf(left, right, rule), how === "semi");
  }
  const right = joinable(left, other);
  const conditions = conditionsOf(left, right, rule);
  const matched = joined(
    left,
    right,
    how === "left" || how === "full" ? "LEFT JOIN" : "JOIN",
    conditions,
    columns,
  );
  if (how === "left" || how === "inner") return matched;
  // PostgreSQL has a FULL JOIN only on equal keys.
  const unmatched = existing(right, left, conditions, false);
  const both = columns.map((column) => ({ ...column, sources: [column.name, column.sources[1]] }));
  return { ...stack([matched, unmatched], both), arranged: left.arranged };
}

/**
 * The index gives neighbours by distance in the plane, and breaks ties as it likes. So it is asked only for `k`
 * rows that are near, and the rows no further than those are then sorted by their true distance and position.
 */
export function nearestJoin(x: Select, y: Select, step: Join, { geometry, k, maxDistance }: Nearest): Select {
  const left = withGeometryReady(x, geometry[0]);
  const right = besides(left, withGeometryReady(y, geometry[1]));
  const [subject, g, h] = geometries(left, right, geometry);
  const apart: Value = { type: "number", sql: distance(g, h, subject) };
  const roughly = ascending({ type: "number", sql: sql`${h} <-> ${g}` });
  const filled = narrowed(right, sql`NOT ST_IsEmpty(${h})`, sql`NOT ST_IsEmpty(${g})`);
  const near = nest(
    { ...filled, columns: new Map([["distance", apart]]), order: [roughly], limit: { offset: 0, count: k } },
    { avoid: left.aliases },
  );
  const furthest = subquery(near, [
    "reach",
    { type: "number", sql: aggregate(call("max", columnIn(near, "distance").sql)) },
  ]);
  // The margin covers rounding between ST_Distance and ST_DWithin.
  const reach = sql`${furthest} * (1 + 1e-9) + 1e-6`;
  const limit = maxDistance < Infinity ? [sql`${apart.sql} <= ${number(maxDistance)}`] : [];
  const candidates = withColumns(narrowed(right, isWithin(h, g, reach, subject), ...limit), [
    ["\0distance", apart],
  ]);
  return lateral(left, { ...candidates, order: [ascending(apart), ...right.order] }, k, step, "nearestJoin");
}

/** Of a piece, the parts that have the dimension of the geometry that it was cut from. */
function ofOwnDimension(piece: Sql, g: Sql): Sql {
  const parts = sql`ST_CollectionHomogenize(ST_CollectionExtract(${piece}, ST_Dimension(${g}) + 1))`;
  return sql`CASE WHEN ST_GeometryType(${g}) = 'ST_GeometryCollection' THEN ${piece} ELSE ${parts} END`;
}

export function clip(x: Select, y: Select, { geometry, keepGeometryType }: Step<"clip">): Select {
  const [name, maskName] = geometry;
  const ready = withGeometryReady(x, name);
  const right = besides(ready, withGeometryReady(y, maskName));
  const left = nearMask(ready, right, geometry);
  const [subject, g, h] = geometries(left, right, geometry);
  const union = aggregate(call("ST_Union", validated({ ...columnIn(right, maskName), sql: h })));
  const cut = call("ST_Intersection", validated(subject), union);
  const piece = sql`CASE WHEN ST_CoveredBy(${g}, ${union}) THEN ${g} ELSE ${keepGeometryType ? ofOwnDimension(cut, g) : cut} END`;
  const found = subquery(narrowed(right, predicate("intersects", g, h)), [
    "piece",
    { type: "geometry", sql: piece },
  ]);
  const pieces = nest(
    withColumns(left, [[name, { ...subject, column: undefined, valid: true, sql: found }]]),
    { fenced: true },
  );
  return narrowed(pieces, clause`NOT ST_IsEmpty(${columnIn(pieces, name).sql})`);
}
