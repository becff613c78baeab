import { QUADRANT_SEGMENTS } from "geoframe/core";
import type { BufferStyle, Crs } from "geoframe/core";
import { call, clause, integer, raise, sharing, sql } from "../fragment.js";
import type { Sql } from "../fragment.js";
import { text } from "../value.js";
import type { Value } from "../value.js";
import { requireMeasurable, withSrid } from "./operands.js";
import type { SpatialCall, SpatialOperation } from "./operands.js";

type Style = Partial<BufferStyle>;

/** Core has checked each setting. */
function styleText({ segments = QUADRANT_SEGMENTS, join, mitreLimit, cap, singleSided }: Style): Sql {
  const settings = {
    quad_segs: segments,
    join,
    mitre_limit: mitreLimit,
    endcap: cap,
    side: singleSided ? "left" : undefined,
  };
  const given = Object.entries(settings).filter(([, value]) => value != null);
  return text(given.map((setting) => setting.join("=")).join(" "));
}

/**
 * Works in metres, in a plane that keeps distances from the geometry's centre. PostGIS's own buffer of geography
 * takes a UTM zone, which is out by up to a thousandth.
 */
function inLocalPlane(g: Sql, subject: Value, work: (flat: Sql) => Sql): Sql {
  const { semiMajor, inverseFlattening } = subject.crs as Crs;
  const ellipsoid = inverseFlattening === 0 ? `+R=${semiMajor}` : `+a=${semiMajor} +rf=${inverseFlattening}`;
  const globe = text(`+proj=longlat ${ellipsoid}`);
  const centre = call("ST_Centroid", g);
  const plane = sql`format(${text(`+proj=aeqd +lon_0=%s +lat_0=%s ${ellipsoid}`)}, ST_X(${centre}), ST_Y(${centre}))`;
  // Over 10 km a geodesic is straight in both systems.
  const dense = sql`ST_Segmentize(${g}::geography, 10000)::geometry`;
  return withSrid(
    call("ST_Transform", work(call("ST_Transform", dense, globe, plane)), plane, globe),
    subject,
  );
}

/** Far quicker than making a projection for each point. */
function circleAround(point: Sql, radius: Sql, segments: number): Sql {
  const sides = integer(4 * segments);
  const vertex = sql`ST_Project(${point}::geography, ${radius}, 2 * pi() * (0.25 + side % ${sides} / ${sides}::float8))::geometry`;
  return clause`ST_MakePolygon(ST_MakeLine(ARRAY(SELECT ${vertex} FROM generate_series(0, ${sides}) AS side)))`;
}

/** What wraps round the map would be a wrong shape, with edges the long way round. */
function onOneSide(result: Sql): Sql {
  return sharing([result], (g) => {
    const advice =
      " degrees wide, as it is across the antimeridian or a pole. Transform to a projected CRS, or call collect() first.";
    const width = sql`ST_XMax(${g}) - ST_XMin(${g})`;
    return sql`CASE WHEN ${width} > 180 THEN ${raise("unsupported", "a result is ", sql`round(${width})`, advice, "geometry")} ELSE ${g} END`;
  });
}

function writeBuffer({ g, subject, geographic, amount, constant }: SpatialCall): Sql {
  const [radius, style] = [amount(0), constant<Style>(1) ?? {}];
  const planar = (flat: Sql): Sql => call("ST_Buffer", flat, radius, styleText(style));
  if (!geographic) return planar(g);
  requireMeasurable(subject);
  const general = inLocalPlane(g, subject, planar);
  if ((style.cap ?? "round") !== "round" || style.singleSided) return onOneSide(general);
  const circle = circleAround(g, radius, style.segments ?? QUADRANT_SEGMENTS);
  return onOneSide(
    sql`CASE WHEN ST_GeometryType(${g}) = 'ST_Point' AND ${radius} > 0 THEN ${circle} WHEN ${g} IS NOT NULL THEN ${general} END`,
  );
}

function writeOffsetCurve({ g, subject, geographic, amount, constant }: SpatialCall): Sql {
  const offset = amount(0);
  const planar = (flat: Sql): Sql =>
    call("ST_OffsetCurve", flat, offset, styleText(constant<Style>(1) ?? {}));
  if (!geographic) return planar(g);
  requireMeasurable(subject);
  return onOneSide(inLocalPlane(g, subject, planar));
}

const buffer: SpatialOperation = {
  write: writeBuffer,
  needsValid: true,
  givesValid: true,
  emptyGives: "Polygon",
};

export const BUFFERS: Record<string, SpatialOperation> = {
  buffer,
  styledBuffer: buffer,
  offsetCurve: { write: writeOffsetCurve, emptyGives: "LineString" },
};
