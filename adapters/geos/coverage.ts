import { GeoframeError, simpleParts } from "geoframe/core";
import type { PolygonShape } from "geoframe/core";
import { aggregate, asGeometry } from "./calls.js";
import { GeosGeometry } from "./geometry.js";
import { countOuterEdges } from "./outer-edges.js";
import { isValid } from "./primitives.js";

const dissolve = aggregate("_GEOSCoverageUnion_r", asGeometry);

/**
 * GEOS drops shared edges and trusts that the rest make a polygon, so its answer is checked here.
 * When edges cancel only in opposite pairs, those that are left wind around each point once for each
 * input that covers it. If they are just the edges of a valid result, no point is covered twice.
 */
export function coverageUnion(geometries: readonly GeosGeometry[]): GeosGeometry | undefined {
  const polygons = polygonsOf(geometries);
  const outerEdges = polygons && countOuterEdges(polygons);
  if (!polygons || !outerEdges) return undefined;
  let union: GeosGeometry;
  try {
    union = dissolve(polygons.map((polygon) => new GeosGeometry(polygon)));
  } catch (error) {
    if (error instanceof GeoframeError && error.code !== "limit") return undefined;
    throw error;
  }
  const result = polygonsOf([union]);
  return result && countOuterEdges(result) === outerEdges && isValid(union) ? union : undefined;
}

function polygonsOf(geometries: readonly GeosGeometry[]): PolygonShape[] | undefined {
  const parts = geometries.flatMap(({ shape }) => simpleParts(shape));
  return parts.every((part) => part.type === "Polygon") ? parts : undefined;
}
