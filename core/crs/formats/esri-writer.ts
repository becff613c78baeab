import { eccentricitySquared, horizontalOf, RADIANS_PER_DEGREE } from "../definition.js";
import type { Base, Definition, Named, Projection, Unit } from "../definition.js";
import { methodOf, parametersOf, underscored } from "../methods.js";
import { parameterUnit } from "../units.js";
import { quoted, wktNode } from "./wkt-tree.js";
import { writeWkt1 } from "./wkt1-writer.js";
import { boundShift } from "./written-parts.js";

const UNIT_NAMES: ReadonlyMap<string, string> = new Map([
  ["metre", "Meter"],
  ["kilometre", "Kilometer"],
  ["US survey foot", "Foot_US"],
]);

/** Projections whose origin ESRI calls the centre, though EPSG does not. */
const CENTRED = ["krovak", "col_urban", "gnom", "ortho", "geos"];

/** A CRS in ESRI's dialect of WKT1, for a `.prj` file. What that cannot say is written in GDAL's. */
export function writeEsriWkt(definition: Definition): string {
  const horizontal = horizontalOf(definition);
  const { kind, base, projection, unit } = horizontal;
  if (kind === "local" || kind === "geocentric") return writeWkt1(definition);
  const geographic = geographicOf(
    projection ? base : { ...base, name: horizontal.name },
    boundShift(definition),
  );
  const first = projection
    ? wktNode("PROJCS", nameOf(horizontal), geographic, conversion(projection, horizontal), unitOf(unit, 1))
    : geographic;
  if (!definition.compound) return first;
  const { vertical } = definition.compound;
  const second = wktNode(
    "VERTCS",
    nameOf(vertical),
    wktNode("VDATUM", quoted(underscored(vertical.datum))),
    wktNode("PARAMETER", quoted("Vertical_Shift"), 0),
    wktNode("PARAMETER", quoted("Direction"), vertical.axis.direction === "down" ? -1 : 1),
    unitOf(vertical.unit, 1),
  );
  return `${first},${second}`;
}

function nameOf({ name, esriName }: Named, prefix = ""): string {
  return quoted(esriName ?? (name.startsWith(prefix) ? "" : prefix) + underscored(name));
}

function capitalised(name: string): string {
  return name.replace(/(^|_)[a-z]/g, (start) => start.toUpperCase());
}

function unitOf({ name, size }: Unit, factor: number): string {
  return wktNode("UNIT", quoted(UNIT_NAMES.get(name) ?? capitalised(underscored(name))), size * factor);
}

function geographicOf(base: Base, shift: readonly number[] | undefined): string {
  const { ellipsoid, meridian, id } = base.datum;
  const figure = wktNode("SPHEROID", nameOf(ellipsoid), ellipsoid.semiMajor, ellipsoid.inverseFlattening);
  return wktNode(
    "GEOGCS",
    nameOf(base, "GCS_"),
    // Without its shift, a datum that has no code could not be placed again.
    wktNode(
      "DATUM",
      nameOf(base.datum, "D_"),
      figure,
      id === undefined && shift && wktNode("TOWGS84", ...shift),
    ),
    wktNode("PRIMEM", quoted(meridian.name), meridian.longitude),
    unitOf(base.unit, RADIANS_PER_DEGREE),
  );
}

function conversion(projection: Projection, definition: Definition): string {
  const method = methodOf(projection);
  const proj = method?.proj.split(" ")[0] ?? "";
  const given = projection.values;
  const values = new Map<string, number>(
    method && [
      ["false_easting", 0],
      ["false_northing", 0],
    ],
  );
  for (const { wkt1, value } of parametersOf(projection)) values.set(wkt1, value);
  const take = (name: string): number => {
    const value = values.get(name) as number;
    values.delete(name);
    return value;
  };
  const rename = (from: string, to: string): unknown => values.has(from) && values.set(to, take(from));
  let name = method?.esri[0] ?? underscored(projection.method);

  if (CENTRED.includes(proj)) {
    rename("central_meridian", "longitude_of_center");
    rename("latitude_of_origin", "latitude_of_center");
    rename("satellite_height", "height");
  }
  if (proj === "tmerc" && /gauss.kruger/i.test(projection.name) && method?.code === 9807)
    name = "Gauss_Kruger";
  else if (proj === "lcc" && "k" in given) values.set("standard_parallel_1", given.lat_0);
  else if (proj === "nzmg") rename("central_meridian", "longitude_of_origin");
  else if (proj === "bonne") rename("latitude_of_origin", "standard_parallel_1");
  else if (proj === "merc" && "k" in given) {
    // ESRI's Mercator has no scale, so the latitude at which the scale is true stands for it.

    const squared = take("scale_factor") ** 2;
    const sine = Math.sqrt(
      (1 - squared) / (1 - squared * eccentricitySquared(definition.base.datum.ellipsoid)),
    );
    if (squared > 1) values.set("scale_factor", given.k);
    else values.set("standard_parallel_1", Math.asin(sine) / RADIANS_PER_DEGREE).delete("latitude_of_origin");
  } else if (proj === "webmerc") {
    rename("latitude_of_origin", "standard_parallel_1");
    values.set("auxiliary_sphere_type", 0);
  } else if (proj === "stere" && !("k" in given)) {
    rename("latitude_of_origin", "standard_parallel_1");
    if (given.lat_1 < 0) name = "Stereographic_South_Pole";
  } else if (proj === "omerc" && method) {
    if (given.alpha === given.gamma) take("rectified_grid_angle");
    else name = method.esri[1];
    rename("rectified_grid_angle", "XY_plane_rotation");
  } else if (proj === "krovak") {
    const isNorth = method?.code === 1041;
    values
      .set("X_scale", isNorth ? -1 : 1)
      .set("Y_scale", 1)
      .set("XY_plane_rotation", isNorth ? 90 : 0);
  }
  const parameters = [...values].map(([key, value]) =>
    wktNode(
      "PARAMETER",
      quoted(capitalised(key)),
      value / parameterUnit(key, definition, definition.base.unit).size,
    ),
  );
  return [wktNode("PROJECTION", quoted(name)), ...parameters].join(",");
}
