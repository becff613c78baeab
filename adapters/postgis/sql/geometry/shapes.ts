import { QUADRANT_SEGMENTS } from "geoframe/core";
import type { Box } from "geoframe/core";
import { call, clause, integer, keyword, number, sql } from "../fragment.js";
import type { Sql } from "../fragment.js";
import { emptyOf, measured, onlyOfTypes, flagSql, simple, withSrid } from "./operands.js";
import type { SpatialCall, SpatialOperation } from "./operands.js";

const overlay = (name: string): SpatialOperation => ({
  pair: true,
  needsValid: true,
  givesValid: true,
  write: ({ g, h }) => call(name, g, h),
});

/** The circle that a function finds as a record: its centre and radius, its polygon, and its radius alone. */
function circleForms(name: string, extra: Partial<SpatialOperation>): SpatialOperation[] {
  const form = (result: Sql, emptyGives?: string): SpatialOperation => ({
    ...extra,
    planarOnly: true,
    emptyGives,
    write: ({ g }) =>
      clause`CASE WHEN NOT ST_IsEmpty(${g}) THEN (SELECT ${result} FROM ${call(name, g)} AS circle) END`,
  });
  const polygon = `CASE WHEN circle.radius = 0 THEN circle.center ELSE ST_Buffer(circle.center, circle.radius, ${QUADRANT_SEGMENTS}) END`;
  return [
    form(
      keyword(
        "jsonb_build_object('x', ST_X(circle.center), 'y', ST_Y(circle.center), 'radius', circle.radius)",
      ),
    ),
    form(keyword(polygon), "Polygon"),
    form(keyword("circle.radius")),
  ];
}

const [boundingCircle, minimumBoundingCircle, minimumBoundingRadius] = circleForms(
  "ST_MinimumBoundingRadius",
  {},
);
const [inscribedCircle, maximumInscribedCircle, maximumInscribedRadius] = circleForms(
  "ST_MaximumInscribedCircle",
  {
    needsValid: true,
  },
);

/** The share of a line's length that a distance along it comes to. A negative one counts back from the end. */
function share({ g, constant }: SpatialCall, distance: Sql, optionsAt: number): Sql {
  const given = constant<{ fraction?: boolean }>(optionsAt)?.fraction
    ? distance
    : sql`${distance} / greatest(ST_Length(${g}), 1e-150)`;
  return sql`CASE WHEN ${given} < -1 THEN 0 WHEN ${given} < 0 THEN 1 + ${given} WHEN ${given} > 1 THEN 1 ELSE ${given} END`;
}

const onOneLine = (g: Sql, result: Sql, type = "geometry"): Sql =>
  onlyOfTypes(
    g,
    ["LineString"],
    result,
    "PostGIS does it along one LineString: use lineMerge() or part(), or collect() first.",
    type,
  );

function voronoi({ g, subject, constant }: SpatialCall): Sql {
  const { edges, extent } = constant<{ edges?: boolean; extent?: Box | null }>(0) ?? {};
  const corners = extent && [extent.xmin, extent.ymin, extent.xmax, extent.ymax].map(number);
  const box = corners ? withSrid(call("ST_MakeEnvelope", ...corners), subject) : keyword("NULL");
  return call(edges ? "ST_VoronoiLines" : "ST_VoronoiPolygons", g, integer(0), box);
}

/** New shapes made from one geometry or two. */
export const SHAPES: Record<string, SpatialOperation> = {
  intersection: overlay("ST_Intersection"),
  union: {
    ...overlay("ST_Union"),
    // Of two empty geometries PostGIS gives the second, and memory the one of higher dimension.
    write: ({ g, h }) =>
      sql`CASE WHEN ST_IsEmpty(${h}) AND ST_Dimension(${g}) > ST_Dimension(${h}) THEN ${g} ELSE ST_Union(${g}, ${h}) END`,
  },
  difference: overlay("ST_Difference"),
  symmetricDifference: overlay("ST_SymDifference"),
  shortestLine: {
    pair: true,
    planarOnly: true,
    emptyGives: "LineString",
    write: ({ g, h }) => call("ST_ShortestLine", g, h),
  },
  split: { pair: true, needsValid: true, write: ({ g, h }) => call("ST_Split", g, h) },
  snap: {
    pair: true,
    write: ({ g, h, amount }) =>
      sql`CASE WHEN ST_IsEmpty(${g}) AND ${h} IS NOT NULL THEN ${g} ELSE ST_Snap(${g}, ${h}, ${amount(0)}) END`,
  },

  centroid: { ...simple("ST_Centroid"), givesValid: true },
  pointOnSurface: { ...simple("ST_PointOnSurface"), givesValid: true },
  convexHull: { ...simple("ST_ConvexHull"), givesValid: true, emptyGives: "GeometryCollection" },
  // Given polygons, PostGIS keeps their insides, where memory takes only the vertices.
  concaveHull: {
    emptyGives: "Polygon",
    write: ({ g, amount }) => sql`ST_ConcaveHull(ST_Points(${g}), ${amount(0)})`,
  },
  envelope: { ...simple("ST_Envelope"), givesValid: true, emptyGives: "Polygon" },
  minimumRotatedRectangle: { ...simple("ST_OrientedEnvelope"), emptyGives: "Polygon" },
  boundingCircle,
  minimumBoundingCircle,
  minimumBoundingRadius,
  inscribedCircle,
  maximumInscribedCircle,
  maximumInscribedRadius,
  voronoi: { write: voronoi, emptyGives: "GeometryCollection" },
  delaunay: {
    emptyGives: "GeometryCollection",
    write: ({ g, constant }) =>
      sql`ST_DelaunayTriangles(${g}, 0, ${integer(constant<{ edges?: boolean }>(0)?.edges ? 1 : 0)})`,
  },
  triangulate: { ...simple("ST_TriangulatePolygon"), needsValid: true, emptyGives: "GeometryCollection" },
  simplify: {
    needsValid: true,
    write({ g, amount, subject }) {
      // A polygon that collapses is null in PostGIS, and empty in memory.
      const collapsed = emptyOf("Polygon", subject);
      return sql`coalesce(ST_Simplify(${g}, ${amount(0)}), CASE WHEN ST_IsEmpty(${g}) THEN ${g} WHEN ${g} IS NOT NULL AND ${amount(0)} IS NOT NULL THEN ${collapsed} END)`;
    },
  },
  simplifyPreservingTopology: {
    needsValid: true,
    write: ({ g, amount }) => call("ST_SimplifyPreserveTopology", g, amount(0)),
  },

  lineMerge: {
    emptyGives: "GeometryCollection",
    write({ g, constant }) {
      const merged = call("ST_LineMerge", g, flagSql(constant<{ directed?: boolean }>(0)?.directed));
      return onlyOfTypes(
        g,
        ["LineString", "MultiLineString"],
        merged,
        "It works on lines: take its boundary() first.",
        "geometry",
      );
    },
  },
  nodeLines: { emptyGives: "MultiLineString", write: ({ g }) => sql`ST_Multi(ST_Node(${g}))` },
  polygonise: { emptyGives: "GeometryCollection", write: ({ g }) => sql`ST_Polygonize(ARRAY[${g}])` },
  buildArea: {
    write: ({ g, subject }) =>
      sql`CASE WHEN ${g} IS NOT NULL THEN coalesce(CASE WHEN NOT ST_IsEmpty(${g}) THEN ST_BuildArea(${g}) END, ${emptyOf("GeometryCollection", subject)}) END`,
  },
  segmentise: {
    write: ({ g, subject, amount }) => sql`ST_Segmentize(${measured(g, subject)}, ${amount(0)})::geometry`,
  },
  interpolate: {
    planarOnly: true,
    emptyGives: "Point",
    write: (given) =>
      onOneLine(given.g, call("ST_LineInterpolatePoint", given.g, share(given, given.amount(0), 1))),
  },
  project: {
    pair: true,
    planarOnly: true,
    write({ g, h, constant }) {
      const part = call("ST_LineLocatePoint", g, h);
      const along = constant<{ fraction?: boolean }>(0)?.fraction ? part : sql`${part} * ST_Length(${g})`;
      return sql`CASE WHEN NOT (ST_IsEmpty(${g}) OR ST_IsEmpty(${h})) THEN ${onOneLine(g, along, "float8")} END`;
    },
  },
  substring: {
    planarOnly: true,
    emptyGives: "LineString",
    write(given) {
      const { g, amount } = given;
      const [start, end] = [0, 1].map((position) => share(given, amount(position), 2));
      const [forward, backward] = [
        call("ST_LineSubstring", g, start, end),
        call("ST_LineSubstring", g, end, start),
      ];
      return onOneLine(g, sql`CASE WHEN ${start} <= ${end} THEN ${forward} ELSE ST_Reverse(${backward}) END`);
    },
  },
};
