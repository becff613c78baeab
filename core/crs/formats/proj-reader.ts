import { badInput, describeValue, quote, unsupported } from "../../errors.js";
import { suggest } from "../../suggest.js";
import { requireCode } from "../catalogue.js";
import { DEGREE, GEOCENTRIC_AXES, GREENWICH, LONGITUDE_LATITUDE, planeAxes, UNKNOWN } from "../definition.js";
import type { Base, Datum, Definition, Ellipsoid, Projection, Shift, Unit } from "../definition.js";
import { allMethods, methodNamed, projectionOf } from "../methods.js";
import type { Method } from "../methods.js";
import { LENGTHS, lengthUnit } from "../units.js";
import { ellipsoidOf, helmertShift, inverseFlatteningOf } from "./parts.js";
import { DATUMS, ELLIPSOIDS, MERIDIANS } from "./proj-names.js";

/** These change neither x nor y. */
const IGNORED = ["no_defs", "wktext", "type", "title", "geoidgrids", "vunits", "vto_meter", "approx"];

/** PROJ's keys, by the one that they are kept under. */
const SPELLINGS: Readonly<Record<string, readonly string[]>> = {
  lat_0: ["lat_0"],
  lon_0: ["lon_0", "lonc"],
  lat_1: ["lat_1", "lat_ts"],
  lat_2: ["lat_2"],
  k: ["k", "k_0"],
  x_0: ["x_0"],
  y_0: ["y_0"],
  alpha: ["alpha", "azi"],
  gamma: ["gamma"],
  h: ["h"],
  h_0: ["h_0"],
};

/** The terms of a string. Each is taken once, so that one left over can be refused rather than ignored. */
class Terms {
  readonly left = new Map<string, string>();

  constructor(text: string) {
    for (const term of text.trim().split(/\s+/).join(" ").replace(/ ?= ?/g, "=").split(" ")) {
      const [key, value = ""] = term.replace(/^\+/, "").split("=");
      if (!IGNORED.includes(key) && !this.left.has(key)) this.left.set(key, value);
    }
  }

  text(key: string): string | undefined {
    const value = this.left.get(key);
    this.left.delete(key);
    return value;
  }

  flag(key: string): boolean {
    return this.text(key) !== undefined;
  }

  /** A number, or an angle such as `7d26'22.5"E`. */
  number(key: string): number | undefined {
    const text = this.text(key);
    if (text === undefined) return undefined;
    if (text !== "" && Number.isFinite(Number(text))) return Number(text);
    const [, minus, degrees, minutes = 0, seconds = 0, side] =
      /^(-)?([\d.]+)(?:d(?:([\d.]+)'(?:([\d.]+)")?)?)?([NSEW])?$/i.exec(text) ?? [];
    const value = Number(degrees) + Number(minutes) / 60 + Number(seconds) / 3600;
    if (Number.isNaN(value)) throw badInput(`+${key} must be a number, not ${describeValue(text)}.`);
    return minus || /[SW]/i.test(side ?? "") ? -value : value;
  }

  word<T>(key: string, known: ReadonlyMap<string, T>): T | undefined {
    const word = this.text(key);
    if (word === undefined) return undefined;
    const found = [...known].find(([name]) => name.toLowerCase() === word.toLowerCase());
    if (!found)
      throw badInput(`+${key} cannot be ${describeValue(word)}. ${suggest(word, [...known.keys()])}`);
    return found[1];
  }
}

/** Reads a string such as `+proj=utm +zone=33 +datum=WGS84`. */
export function readProjString(text: string): Definition {
  const terms = new Terms(text);
  const code = terms.text("init");
  const definition = code === undefined ? definitionOf(terms) : requireCode(code.toUpperCase());
  // It is usual to repeat after +init what the code already says.
  if (code !== undefined && LENGTHS.get(terms.left.get("units") ?? "")?.size === definition.unit.size)
    terms.text("units");
  for (const key of terms.left.keys())
    throw unsupported(`${quote(`+${key}`)} cannot be used here. Check its spelling, or remove it.`);
  return definition;
}

function definitionOf(terms: Terms): Definition {
  const proj = terms.text("proj");
  if (!proj) throw badInput("a PROJ string needs +proj.");
  const onWgs84 = terms.left.get("nadgrids") === "@null" && terms.flag("nadgrids");
  const base = baseOf(terms);
  const metres = terms.number("to_meter");
  const stated = terms.word("units", LENGTHS);
  const unit: Unit = metres === undefined ? (stated ?? lengthUnit("metre", 1)) : lengthUnit(UNKNOWN, metres);
  const initials = terms.flag("czech") ? "wsu" : (terms.text("axis") ?? "enu");
  if (!/^([ew][ns]|[ns][ew])u$/.test(initials)) throw badInput(`+axis cannot be ${describeValue(initials)}.`);
  const common = { name: UNKNOWN, base, unit, axes: planeAxes(initials.slice(0, 2)) };
  if (proj === "geocent") return { ...common, kind: "geocentric", axes: GEOCENTRIC_AXES };
  if (/^(long?lat|latlong?)$/.test(proj))
    return {
      ...common,
      kind: "geographic",
      unit: DEGREE,
      axes: initials === "enu" ? LONGITUDE_LATITUDE : common.axes,
    };

  const { semiMajor, inverseFlattening } = base.datum.ellipsoid;
  if (proj === "merc" && onWgs84 && semiMajor === 6378137 && inverseFlattening === 0) {
    const projection = projectionIn("webmerc", terms, initials);
    return { ...common, kind: "projected", base: requireCode("EPSG:4326").base, projection };
  }
  return { ...common, kind: "projected", projection: projectionIn(proj, terms, initials) };
}

function baseOf(terms: Terms): Base {
  const code = terms.word("datum", DATUMS);
  const stated = ellipsoidIn(terms);
  const meridian = meridianIn(terms);
  const shifts = shiftsIn(terms);
  // As in PROJ, a string that says nothing of the Earth is on WGS 84.
  const known = code || !(stated || shifts.length > 0) ? requireCode(code ?? "EPSG:4326").base : undefined;
  const ellipsoid = stated ?? known?.datum.ellipsoid ?? requireCode("EPSG:4326").base.datum.ellipsoid;
  const isKnown =
    known &&
    meridian.longitude === 0 &&
    Math.abs(ellipsoid.semiMajor - known.datum.ellipsoid.semiMajor) < 0.01 &&
    ellipsoid.inverseFlattening > 0;
  if (isKnown) return shifts.length > 0 ? { ...known, datum: { ...known.datum, shifts } } : known;
  return { name: UNKNOWN, unit: DEGREE, datum: { name: UNKNOWN, ellipsoid, meridian, shifts } };
}

function ellipsoidIn(terms: Terms): Ellipsoid | undefined {
  const name = terms.left.get("ellps") ?? UNKNOWN;
  const [namedMajor, namedInverse = 0] = terms.word("ellps", ELLIPSOIDS) ?? [];
  const [radius, a, b, inverse, flattening] = ["R", "a", "b", "rf", "f"].map((key) => terms.number(key));
  const semiMajor = radius ?? a ?? namedMajor;
  if (semiMajor === undefined) {
    if ((b ?? inverse ?? flattening) !== undefined) throw badInput("+b, +rf and +f need +a.");
    return undefined;
  }
  if (radius !== undefined || flattening === 0) return ellipsoidOf(UNKNOWN, semiMajor, 0);
  const shape =
    b === undefined ? (inverse ?? (flattening && 1 / flattening)) : inverseFlatteningOf(semiMajor, b);
  return ellipsoidOf(a === undefined ? name : UNKNOWN, semiMajor, shape ?? namedInverse);
}

function meridianIn(terms: Terms): Datum["meridian"] {
  const name = terms.left.get("pm") ?? "";
  const isWord = /^[a-z]/i.test(name);
  const longitude = isWord ? terms.word("pm", MERIDIANS) : terms.number("pm");
  return longitude
    ? { name: isWord ? name[0].toUpperCase() + name.slice(1) : UNKNOWN, longitude }
    : GREENWICH;
}

function shiftsIn(terms: Terms): Shift[] {
  const numbers = terms.text("towgs84")?.split(",").map(Number);
  const name = terms.text("nadgrids");
  if (name !== undefined && !numbers)
    throw unsupported(
      `the grid ${quote(name)} cannot be used. Give the EPSG code, or +towgs84, in its place.`,
    );
  if (!numbers) return [];
  if (name !== undefined)
    throw unsupported(`the grid ${quote(name)} cannot be used. Remove +nadgrids, and +towgs84 will be.`);
  return [helmertShift(numbers)];
}

function projectionIn(proj: string, terms: Terms, initials: string): Projection {
  const values: Record<string, number> = {};
  const isTrueScale = terms.left.has("lat_ts");
  for (const [key, spellings] of Object.entries(SPELLINGS)) {
    const value = spellings.map((spelling) => terms.number(spelling)).find((found) => found !== undefined);
    if (value !== undefined) values[key] = value;
  }
  const named = (name: string, changes: Record<string, number> = {}): Projection =>
    projectionOf(UNKNOWN, methodNamed(name) as Method, { ...values, ...changes });

  switch (proj) {
    case "utm": {
      const zone = terms.number("zone") ?? NaN;
      if (!Number.isInteger(zone) || zone < 1 || zone > 60)
        throw badInput("+proj=utm needs a +zone from 1 to 60.");
      const y_0 = terms.flag("south") ? 1e7 : 0;
      return named("Transverse Mercator", { lat_0: 0, lon_0: 6 * zone - 183, k: 0.9996, x_0: 5e5, y_0 });
    }
    case "ups":
      return named("Polar Stereographic (variant A)", {
        lat_0: terms.flag("south") ? -90 : 90,
        k: 0.994,
        x_0: 2e6,
        y_0: 2e6,
      });
    case "tmerc":
    case "etmerc":
      return named(initials === "wsu" ? "Transverse Mercator (South Orientated)" : "Transverse Mercator");
    case "lcc":
      if (values.lat_2 !== undefined && !(values.lat_1 === values.lat_2 && values.lat_1 === values.lat_0))
        break;
      if ((values.lat_0 ?? values.lat_1) !== values.lat_1)
        return named("Lambert Conic Conformal (2SP)", { lat_2: values.lat_1 });
      return named("Lambert Conic Conformal (1SP)", { lat_0: values.lat_1, lat_1: 0, lat_2: 0 });
    case "merc":
      if (values.lat_1) return named("Mercator (variant B)", { k: 1 });
      break;
    case "stere":
      if (Math.abs(values.lat_0) !== 90) break;
      if (!isTrueScale || Math.abs(values.lat_1) === 90)
        return named("Polar Stereographic (variant A)", { lat_1: 0 });
      return named("Polar Stereographic (variant B)", {
        lat_0: 0,
        k: 1,
        lat_1: Math.sign(values.lat_0) * Math.abs(values.lat_1),
      });
    case "somerc":
      return named("Hotine Oblique Mercator (variant B)", { alpha: 90, gamma: 90 });
    case "krovak": {
      const usual = { lat_0: 49.5, lon_0: 24.8333333333333, alpha: 30.2881397527778, k: 0.9999 };
      return named(initials === "enu" ? "Krovak (North Orientated)" : "Krovak", {
        ...usual,
        ...values,
        lat_1: 0,
        lat_ts: 78.5,
      });
    }
    case "bonne":
      return named("Bonne", { lat_0: values.lat_1, lat_1: 0 });
    case "mill":
    case "vandg":
      // PROJ reads both as on the sphere of equal area, with or without the flag.
      terms.left.set("R_A", "");
  }
  const flags = ["no_uoff", "R_A", "hyperbolic"].filter((flag) => terms.flag(flag));
  if (proj === "geos" && terms.text("sweep") === "x") flags.push("sweep=x");
  const wanted = [proj, ...flags].join(" +");
  const method = allMethods().find((known) => known.proj === wanted);
  if (method) return projectionOf(UNKNOWN, method, values);
  const known = new Set(["longlat", "utm", ...allMethods().map((other) => other.proj.split(" ")[0])]);
  throw badInput(`there is no projection ${quote(wanted)} here. ${suggest(proj, [...known])}`);
}
