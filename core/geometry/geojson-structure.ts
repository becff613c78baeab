import * as t from "io-ts";

/** The GeoJSON geometry types that have `coordinates`. */
export const CoordinateType = t.keyof({
  Point: null,
  LineString: null,
  Polygon: null,
  MultiPoint: null,
  MultiLineString: null,
  MultiPolygon: null,
});

/** The members of one GeoJSON geometry. `readGeoJSON` checks what is in its array, while copying it. */
export const GeometryStructure = t.union(
  [
    t.type({ type: CoordinateType, coordinates: t.UnknownArray }),
    t.type({ type: t.literal("GeometryCollection"), geometries: t.UnknownArray }),
  ],
  "GeoJSON geometry",
);
