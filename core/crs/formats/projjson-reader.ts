import { badInput, describeValue, quote } from "../../errors.js";
import { isPlainObject } from "../../options.js";
import { compoundOf, DEGREE, GEOCENTRIC_AXES, GREENWICH, METRE, NO_BASE, tidy } from "../definition.js";
import type {
  Base,
  CrsAxis,
  Definition,
  Ellipsoid,
  Named,
  Projection,
  Unit,
  Vertical,
} from "../definition.js";
import { allMethods, namedProjection } from "../methods.js";
import { angleUnit, lengthUnit } from "../units.js";
import { axisOf, bound, datumName, ellipsoidOf, inverseFlatteningOf, requireAxes } from "./parts.js";

type Json = Record<string, unknown>;

const MAX_DEPTH = 8;

function wrong(key: string, found: unknown, wanted: string): Error {
  return badInput(`the PROJJSON has ${describeValue(found)} for ${quote(key)}, where ${wanted} belongs.`);
}

function object(parent: Json, key: string): Json {
  const value = parent[key];
  if (!isPlainObject(value)) throw wrong(key, value, "an object");
  return value;
}

function list(parent: Json, key: string, least = 0): Json[] {
  const value = parent[key];
  if (!Array.isArray(value) || value.length < least || !value.every(isPlainObject))
    throw wrong(key, value, `an array of ${least} or more objects`);
  return value;
}

function text(parent: Json, key: string): string {
  const value = parent[key];
  if (typeof value !== "string") throw wrong(key, value, "text");
  return value;
}

function number(parent: Json, key: string): number {
  const value = parent[key];
  if (typeof value !== "number") throw wrong(key, value, "a number");
  return value;
}

/** A number, or an object with a value and a unit, in degrees or metres. */
function measure(parent: Json, key: string): number {
  const value = parent[key];
  return isPlainObject(value) ? number(value, "value") * unitOf(value).size : number(parent, key);
}

function unitOf(parent: Json): Unit {
  if (parent.unit === "degree") return DEGREE;
  if (parent.unit === undefined || parent.unit === "metre" || parent.unit === "unity") return METRE;
  const unit = object(parent, "unit");
  return (unit.type === "AngularUnit" ? angleUnit : lengthUnit)(
    text(unit, "name"),
    number(unit, "conversion_factor"),
  );
}

function named(json: Json): Named {
  const id = json.id ? object(json, "id") : json.ids ? list(json, "ids", 1)[0] : undefined;
  return { name: text(json, "name"), id: id && `${text(id, "authority").toUpperCase()}:${id.code}` };
}

/** Reads a CRS in PROJ's JSON. */
export function readProjjson(json: Json, depth = 0): Definition {
  if (depth > MAX_DEPTH) throw badInput("the PROJJSON is nested too deeply.");
  switch (json.type) {
    case "GeographicCRS":
    case "GeodeticCRS": {
      const system = systemOf(json);
      return object(json, "coordinate_system").subtype === "Cartesian"
        ? { ...named(json), ...system, kind: "geocentric", base: baseOf(json, DEGREE), axes: GEOCENTRIC_AXES }
        : { ...named(json), ...system, kind: "geographic", base: baseOf(json, system.unit) };
    }
    case "ProjectedCRS": {
      const base = object(json, "base_crs");
      return {
        ...named(json),
        ...systemOf(json),
        kind: "projected",
        base: baseOf(base, base.coordinate_system ? systemOf(base).unit : DEGREE),
        projection: projectionIn(object(json, "conversion")),
      };
    }
    case "EngineeringCRS":
      return { ...named(json), ...systemOf(json), kind: "local", base: NO_BASE };
    case "CompoundCRS": {
      const [horizontal, vertical] = list(json, "components", 2);
      const heights = vertical.type === "BoundCRS" ? object(vertical, "source_crs") : vertical;
      return compoundOf(named(json), readProjjson(horizontal, depth + 1), verticalOf(heights));
    }
    case "BoundCRS": {
      const [source, target] = ["source_crs", "target_crs"].map((key) =>
        readProjjson(object(json, key), depth + 1),
      );
      const step = object(json, "transformation");
      const values = list(step, "parameters").map(({ value }) => value);
      return bound(source, target, text(object(step, "method"), "name"), values);
    }
    default:
      throw wrong("type", json.type, 'a CRS with x and y, such as "GeographicCRS" or "ProjectedCRS",');
  }
}

function axisIn(json: Json): CrsAxis {
  const meridian = json.meridian ? measure(object(json, "meridian"), "longitude") : undefined;
  return axisOf(text(json, "name"), text(json, "direction"), meridian);
}

function systemOf(json: Json): Pick<Definition, "unit" | "axes"> {
  const axes = list(object(json, "coordinate_system"), "axis", 2);
  return { unit: unitOf(axes[0]), axes: requireAxes(axes.map(axisIn)) };
}

function datumIn(json: Json): Json {
  return object(json, json.datum_ensemble ? "datum_ensemble" : "datum");
}

function baseOf(json: Json, unit: Unit): Base {
  const datum = datumIn(json);
  const { name, id } = named(datum);
  const meridian = datum.prime_meridian ? object(datum, "prime_meridian") : null;
  return {
    ...named(json),
    unit,
    datum: {
      name: datumName(name),
      id,
      ellipsoid: ellipsoidIn(object(datum, "ellipsoid")),
      meridian: meridian
        ? { name: text(meridian, "name"), longitude: tidy(measure(meridian, "longitude")) }
        : GREENWICH,
      shifts: [],
    },
  };
}

function ellipsoidIn(json: Json): Ellipsoid {
  const name = text(json, "name");
  if ("radius" in json) return ellipsoidOf(name, measure(json, "radius"), 0);
  const semiMajor = measure(json, "semi_major_axis");
  return "semi_minor_axis" in json
    ? ellipsoidOf(name, semiMajor, inverseFlatteningOf(semiMajor, measure(json, "semi_minor_axis")))
    : ellipsoidOf(name, semiMajor, number(json, "inverse_flattening"));
}

function projectionIn(conversion: Json): Projection {
  const { name, id } = named(object(conversion, "method"));
  const values = (conversion.parameters ? list(conversion, "parameters") : []).map(
    (parameter) => [text(parameter, "name"), measure({ parameter }, "parameter")] as const,
  );
  const method = allMethods().find(({ code }) => id === `EPSG:${code}`);
  return namedProjection(text(conversion, "name"), name, values, method);
}

function verticalOf(json: Json): Vertical {
  const [axis] = list(object(json, "coordinate_system"), "axis", 1);
  return {
    ...named(json),
    datum: datumName(text(datumIn(json), "name")),
    unit: unitOf(axis),
    axis: axisIn(axis),
  };
}
