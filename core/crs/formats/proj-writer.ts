import { eccentricitySquared, orientation, RADIANS_PER_DEGREE, tidy } from "../definition.js";
import type { Datum, Definition, Ellipsoid, Projection, Shift } from "../definition.js";
import { methodOf } from "../methods.js";
import { LENGTHS } from "../units.js";
import { ELLIPSOIDS, MERIDIANS } from "./proj-names.js";

/** A projection as PROJ computes it. Methods that differ only in how they are stated come out the same. */
export interface ProjTerms {
  readonly proj: string;
  readonly values: Readonly<Record<string, number>>;
}

const NAMED_DATUMS: Readonly<Record<string, string>> = {
  "EPSG:6326": "WGS84",
  "EPSG:6269": "NAD83",
  "EPSG:6267": "NAD27",
};

/** The scale along the equator of a Mercator that is true to scale at a latitude. */
export function mercatorScale(latitude: number, ellipsoid: Ellipsoid): number {
  const angle = latitude * RADIANS_PER_DEGREE;
  return Math.cos(angle) / Math.sqrt(1 - eccentricitySquared(ellipsoid) * Math.sin(angle) ** 2);
}

export function projTerms(projection: Projection, ellipsoid: Ellipsoid): ProjTerms | undefined {
  const method = methodOf(projection);
  if (!method) return undefined;
  const proj = ellipsoid.inverseFlattening === 0 ? method.proj.replace(" +R_A", "") : method.proj;
  const { values } = projection;
  const renamed = (from: string, to: string, source = values): Record<string, number> =>
    Object.fromEntries(Object.entries(source).map(([key, value]) => [key === from ? to : key, value]));
  const without = (...keys: string[]): Record<string, number> =>
    Object.fromEntries(Object.entries(values).filter(([key]) => !keys.includes(key)));
  switch (proj.split(" ")[0]) {
    case "lcc":
      return { proj, values: "lat_1" in values ? values : { lat_1: values.lat_0, ...renamed("k", "k_0") } };
    case "merc":
      return { proj, values: "k" in values ? without("lat_0") : renamed("lat_1", "lat_ts") };
    case "cea":
    case "eqc":
      return { proj, values: renamed("lat_1", "lat_ts") };
    case "stere":
      return {
        proj,
        values:
          "k" in values ? values : { lat_0: values.lat_1 < 0 ? -90 : 90, ...renamed("lat_1", "lat_ts") },
      };
    case "omerc":
      return proj === "omerc" && Math.abs(values.alpha - 90) < 1e-9 && Math.abs(values.gamma - 90) < 1e-9
        ? { proj: "somerc", values: renamed("k", "k_0", without("alpha", "gamma")) }
        : { proj, values: renamed("lon_0", "lonc") };
    case "labrd":
      return { proj, values: renamed("alpha", "azi") };
    case "krovak":
      return { proj, values: without("lat_ts") };
    case "bonne":
      return { proj, values: renamed("lat_0", "lat_1") };
    default:
      return { proj, values };
  }
}

export function termsText({ proj, values }: ProjTerms): string {
  return [`+proj=${proj}`, ...Object.entries(values).map(([key, value]) => `+${key}=${tidy(value)}`)].join(
    " ",
  );
}

export function figureText({ semiMajor, inverseFlattening }: Ellipsoid): string {
  return inverseFlattening === 0 ? `+R=${semiMajor}` : `+a=${semiMajor} +rf=${inverseFlattening}`;
}

/** The PROJ string of a CRS, or `null` if we have no PROJ name for its method. */
export function writeProjString(definition: Definition): string | null {
  const { kind, projection, unit } = definition;
  const { datum } = definition.base;
  if (kind === "geographic") return `+proj=longlat ${datumText(datum)} +no_defs`;
  const word = [...LENGTHS].find(([, { size }]) => size === unit.size)?.[0];
  const units = word ? `+units=${word}` : `+to_meter=${tidy(unit.size)}`;
  if (kind === "geocentric") return `+proj=geocent ${datumText(datum)} ${units} +no_defs`;
  const terms = projection && projTerms(projection, datum.ellipsoid);
  if (!terms) return null;
  if (terms.proj === "webmerc") {
    const { semiMajor } = datum.ellipsoid;
    const { lon_0, x_0, y_0 } = terms.values;
    const values = { a: semiMajor, b: semiMajor, lat_ts: 0, lon_0, x_0, y_0, k: 1 };
    return `${termsText({ proj: "merc", values })} ${units} +nadgrids=@null +wktext +no_defs`;
  }
  const axis = orientation(definition) === "en" ? "" : ` +axis=${orientation(definition)}u`;
  return `${utmText(terms) ?? termsText(terms)}${axis} ${datumText(datum)} ${units} +no_defs`;
}

function utmText({ proj, values: { lat_0, lon_0, k, x_0, y_0 } }: ProjTerms): string | undefined {
  const zone = (lon_0 + 183) / 6;
  const isUtm = proj === "tmerc" && lat_0 === 0 && k === 0.9996 && x_0 === 5e5 && (y_0 === 0 || y_0 === 1e7);
  if (!isUtm || !Number.isInteger(zone) || zone < 1 || zone > 60) return undefined;
  return `+proj=utm +zone=${zone}${y_0 ? " +south" : ""}`;
}

function datumText({ id = "", ellipsoid, meridian, shifts }: Datum): string {
  if (Object.hasOwn(NAMED_DATUMS, id) && shifts.every(({ box }) => box)) return `+datum=${NAMED_DATUMS[id]}`;
  const [figure] =
    [...ELLIPSOIDS].find(
      ([, [semiMajor, inverse]]) =>
        semiMajor === ellipsoid.semiMajor && Math.abs(inverse - ellipsoid.inverseFlattening) < 1e-8,
    ) ?? [];
  const [place] =
    [...MERIDIANS].find(([, longitude]) => Math.abs(longitude - meridian.longitude) < 1e-9) ?? [];
  // The string has room for one shift, so it gets the one that covers most.
  const [widest] = shifts.toSorted((a, b) => extent(b) - extent(a));
  return [
    figure ? `+ellps=${figure}` : figureText(ellipsoid),
    meridian.longitude !== 0 && `+pm=${place ?? meridian.longitude}`,
    widest && `+towgs84=${widest.helmert.join(",")}`,
  ]
    .filter(Boolean)
    .join(" ");
}

function extent({ box: [west, south, east, north] = [-180, -90, 180, 90] }: Shift): number {
  return (east - west + (east < west ? 360 : 0)) * (north - south);
}
