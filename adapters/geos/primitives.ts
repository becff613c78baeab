// The calls on which several operations are built.
import { QUADRANT_SEGMENTS } from "geoframe/core";
import { asBoolean, asGeometry, unary } from "./calls.js";
import type { GeosGeometry } from "./geometry.js";

const buffer = unary("_GEOSBuffer_r", asGeometry);

export const isValid = unary("_GEOSisValid_r", asBoolean);

export function bufferGeometry(geometry: GeosGeometry, distance: number): GeosGeometry {
  return buffer(geometry, distance, QUADRANT_SEGMENTS);
}
