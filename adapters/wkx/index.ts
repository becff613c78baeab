import { defineBackend, register } from "geoframe/core";
import type { Backend } from "geoframe/core";
import { Geometry, GeometryCollection, MultiPoint, Point } from "wkx";

/** WKB writes an empty point as NaNs. wkx reads those as coordinates, and would print `POINT(NaN NaN)`. */
function mendEmptyPoints(geometry: Geometry): Geometry {
  if (geometry instanceof GeometryCollection) geometry.geometries.forEach(mendEmptyPoints);
  if (geometry instanceof MultiPoint) geometry.points.forEach(mendEmptyPoints);
  if (geometry instanceof Point && Number.isNaN(geometry.x))
    Object.assign(geometry, { x: undefined, y: undefined, z: undefined, m: undefined });
  return geometry;
}

/** The wkx backend, for Node. Its values read and write EWKB and TWKB, and it borrows every operation. */
export const wkx: Backend<Geometry> = defineBackend<Geometry>({
  name: "wkx",
  isGeometry: (value) => value instanceof Geometry,
  toWkb: (geometry) => geometry.toWkb(),
  fromWkb: (bytes) => mendEmptyPoints(Geometry.parse(Buffer.from(bytes))),
});

register(wkx);
