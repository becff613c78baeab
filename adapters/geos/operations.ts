import type { OperationMembers } from "geoframe/core";
import { aggregate, asGeometry, asLine, asNumber, asText, binary, unary } from "./calls.js";
import { coverageUnion } from "./coverage.js";
import type { GeosGeometry } from "./geometry.js";
import { bufferGeometry, isValid } from "./primitives.js";
import { simplifyGeometry } from "./simplify.js";

const NO_HOLES = 0;

const concaveHull = unary("_GEOSConcaveHull_r", asGeometry);
const makeValid = unary("_GEOSMakeValid_r", asGeometry);
const validity = unary("_GEOSisValidReason_r", asText);

/** Each operation names its C function and the kind of result that it gives. */
export const operations: OperationMembers<GeosGeometry> = {
  unionGeometry: aggregate("_GEOSUnaryUnion_r", asGeometry),
  coverageUnion,
  simplifyGeometry,
  bufferGeometry,
  centroid: unary("_GEOSGetCentroid_r", asGeometry),
  convexHull: unary("_GEOSConvexHull_r", asGeometry),
  concaveHull: (geometry, ratio) => concaveHull(geometry, ratio, NO_HOLES),
  makeValid: (geometry) => (isValid(geometry) ? geometry : makeValid(geometry)),
  area: unary("_GEOSArea_r", asNumber),
  length: unary("_GEOSLength_r", asNumber),
  distance: binary("_GEOSDistance_r", asNumber),
  intersection: binary("_GEOSIntersection_r", asGeometry),
  union: binary("_GEOSUnion_r", asGeometry),
  difference: binary("_GEOSDifference_r", asGeometry),
  symmetricDifference: binary("_GEOSSymDifference_r", asGeometry),
  shortestLine: binary("_GEOSNearestPoints_r", asLine),
  invalidReason(geometry) {
    const reason = validity(geometry);
    return reason === "Valid Geometry" ? null : reason;
  },
};
