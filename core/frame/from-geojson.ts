import type { GeoJSON } from "geojson";
import { badInput, describeValue, GeoframeError, located } from "../errors.js";
import { readGeoJSON } from "../geometry/geojson-reader.js";
import { SHAPE_TYPES } from "../geometry/shape.js";
import { checkOptions } from "../options.js";
import { asVerb } from "../warnings.js";
import {
  type FeatureColumn,
  type Features,
  featuresTable,
  type GeometryOptions,
  PRESUMED_WGS84,
  settleCrs,
  type Shapes,
  unusedName,
} from "./features.js";
import { Frame } from "./frame.js";

type Json = Record<string, unknown>;

const MAX_CELLS = 200_000_000;

/**
 * Makes a frame from a GeoJSON FeatureCollection, Feature or geometry. Feature ids become the column `id`.
 * The CRS is the one that a `crs` member names, or else WGS 84 if the coordinates can be degrees.
 */
export function fromGeoJSON(collection: GeoJSON | object, options: GeometryOptions = {}): Frame {
  return asVerb("fromGeoJSON", () => {
    checkOptions(options, ["crs", "backend", "registry"]);
    return new Frame(featuresTable(settleCrs(geoJSONFeatures(collection, options), options), options));
  });
}

/** The ids, properties and geometry of a GeoJSON object, in that order. */
export function geoJSONFeatures(root: unknown, options: GeometryOptions): Features {
  const features = featureList(root);
  const properties = propertyColumns(features);
  const columns = new Map<string, FeatureColumn>();
  const ids = features.map((feature) => feature.id ?? null);
  const idProperty = properties.get("id");
  if (ids.some((id, row) => id !== null && id !== idProperty?.[row])) {
    columns.set(idProperty === undefined ? "id" : unusedName("feature_id", properties), widenIntegers(ids));
  }
  for (const [name, values] of properties) columns.set(name, widenIntegers(values));
  const geometryName = unusedName("geometry", columns);
  columns.set(geometryName, {
    // A crs option stands in for a member that cannot be understood.
    crs: options.crs === undefined ? namedCrs((root as Json).crs) : null,
    shapeAt(row) {
      const { geometry } = features[row];
      try {
        return geometry == null ? null : readGeoJSON(geometry);
      } catch (error) {
        throw located(`feature ${row}`, error);
      }
    },
  });
  return { length: features.length, columns, geometryName };
}

function isObject(value: unknown): value is Json {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function featureList(root: unknown): Json[] {
  const type = isObject(root) ? root.type : undefined;
  if ((SHAPE_TYPES as readonly unknown[]).includes(type)) return [{ geometry: root }];
  if (type !== "Feature" && type !== "FeatureCollection") {
    const found =
      type === undefined ? `${describeValue(root)} with no type` : `the type ${describeValue(type)}`;
    throw badInput(`expected a GeoJSON FeatureCollection, Feature or geometry, but found ${found}.`);
  }
  const features = type === "Feature" ? [root] : (root as Json).features;
  if (!Array.isArray(features))
    throw badInput(`"features" must be an array, not ${describeValue(features)}.`);
  const row = features.findIndex((feature) => !isObject(feature) || feature.type !== "Feature");
  if (row >= 0) throw badInput(`feature ${row} must be an object whose type is "Feature".`);
  return features as Json[];
}

function propertyColumns(features: readonly Json[]): Map<string, unknown[]> {
  const columns = new Map<string, unknown[]>();
  features.forEach(({ properties }, row) => {
    // PHP writes an empty object as [].
    if (properties == null || (Array.isArray(properties) && properties.length === 0)) return;
    if (!isObject(properties)) {
      throw badInput(
        `feature ${row}: "properties" must be an object or null, not ${describeValue(properties)}.`,
      );
    }
    for (const name of Object.keys(properties)) {
      let values = columns.get(name);
      if (values === undefined) {
        checkSize(features.length, columns.size + 1);
        columns.set(name, (values = new Array<unknown>(features.length).fill(null)));
      }
      values[row] = properties[name] ?? null;
    }
  });
  return columns;
}

/** Features that each have properties of their own make a table that grows as the square of the input. */
function checkSize(rows: number, columns: number): void {
  if (rows * columns <= MAX_CELLS) return;
  throw new GeoframeError(
    "limit",
    `${rows} features with ${columns} or more different properties make over ${MAX_CELLS} cells. Split them, or drop the rare properties.`,
  );
}

/** Where some integers needed a bigint, the small ones beside them become bigints too. */
function widenIntegers(values: unknown[]): unknown[] {
  const fits = (value: unknown): boolean =>
    value === null || typeof value === "bigint" || Number.isSafeInteger(value);
  if (!values.some((value) => typeof value === "bigint") || !values.every(fits)) return values;
  return values.map((value) => (value === null ? null : BigInt(value as number | bigint)));
}

/** The `crs` member of the 2008 specification, in which `null` means that none may be assumed. */
function namedCrs(member: unknown): Shapes["crs"] {
  if (member === undefined) return PRESUMED_WGS84;
  if (member === null) return null;
  const { name, code, urn } =
    isObject(member) && isObject(member.properties) ? member.properties : ({} as Json);
  const text = typeof member === "string" ? member : code == null ? (name ?? urn) : `EPSG:${String(code)}`;
  if (typeof text !== "string")
    throw badInput('the "crs" member names no CRS. Pass the right one as crs, or crs: null.');
  if (/[:/]CRS:?84$/i.test(text)) return 4326;
  const epsg = /^(?:(?:urn:(?:x-)?ogc:def:crs:)?EPSG:(?:[\d.]*:)?|https?:.*\/EPSG\/[\d.]+\/)(\d+)$/i.exec(
    text,
  );
  return epsg === null ? text : Number(epsg[1]);
}
