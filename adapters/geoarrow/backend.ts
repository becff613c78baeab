import { defineBackend, planarArea, planarCentroid, planarLength } from "geoframe/core";
import type { Backend } from "geoframe/core";
import { boundingBox, boxes } from "./boxes.js";
import { convexHull } from "./convex-hull.js";
import { dissolve } from "./dissolve/dissolve.js";
import { GeoArrowGeometry } from "./geometry.js";
import type { GeoArrowColumn } from "./layout.js";
import { mapCoordinates } from "./map-coordinates.js";
import { match } from "./match/match.js";
import { areas, centroids, convexHulls, invalidReasons, lengths } from "./measures.js";
import { prepare } from "./relate/prepare.js";
import { storage } from "./storage.js";

/** The default backend: coordinates and offsets in flat typed arrays, in GeoArrow's layout. */
export const geoarrow: Backend<GeoArrowGeometry, GeoArrowColumn> = defineBackend<
  GeoArrowGeometry,
  GeoArrowColumn
>({
  name: "geoarrow",
  priority: 50,
  isGeometry: (value) => value instanceof GeoArrowGeometry,
  toShape: (geometry) => geometry.shape,
  fromShape: (shape) => new GeoArrowGeometry(shape),
  holds: { z: true, m: true },
  area: ({ shape }) => planarArea(shape),
  length: ({ shape }) => planarLength(shape),
  centroid: ({ shape }) => new GeoArrowGeometry(planarCentroid(shape)),
  convexHull: ({ shape }) => new GeoArrowGeometry(convexHull(shape)),
  prepare,
  storage,
  kernels: {
    boundingBox,
    boxes,
    area: areas,
    length: lengths,
    centroid: centroids,
    convexHull: convexHulls,
    invalidReason: invalidReasons,
    match,
    dissolve,
    mapCoordinates,
  },
});
