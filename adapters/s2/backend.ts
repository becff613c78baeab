import { defineBackend } from "geoframe/core";
import type { Backend } from "geoframe/core";
import { centroid } from "./centroid.js";
import { coveringBox } from "./covering-box.js";
import { S2Geometry } from "./geometry.js";
import { withPlanar } from "./operations.js";
import { intersects, relate } from "./predicates.js";
import { invalidReason } from "./validity.js";

/** S2's model, by s2js: longitude and latitude on a sphere, joined by great circles. */
export const s2: Backend<S2Geometry> = defineBackend<S2Geometry>({
  name: "s2",
  edges: "spherical",
  // It is never the engine that a registry falls back on for its default.
  priority: -100,
  partial: ["relate"],
  isGeometry: (value): value is S2Geometry => value instanceof S2Geometry,
  toShape: (geometry) => geometry.shape,
  fromShape: (shape) => new S2Geometry(shape),
  coveringBox,
  intersects,
  relate,
  centroid,
  invalidReason,
  withPlanar,
});
