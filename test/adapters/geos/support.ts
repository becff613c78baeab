import { readWkt, writeWkt } from "geoframe/core";
import { geos, withPointer } from "geoframe/geos";
import type { Backend } from "geoframe/core";
import type { GeosGeometry } from "geoframe/geos";

export const engine = geos as Required<Backend<GeosGeometry, readonly (GeosGeometry | null)[]>>;
export const value = (wkt: string) => engine.fromShape(readWkt(wkt));
export const text = (geometry?: GeosGeometry) => geometry && writeWkt(engine.toShape(geometry));
export const box = (x: number, y: number, X: number, Y: number) =>
  `POLYGON ((${x} ${y}, ${X} ${y}, ${X} ${Y}, ${x} ${Y}, ${x} ${y}))`;
export const line = (vertices: number[][]) =>
  engine.fromShape({ type: "LineString", dimensions: "XY", coordinates: Float64Array.from(vertices.flat()) });
export const heapBytes = () =>
  withPointer(value("POINT (0 0)"), (_, library) => library.Module.HEAPU8.length);
