import Flatbush from "flatbush";
import { readGeoJSON, writeWkb } from "geoframe";
import type { Geometry } from "geojson";
import initGeos from "geos-wasm";
import type { Coordinates } from "../inputs.js";

// The raw exports skip geos-wasm's wrappers, and its types leave them out.
type Exports = Record<`_${string}`, (...args: number[]) => number> & {
  HEAPU8: Uint8Array;
  HEAPF64: Float64Array;
};

/** geos-wasm is a singleton, so this is also the module that the geos backend uses. */
const wasm = (await initGeos()).Module as unknown as Exports;
const context = wasm._GEOS_init_r();

export function heapBytes(): number {
  return wasm.HEAPU8.length;
}

/** Reads a geometry into GEOS's heap, where it stays. */
export function load(shape: Geometry): number {
  const wkb = writeWkb(readGeoJSON(shape));
  const buffer = wasm._malloc(wkb.length);
  wasm.HEAPU8.set(wkb, buffer);
  const geometry = wasm._GEOSGeomFromWKB_buf_r(context, buffer, wkb.length);
  wasm._free(buffer);
  return geometry;
}

/** A join as an expert would write it: a packed index, prepared polygons, and no geometry made for a point. */
export function joinPoints(
  { x, y }: Coordinates,
  polygons: readonly number[],
): { left: number[]; right: number[] } {
  const index = new Flatbush(polygons.length);
  const box = wasm._malloc(32);
  const prepared = polygons.map((polygon) => {
    wasm._GEOSGeom_getExtent_r(context, polygon, box, box + 8, box + 16, box + 24);
    const [xmin, ymin, xmax, ymax] = wasm.HEAPF64.subarray(box / 8, box / 8 + 4);
    index.add(xmin, ymin, xmax, ymax);
    return wasm._GEOSPrepare_r(context, polygon);
  });
  index.finish();

  const left: number[] = [];
  const right: number[] = [];
  for (let row = 0; row < x.length; row++) {
    for (const candidate of index.search(x[row], y[row], x[row], y[row])) {
      if (wasm._GEOSPreparedIntersectsXY_r(context, prepared[candidate], x[row], y[row]) !== 1) continue;
      left.push(row);
      right.push(candidate);
    }
  }
  for (const polygon of prepared) wasm._GEOSPreparedGeom_destroy_r(context, polygon);
  wasm._free(box);
  return { left, right };
}
