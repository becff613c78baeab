import { defineBackend } from "geoframe/core";
import type { Backend } from "geoframe/core";
import { GeosGeometry } from "./geometry.js";
import { batch } from "./lifetime.js";
import { matchPoints } from "./match-points.js";
import { operations } from "./operations.js";
import { predicates } from "./predicates.js";
import { prepare } from "./prepared.js";
import { relate } from "./relate.js";

/** GEOS, compiled to WebAssembly. It is the first to lend what another engine lacks. */
export const geos: Backend<GeosGeometry> = defineBackend<GeosGeometry>({
  name: "geos",
  priority: 100,
  partial: ["coverageUnion"],
  holds: { z: true, m: true },
  isGeometry: (value): value is GeosGeometry => value instanceof GeosGeometry,
  toShape: (geometry) => geometry.shape,
  fromShape: (shape) => new GeosGeometry(shape),
  ...predicates,
  relate,
  ...operations,
  prepare,
  batch,
  kernels: { match: matchPoints },
});
