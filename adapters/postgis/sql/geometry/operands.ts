import { GeoframeError, invalidReason } from "geoframe/core";
import type { Shape } from "geoframe/core";
import { call, integer, keyword, raise, sharing, sql } from "../fragment.js";
import type { Sql } from "../fragment.js";
import { unsupported } from "../value.js";
import type { Computed, Value } from "../value.js";

/** One call of a geometry operation. */
export interface SpatialCall {
  /** The geometry, and the second one of a pair. Either may be repeated freely. */
  readonly g: Sql;
  readonly h: Sql;
  readonly subject: Value;
  /** Whether the coordinates are longitude and latitude. */
  readonly geographic: boolean;
  /** An argument after the geometries, as a double. */
  amount(position: number, otherwise?: Sql): Sql;
  /** An argument that must be the same for every row, as the user wrote it. */
  constant<T>(position: number): T | null;
}

export interface SpatialOperation {
  readonly write: (call: SpatialCall) => Sql | Computed;
  readonly pair?: true;
  /** Whether an invalid polygon is refused. */
  readonly needsValid?: true;
  readonly givesValid?: true;
  /** Whether it takes or gives metres, and PostGIS has it only in the plane. */
  readonly planarOnly?: true;
  /** The type of the empty geometry that an empty one gives, where PostGIS has another answer. */
  readonly emptyGives?: string;
}

export const simple = (name: string): SpatialOperation => ({ write: ({ g }) => call(name, g) });

export const flagSql = (flag: boolean | undefined): Sql => keyword(flag ? "TRUE" : "FALSE");

export const withSrid = (g: Sql, { srid = 0 }: Pick<Value, "srid">): Sql =>
  srid === 0 ? g : call("ST_SetSRID", g, integer(srid));

export function emptyOf(type: string, { srid = 0 }: Value): Sql {
  return keyword(`'${srid === 0 ? "" : `SRID=${srid};`}${type.toUpperCase()} EMPTY'::geometry`);
}

/** The geometry, which fails the query if it is an invalid polygon. PostGIS would mend it or go wrong unasked. */
export function validated(value: Value): Sql {
  const advice = "). Repair it with makeValid() first.";
  if (value.constant !== undefined) {
    const reason = value.constant && invalidReason(value.constant as Shape);
    if (reason)
      throw new GeoframeError("invalid-geometry", `the other geometry is invalid (${reason}${advice}`);
  }
  if (value.valid || value.constant !== undefined) return value.sql;
  return sharing([value.sql], (g) => {
    const refusal = raise(
      "invalid-geometry",
      "a polygon is invalid (",
      call("ST_IsValidReason", g),
      advice,
      "geometry",
    );
    return sql`CASE WHEN ST_Dimension(${g}) < 2 OR ST_IsValid(${g}, 0) THEN ${g} ELSE ${refusal} END`;
  });
}

/** Refuses a CRS on which PostGIS would not measure rightly. It finds the ellipsoid by SRID, or takes WGS 84. */
export function requireMeasurable({ crs, srid }: Value): void {
  const isWgs84 = crs?.semiMajor === 6378137 && Math.abs(crs.inverseFlattening - 298.257223) < 1e-5;
  if (crs?.degreesPerUnit === 1 && (srid || isWgs84)) return;
  throw unsupported(
    `PostGIS cannot measure in metres on ${crs}`,
    "Transform to a CRS with an EPSG code, in degrees or projected.",
  );
}

/** The geometry in the type that PostGIS measures as memory does: geography for longitude/latitude. */
export function measured(g: Sql, subject: Value): Sql {
  if (!subject.crs?.isGeographic) return g;
  requireMeasurable(subject);
  return sql`${g}::geography`;
}

/** Refuses a geometry of any other type than these, unless it is empty. */
export function onlyOfTypes(
  g: Sql,
  types: readonly string[],
  result: Sql,
  advice: string,
  resultType: string,
): Sql {
  const allowed = keyword(types.map((type) => `'ST_${type}'`).join(", "));
  const refusal = raise(
    "bad-input",
    "this cannot take a ",
    sql`substr(ST_GeometryType(${g}), 4)`,
    `. ${advice}`,
    resultType,
  );
  return sql`CASE WHEN ST_GeometryType(${g}) IN (${allowed}) THEN ${result} WHEN NOT ST_IsEmpty(${g}) THEN ${refusal} END`;
}
