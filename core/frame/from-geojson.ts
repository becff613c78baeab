import type { GeoJSON } from "geojson";
import { badInput, describeValue } from "../errors.js";
import { SHAPE_TYPES } from "../geometry/shape.js";
import { checkOptions } from "../options.js";
import { asVerb } from "../warnings.js";
import { FeatureCollector, isObject, type Json } from "./feature-collector.js";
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
function geoJSONFeatures(root: unknown, options: GeometryOptions): Features {
  const collector = new FeatureCollector();
  for (const feature of featureList(root)) collector.add(feature);
  const properties = collector.properties();
  const columns = new Map<string, FeatureColumn>();
  if (collector.hasOwnIds) columns.set(idName(properties), collector.idColumn());
  for (const [name, values] of properties) columns.set(name, values);
  const geometryName = unusedName("geometry", columns);
  // A crs option stands in for a member that cannot be understood.
  columns.set(
    geometryName,
    collector.geometry(options.crs === undefined ? namedCrs((root as Json).crs) : null),
  );
  return { length: collector.length, columns, geometryName };
}

/** The column of feature ids, beside these properties. */
export function idName(properties: { has(name: string): boolean }): string {
  return properties.has("id") ? unusedName("feature_id", properties) : "id";
}

/** The features of a collection, or a feature or geometry as a list of one. */
export function featureList(root: unknown): unknown[] {
  const type = isObject(root) ? root.type : undefined;
  if ((SHAPE_TYPES as readonly unknown[]).includes(type)) return [{ type: "Feature", geometry: root }];
  if (type !== "Feature" && type !== "FeatureCollection") {
    const found =
      type === undefined ? `${describeValue(root)} with no type` : `the type ${describeValue(type)}`;
    throw badInput(`expected a GeoJSON FeatureCollection, Feature or geometry, but found ${found}.`);
  }
  const features = type === "Feature" ? [root] : (root as Json).features;
  if (!Array.isArray(features))
    throw badInput(`"features" must be an array, not ${describeValue(features)}.`);
  return features;
}

/** The `crs` member of the 2008 specification, in which `null` means that none may be assumed. */
export function namedCrs(member: unknown): Shapes["crs"] {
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
