import { dimensionsWith, GeoframeError, hasM, hasZ, withDimensions } from "geoframe/core";
import type { Dimensions, Shape } from "geoframe/core";
import { checkDepth, curveError, GEOS_TYPES } from "./build.js";
import { checked, context, truth, wasm, withBuffer } from "./runtime.js";
import type { Pointer } from "./runtime.js";

interface Reading {
  readonly dimensions: Dimensions;
  everyZ: boolean;
  everyM: boolean;
}

/** Copies a GEOS geometry into JavaScript memory. Z or M is kept only if every vertex has it. */
export function extract(geometry: Pointer, keepM: boolean): Shape {
  const z = truth(wasm._GEOSHasZ_r(context, geometry));
  const m = keepM && truth(wasm._GEOSHasM_r(context, geometry));
  const reading = { dimensions: dimensionsWith(z, m), everyZ: z, everyM: m };
  const shape = readShape(geometry, reading, 0);
  return withDimensions(shape, dimensionsWith(reading.everyZ, reading.everyM));
}

function readShape(geometry: Pointer, reading: Reading, depth: number): Shape {
  checkDepth(depth);
  const { dimensions } = reading;
  const type = GEOS_TYPES.at(wasm._GEOSGeomTypeId_r(context, geometry));
  if (type === undefined) throw curveError();
  if (type === "Point" || type === "LineString") {
    return { type, dimensions, coordinates: readSequence(geometry, reading) };
  }
  if (type === "Polygon") {
    const shell = readSequence(checked(wasm._GEOSGetExteriorRing_r(context, geometry)), reading);
    const rings = [shell];
    for (let i = 0, count = wasm._GEOSGetNumInteriorRings_r(context, geometry); i < count; i++) {
      rings.push(readSequence(checked(wasm._GEOSGetInteriorRingN_r(context, geometry, i)), reading));
    }
    return { type, dimensions, rings: rings.filter((ring) => ring.length > 0) };
  }
  const below = type === "GeometryCollection" ? depth + 1 : depth;
  const parts: Shape[] = [];
  for (let i = 0, count = wasm._GEOSGetNumGeometries_r(context, geometry); i < count; i++) {
    parts.push(readShape(checked(wasm._GEOSGetGeometryN_r(context, geometry, i)), reading, below));
  }
  return { type, dimensions, parts } as Shape;
}

function readSequence(geometry: Pointer, reading: Reading): Float64Array {
  const sequence = checked(wasm._GEOSGeom_getCoordSeq_r(context, geometry));
  const stride = reading.dimensions.length;
  const [z, m] = [hasZ(reading.dimensions), hasM(reading.dimensions)];
  const length = withBuffer(4, (size) => {
    checked(wasm._GEOSCoordSeq_getSize_r(context, sequence, size));
    return wasm.HEAPU32[size / 4] * stride;
  });
  if (length === 0) return new Float64Array(0);
  const coordinates = withBuffer(length * 8, (buffer) => {
    checked(wasm._GEOSCoordSeq_copyToBuffer_r(context, sequence, buffer, Number(z), Number(m)));
    return wasm.HEAPF64.slice(buffer / 8, buffer / 8 + length);
  });
  for (let i = 0; i < length; i += stride) {
    if (!Number.isFinite(coordinates[i]) || !Number.isFinite(coordinates[i + 1])) {
      throw new GeoframeError(
        "bad-input",
        `GEOS gave the vertex (${coordinates[i]} ${coordinates[i + 1]}), which is not finite. Use smaller numbers.`,
      );
    }
    if (z && Number.isNaN(coordinates[i + 2])) reading.everyZ = false;
    if (m && Number.isNaN(coordinates[i + stride - 1])) reading.everyM = false;
  }
  return coordinates;
}
