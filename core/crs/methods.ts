import { badInput, quote } from "../errors.js";
import { plainName } from "./definition.js";
import type { Projection } from "./definition.js";

/** EPSG's name for each parameter, PROJ's key, and its usual name in WKT1. */
const PARAMETERS: Readonly<Record<number, readonly [name: string, key: string, wkt1: string]>> = {
  1036: ["Co-latitude of cone axis", "alpha", "azimuth"],
  1039: ["Projection plane origin height", "h_0", "height"],
  8801: ["Latitude of natural origin", "lat_0", "latitude_of_origin"],
  8802: ["Longitude of natural origin", "lon_0", "central_meridian"],
  8805: ["Scale factor at natural origin", "k", "scale_factor"],
  8806: ["False easting", "x_0", "false_easting"],
  8807: ["False northing", "y_0", "false_northing"],
  8811: ["Latitude of projection centre", "lat_0", "latitude_of_center"],
  8812: ["Longitude of projection centre", "lon_0", "longitude_of_center"],
  8813: ["Azimuth of initial line", "alpha", "azimuth"],
  8814: ["Angle from Rectified to Skew Grid", "gamma", "rectified_grid_angle"],
  8815: ["Scale factor on initial line", "k", "scale_factor"],
  8816: ["Easting at projection centre", "x_0", "false_easting"],
  8817: ["Northing at projection centre", "y_0", "false_northing"],
  8818: ["Latitude of pseudo standard parallel", "lat_ts", "pseudo_standard_parallel_1"],
  8819: ["Scale factor on pseudo standard parallel", "k", "scale_factor"],
  8821: ["Latitude of false origin", "lat_0", "latitude_of_origin"],
  8822: ["Longitude of false origin", "lon_0", "central_meridian"],
  8823: ["Latitude of 1st standard parallel", "lat_1", "standard_parallel_1"],
  8824: ["Latitude of 2nd standard parallel", "lat_2", "standard_parallel_2"],
  8826: ["Easting at false origin", "x_0", "false_easting"],
  8827: ["Northing at false origin", "y_0", "false_northing"],
  8832: ["Latitude of standard parallel", "lat_1", "latitude_of_origin"],
  8833: ["Longitude of origin", "lon_0", "central_meridian"],
};

/** Later EPSG releases renamed two parameters. The last has no code. */
const OTHER_NAMES = [
  ["Azimuth at projection centre", "alpha", ""],
  ["Scale factor at projection centre", "k", ""],
  ["Satellite Height", "h", "satellite_height"],
];

export interface Parameter {
  readonly name: string;
  readonly code?: number;
  readonly key: string;
  readonly wkt1: string;
}

/** A way to project that geoframe can compute. */
export interface Method {
  readonly name: string;
  /** EPSG's, or 0. */
  readonly code: number;
  /** `+proj`, with any flags. */
  readonly proj: string;
  readonly wkt1: string;
  /** The first is the one to write. */
  readonly esri: readonly string[];
  readonly parameters: readonly Parameter[];
}

const ORIGIN = [8801, 8802, 8806, 8807];
const SCALED = [8801, 8802, 8805, 8806, 8807];
const CONIC = [8821, 8822, 8823, 8824, 8826, 8827];
const CYLINDRICAL = [8823, 8802, 8806, 8807];
const WORLD = [8802, 8806, 8807];
const KROVAK = [8811, 8833, 1036, 8818, 8819, 8806, 8807];
const SATELLITE = [8802, 0, 8806, 8807];

type Row = readonly [name: string, code: number, proj: string, codes: number[], wkt1?: string, esri?: string];

// Where methods share a name in some notation, the first is the one that it is read as.
// prettier-ignore
const ROWS: readonly Row[] = [
  ["Transverse Mercator", 9807, "tmerc", SCALED, "Transverse_Mercator", "Transverse_Mercator Gauss_Kruger Transverse_Mercator_Complex"],
  ["Transverse Mercator (South Orientated)", 9808, "tmerc", SCALED, "Transverse_Mercator_South_Orientated"],
  ["Lambert Conic Conformal (2SP)", 9802, "lcc", CONIC, "Lambert_Conformal_Conic_2SP", "Lambert_Conformal_Conic"],
  ["Lambert Conic Conformal (1SP)", 9801, "lcc", SCALED, "Lambert_Conformal_Conic_1SP", "Lambert_Conformal_Conic"],
  ["Albers Equal Area", 9822, "aea", CONIC, "Albers_Conic_Equal_Area", "Albers"],
  ["Mercator (variant A)", 9804, "merc", SCALED, "Mercator_1SP", "Mercator"],
  ["Mercator (variant B)", 9805, "merc", CYLINDRICAL, "Mercator_2SP", "Mercator"],
  ["Popular Visualisation Pseudo Mercator", 1024, "webmerc", ORIGIN, "Mercator_1SP", "Mercator_Auxiliary_Sphere"],
  ["Stereographic", 0, "stere", SCALED],
  ["Polar Stereographic (variant A)", 9810, "stere", SCALED, "Polar_Stereographic", "Stereographic"],
  ["Polar Stereographic (variant B)", 9829, "stere", [8832, 8833, 8806, 8807], "Polar_Stereographic", "Stereographic_North_Pole Stereographic_South_Pole"],
  ["Oblique Stereographic", 9809, "sterea", SCALED, "Oblique_Stereographic", "Double_Stereographic"],
  ["Hotine Oblique Mercator (variant B)", 9815, "omerc", [8811, 8812, 8813, 8814, 8815, 8816, 8817], "Hotine_Oblique_Mercator_Azimuth_Center", "Hotine_Oblique_Mercator_Azimuth_Center Rectified_Skew_Orthomorphic_Center"],
  ["Hotine Oblique Mercator (variant A)", 9812, "omerc +no_uoff", [8811, 8812, 8813, 8814, 8815, 8806, 8807], "Hotine_Oblique_Mercator", "Hotine_Oblique_Mercator_Azimuth_Natural_Origin Rectified_Skew_Orthomorphic_Natural_Origin"],
  ["Laborde Oblique Mercator", 9813, "labrd", [8811, 8812, 8813, 8815, 8806, 8807]],
  ["Lambert Azimuthal Equal Area", 9820, "laea", ORIGIN],
  ["Lambert Azimuthal Equal Area (Spherical)", 1027, "laea +R_A", ORIGIN, "Lambert_Azimuthal_Equal_Area"],
  ["Lambert Cylindrical Equal Area", 9835, "cea", CYLINDRICAL, "Cylindrical_Equal_Area", "Cylindrical_Equal_Area Behrmann"],
  ["Lambert Cylindrical Equal Area (Spherical)", 9834, "cea +R_A", CYLINDRICAL, "Cylindrical_Equal_Area"],
  ["Equidistant Cylindrical", 1028, "eqc", CYLINDRICAL, "Equirectangular", "Equidistant_Cylindrical Plate_Carree"],
  ["Equidistant Cylindrical (Spherical)", 1029, "eqc", CYLINDRICAL, "Equirectangular", "Equidistant_Cylindrical"],
  ["Modified Azimuthal Equidistant", 9832, "aeqd", ORIGIN, "Azimuthal_Equidistant"],
  ["Equidistant Conic", 0, "eqdc", [8801, 8802, 8823, 8824, 8806, 8807]],
  ["Cassini-Soldner", 9806, "cass", ORIGIN, "Cassini_Soldner", "Cassini"],
  ["Hyperbolic Cassini-Soldner", 9833, "cass +hyperbolic", ORIGIN],
  ["American Polyconic", 9818, "poly", ORIGIN, "Polyconic"],
  ["Krovak (North Orientated)", 1041, "krovak", KROVAK, "Krovak"],
  ["Krovak", 9819, "krovak", KROVAK],
  ["New Zealand Map Grid", 9811, "nzmg", ORIGIN],
  ["Colombia Urban", 1052, "col_urban", [...ORIGIN, 1039], "IGAC_Plano_Cartesiano"],
  ["Bonne", 9827, "bonne", ORIGIN],
  ["Orthographic", 9840, "ortho", ORIGIN],
  ["Gnomonic", 0, "gnom", ORIGIN],
  ["Geostationary Satellite (Sweep Y)", 0, "geos", SATELLITE, "Geostationary_Satellite"],
  ["Geostationary Satellite (Sweep X)", 0, "geos +sweep=x", SATELLITE],
  ["Equal Earth", 1078, "eqearth", WORLD],
  ["Mollweide", 0, "moll", WORLD],
  ["Robinson", 0, "robin", WORLD],
  ["Sinusoidal", 0, "sinu", WORLD],
  ["Eckert VI", 0, "eck6", WORLD],
  ["Eckert IV", 0, "eck4", WORLD],
  ["Winkel Tripel", 0, "wintri", [8802, 8823, 8806, 8807]],
  ["Aitoff", 0, "aitoff", WORLD],
  ["Natural Earth", 0, "natearth", WORLD],
  ["Natural Earth II", 0, "natearth2", WORLD],
  ["Gall Stereographic", 0, "gall", WORLD],
  ["Patterson", 0, "patterson", WORLD],
  ["Compact Miller", 0, "comill", WORLD],
  ["Miller Cylindrical", 0, "mill +R_A", WORLD],
  ["Van Der Grinten", 0, "vandg +R_A", WORLD, "VanDerGrinten", "Van_der_Grinten_I"],
];

let methods: readonly Method[] | undefined;
let keys: Map<string, string> | undefined;

/** A name as WKT1 spells it, with underscores for spaces and punctuation. */
export function underscored(name: string): string {
  return name.replace(/[^A-Za-z0-9+]+/g, "_").replace(/_$/, "");
}

export function allMethods(): readonly Method[] {
  return (methods ??= ROWS.map(([name, code, proj, codes, wkt1 = underscored(name), esri = wkt1]) => ({
    name,
    code,
    proj,
    wkt1,
    esri: esri.split(" "),
    parameters: codes.map((code) => {
      const [name, key, wkt1] = PARAMETERS[code] ?? OTHER_NAMES[2];
      return { name, code: code || undefined, key, wkt1 };
    }),
  })));
}

/** The method with a name from any notation. */
export function methodNamed(name: string): Method | undefined {
  const exact = allMethods().find((method) => method.name === name);
  if (exact) return exact;
  const matches = (other: string): boolean => plainName(other) === plainName(name);
  return allMethods().find((method) => [method.name, method.wkt1, ...method.esri].some(matches));
}

/** PROJ's key for a parameter's name in any notation. */
export function keyOf(name: string): string | undefined {
  keys ??= new Map(
    [...Object.values(PARAMETERS), ...OTHER_NAMES]
      .flatMap(([name, key, wkt1]) => [name, wkt1].map((text) => [plainName(text), key] as const))
      .reverse(),
  );
  return keys.get(plainName(name));
}

/** What a parameter measures. WKT1 leaves that to be told from its name. */
export function quantityOf(name: string): "angle" | "length" | "scale" {
  if (/scale|factor/i.test(name)) return "scale";
  if (/easting|northing|height/i.test(name)) return "length";
  return /lat|lon|azimuth|angle|meridian|parallel|rotation|width/i.test(name) ? "angle" : "scale";
}

/** A projection with each parameter of its method. One left out has its default, and no other may matter. */
export function projectionOf(
  name: string,
  method: Method,
  given: Readonly<Record<string, number>>,
): Projection {
  const standard = (key: string): number => (key === "k" ? 1 : key === "gamma" ? (given.alpha ?? 0) : 0);
  const values = Object.fromEntries(method.parameters.map(({ key }) => [key, given[key] ?? standard(key)]));
  for (const [key, value] of Object.entries(given)) {
    if (!Number.isFinite(value)) throw badInput(`the parameter ${quote(key)} is not a number.`);
    if (key.startsWith("lat_") && Math.abs(value) > 90 + 1e-9)
      throw badInput(`the parameter ${quote(key)} is a latitude, so it cannot be ${value}.`);
    if (!Object.hasOwn(values, key) && value !== standard(key))
      throw badInput(`${method.name} has no parameter ${quote(key)}. Remove it.`);
  }
  return { name, method: method.name, values };
}

/** Reads named parameters. A method or a parameter that we do not know is kept, to be written again. */
export function namedProjection(
  name: string,
  methodName: string,
  named: readonly (readonly [string, number])[],
  method = methodNamed(methodName),
): Projection {
  const given = Object.fromEntries(named.map(([name, value]) => [keyOf(name) ?? name, value]));
  const fits = ([key, value]: [string, number]): boolean =>
    value === (key === "k" ? 1 : 0) || (method as Method).parameters.some((known) => known.key === key);
  if (method && Object.entries(given).every(fits)) return projectionOf(name, method, given);
  return { name, method: methodName, values: Object.fromEntries(named) };
}

/** The method of a projection, if geoframe can compute it. */
export function methodOf({ method, values }: Projection): Method | undefined {
  const known = allMethods().find(({ name }) => name === method);
  return known?.parameters.every(({ key }) => Object.hasOwn(values, key)) ? known : undefined;
}

/** The parameters of any projection, in order, with their values in degrees and metres. */
export function parametersOf(projection: Projection): (Parameter & { readonly value: number })[] {
  const parameters =
    methodOf(projection)?.parameters ??
    Object.keys(projection.values).map((name) => {
      const usual = Object.values(PARAMETERS).find((names) => names[0] === name);
      return { name, key: name, wkt1: usual?.[2] ?? underscored(name) };
    });
  return parameters.map((parameter) => ({ ...parameter, value: projection.values[parameter.key] }));
}
