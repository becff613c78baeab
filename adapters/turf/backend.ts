import { defineBackend, isGeoJSONGeometry, PREDICATES } from "geoframe/core";
import type { Backend } from "geoframe/core";
import type { Geometry } from "geojson";
import { boxes } from "./box.js";
import { centroid, convexHull, union } from "./operations.js";
import { predicates, prepare, relate } from "./predicates.js";
import { simplify } from "./simplify.js";

/**
 * The Turf backend. Its values are plain GeoJSON geometries. Turf's measures, buffer and concave hull
 * assume a sphere, so those come from elsewhere.
 */
export const turf: Backend<Geometry> = defineBackend<Geometry>({
  name: "turf",
  priority: 10,
  partial: [...PREDICATES, "relate", "unionGeometry", "simplifyGeometry", "centroid", "convexHull"],
  isGeometry: isGeoJSONGeometry,
  toGeoJSON: (geometry) => geometry,
  fromGeoJSON: (geometry) => geometry,
  kernels: { boxes },
  ...predicates,
  relate,
  prepare,
  unionGeometry: union,
  simplifyGeometry: simplify,
  centroid,
  convexHull,
});
