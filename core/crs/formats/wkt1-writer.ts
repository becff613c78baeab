import { horizontalOf, RADIANS_PER_DEGREE } from "../definition.js";
import type { Base, CrsAxis, Definition, Named, Projection, Unit } from "../definition.js";
import { methodOf, parametersOf, underscored } from "../methods.js";
import { parameterUnit } from "../units.js";
import { writeProjString } from "./proj-writer.js";
import { quoted, wktNode } from "./wkt-tree.js";
import { boundShift, splitId } from "./written-parts.js";

/** Projections whose origin GDAL calls the centre. */
const CENTRED = /^(aea|laea|aeqd|eqdc|krovak|sinu|robin|mill)\b/;

/** A CRS in WKT1 as GDAL writes it. WKT1 has no height above the ellipsoid, so that axis is left out. */
export function writeWkt1(definition: Definition): string {
  const first = single(horizontalOf(definition));
  if (!definition.compound) return first;
  const { vertical } = definition.compound;
  const datum = wktNode("VERT_DATUM", quoted(vertical.datum), 2005);
  return named(
    "COMPD_CS",
    definition,
    first,
    named("VERT_CS", vertical, datum, length(vertical.unit), axis(vertical.axis)),
  );
}

function named(keyword: string, { name, id }: Named, ...items: (string | false | undefined)[]): string {
  const authority =
    id !== undefined && wktNode("AUTHORITY", ...splitId(id).map((part) => quoted(String(part))));
  return wktNode(keyword, quoted(name), ...items, authority);
}

function single(definition: Definition): string {
  const { kind, base, unit, projection } = definition;
  const axes = definition.axes.slice(0, 2).map(axis);
  if (kind === "local") return named("LOCAL_CS", definition, length(unit), ...axes);
  const datum = datumOf(base, boundShift(definition));
  if (kind === "geocentric") return named("GEOCCS", definition, datum, length(unit));
  const angle = wktNode("UNIT", quoted(base.unit.name), base.unit.size * RADIANS_PER_DEGREE);
  if (!projection) return named("GEOGCS", definition, datum, angle, ...axes);
  const needsString = /webmerc|sweep/.test(methodOf(projection)?.proj ?? "");
  return named(
    "PROJCS",
    definition,
    named("GEOGCS", base, datum, angle),
    conversion(projection, definition),
    length(unit),
    ...axes,
    needsString && wktNode("EXTENSION", quoted("PROJ4"), quoted(writeProjString(definition) as string)),
  );
}

function datumOf({ datum }: Base, shift: readonly number[] | undefined): string {
  const { id, ellipsoid, meridian } = datum;
  const name = id === "EPSG:6326" ? "WGS_1984" : underscored(datum.name);
  const figure = wktNode(
    "SPHEROID",
    quoted(ellipsoid.name),
    ellipsoid.semiMajor,
    ellipsoid.inverseFlattening,
  );
  const written = named("DATUM", { name, id }, figure, shift && wktNode("TOWGS84", ...shift));
  return `${written},${wktNode("PRIMEM", quoted(meridian.name), meridian.longitude)}`;
}

function conversion(projection: Projection, definition: Definition): string {
  const method = methodOf(projection);
  const isCentred = CENTRED.test(method?.proj ?? "");
  const renamed: Record<string, string | undefined> = {
    lat_0: method?.proj === "bonne" ? "standard_parallel_1" : isCentred ? "latitude_of_center" : undefined,
    lon_0: isCentred ? "longitude_of_center" : undefined,
  };
  const parameters = parametersOf(projection).map(({ name, key, wkt1, value }) => {
    const { size } = parameterUnit(name, definition, definition.base.unit);
    return wktNode("PARAMETER", quoted((method && renamed[key]) ?? wkt1), value / size);
  });
  return [wktNode("PROJECTION", quoted(method?.wkt1 ?? underscored(projection.method))), ...parameters].join(
    ",",
  );
}

function axis({ name, direction }: CrsAxis): string {
  return wktNode("AXIS", quoted(name.replace(/^Geodetic l/, "L")), direction.toUpperCase());
}

function length({ name, size }: Unit): string {
  return wktNode("UNIT", quoted(name), size);
}
