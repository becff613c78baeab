import { call, clause, integer, keyword, sql } from "../fragment.js";
import type { Sql } from "../fragment.js";
import { area, distance, length } from "./measures.js";
import { emptyOf, onlyOfTypes, simple } from "./operands.js";
import type { SpatialCall, SpatialOperation } from "./operands.js";

const counting = (write: (g: Sql) => Sql): SpatialOperation => ({
  write: ({ g }) => ({ sql: write(g), whole: true }),
});

const unlessEmpty = (g: Sql, result: Sql): Sql => sql`CASE WHEN NOT ST_IsEmpty(${g}) THEN ${result} END`;

const polygonsOf = (g: Sql): Sql => sql`ST_CollectionExtract(${g}, 3)`;

const isLines = (g: Sql): Sql => sql`ST_GeometryType(${g}) IN ('ST_LineString', 'ST_MultiLineString')`;

const isClosed = (g: Sql): Sql => sql`${isLines(g)} AND NOT ST_IsEmpty(${g}) AND ST_IsClosed(${g})`;

function ordinate(name: string): SpatialOperation {
  const advice = "It has no single position: take its centroid() first.";
  return {
    write: ({ g }) => ({ sql: onlyOfTypes(g, ["Point"], call(name, g), advice, "float8"), mayBeNaN: true }),
  };
}

/** A position from 1, for one from 0 that counts from the end if it is negative. */
function index(position: Sql, count: Sql): Sql {
  return sql`(${position} + CASE WHEN ${position} < 0 THEN ${count} ELSE 0 END + 1)::int`;
}

function vertex(g: Sql, position: Sql): Sql {
  return call("ST_GeometryN", call("ST_Points", g), index(position, call("ST_NPoints", g)));
}

/** The shells, or the holes, of a polygon or several, as a MultiLineString. */
function rings({ g, subject }: SpatialCall, shells: boolean): Sql {
  const found = clause`(SELECT ST_Collect(ST_ExteriorRing(ring.geom)) FROM ST_Dump(${g}) AS part, ST_DumpRings(part.geom) AS ring WHERE ring.path[1] ${keyword(shells ? "=" : ">")} 0)`;
  return sql`coalesce(${found}, ${emptyOf("MultiLineString", subject)})`;
}

/** Questions about one geometry or two, and its pieces. */
export const ASKING: Record<string, SpatialOperation> = {
  type: { write: ({ g }) => sql`substr(ST_GeometryType(${g}), 4)` },
  isValid: { write: ({ g }) => sql`ST_IsValid(${g}, 0)` },
  invalidReason: { write: ({ g }) => sql`NULLIF(ST_IsValidReason(${g}), 'Valid Geometry')` },
  isEmpty: simple("ST_IsEmpty"),
  isSimple: simple("ST_IsSimple"),
  isClosed: { write: ({ g }) => isClosed(g) },
  isRing: {
    write: ({ g }) =>
      sql`CASE WHEN ST_GeometryType(${g}) = 'ST_LineString' THEN ST_IsRing(${g}) WHEN ${g} IS NOT NULL THEN FALSE END`,
  },
  isAnticlockwise: {
    write({ g }) {
      const shells = sql`CASE WHEN ${isClosed(g)} THEN ${g} ELSE ${polygonsOf(g)} END`;
      const ring = keyword("coalesce(ST_ExteriorRing(part.geom), part.geom)");
      const every = clause`(SELECT bool_and(ST_IsPolygonCCW(ST_MakePolygon(${ring}))) FROM ST_Dump(${shells}) AS part)`;
      return sql`CASE WHEN ${g} IS NOT NULL THEN coalesce(${every}, FALSE) END`;
    },
  },
  hasZ: { write: ({ g }) => sql`ST_Zmflag(${g}) >= 2` },
  hasM: { write: ({ g }) => sql`ST_Zmflag(${g}) % 2 = 1` },
  dimension: counting((g) => unlessEmpty(g, call("ST_Dimension", g))),
  vertexCount: counting((g) => call("ST_NPoints", g)),
  partCount: counting((g) => call("ST_NumGeometries", g)),
  ringCount: counting((g) => call("ST_NRings", g)),
  holeCount: counting((g) => sql`ST_NRings(${g}) - ST_NumGeometries(${polygonsOf(g)})`),
  x: ordinate("ST_X"),
  y: ordinate("ST_Y"),
  z: ordinate("ST_Z"),
  m: ordinate("ST_M"),
  xmin: simple("ST_XMin"),
  ymin: simple("ST_YMin"),
  xmax: simple("ST_XMax"),
  ymax: simple("ST_YMax"),
  bounds: {
    write: ({ g }) =>
      unlessEmpty(
        g,
        sql`jsonb_build_object('xmin', ST_XMin(${g}), 'ymin', ST_YMin(${g}), 'xmax', ST_XMax(${g}), 'ymax', ST_YMax(${g}))`,
      ),
  },
  area: { write: ({ g, subject }) => area(g, subject) },
  length: { write: ({ g, subject }) => length(g, subject) },
  distance: { pair: true, write: ({ g, h, subject }) => distance(g, h, subject) },
  hausdorffDistance: {
    pair: true,
    planarOnly: true,
    write: ({ g, h }) => call("ST_HausdorffDistance", g, h),
  },
  frechetDistance: { pair: true, planarOnly: true, write: ({ g, h }) => call("ST_FrechetDistance", g, h) },
  relate: { pair: true, write: ({ g, h }) => call("ST_Relate", g, h) },

  boundary: {
    write: ({ g, subject }) =>
      sql`CASE WHEN ST_Dimension(${g}) = 0 THEN ${emptyOf("GeometryCollection", subject)} ELSE ST_Boundary(${g}) END`,
  },
  part: {
    write: ({ g, amount }) =>
      unlessEmpty(g, call("ST_GeometryN", g, index(amount(0), call("ST_NumGeometries", g)))),
  },
  vertex: { write: ({ g, amount }) => vertex(g, amount(0)) },
  startPoint: { write: ({ g }) => sql`ST_GeometryN(ST_Points(${g}), 1)` },
  endPoint: { write: ({ g }) => sql`ST_GeometryN(ST_Points(${g}), ST_NPoints(${g}))` },
  exteriorRing: {
    write: (given) =>
      sql`CASE ST_GeometryType(${given.g}) WHEN 'ST_Polygon' THEN ${unlessEmpty(given.g, call("ST_ExteriorRing", given.g))} WHEN 'ST_MultiPolygon' THEN ${rings(given, true)} END`,
  },
  interiorRings: {
    write: (given) =>
      sql`CASE WHEN ST_GeometryType(${given.g}) IN ('ST_Polygon', 'ST_MultiPolygon') THEN ${rings(given, false)} END`,
  },
  collectionExtract: {
    write({ g, constant }) {
      const type = ["point", "linestring", "polygon"].indexOf(String(constant(0)).toLowerCase()) + 1;
      return sql`ST_Multi(ST_CollectionExtract(${g}, ${integer(type)}))`;
    },
  },
};
