import type { OperationMembers } from "geoframe/core";
import { asBoolean, asGeometry, asLine, asNumber, asText, binary, inPlace, unary } from "./calls.js";
import { boundingCircle, inscribedCircle } from "./circles.js";
import { coverageUnion, invalidCoverageEdges, simplifyCoverage } from "./coverage.js";
import type { GeosGeometry } from "./geometry.js";
import { offsetCurve, styledBuffer } from "./offsets.js";
import { difference, symmetricDifference, union, unionGeometry } from "./overlays.js";
import { bufferGeometry, isValid } from "./primitives.js";
import { simplifyGeometry } from "./simplify.js";
import { simplifyPreservingTopology } from "./simplify-topology.js";
import { delaunay, polygonise, voronoi } from "./tilings.js";

const NO_HOLES = 0;
const VALID_OUTPUT = 0;

const concaveHull = unary("_GEOSConcaveHull_r", asGeometry);
const makeValid = unary("_GEOSMakeValid_r", asGeometry);
const merge = unary("_GEOSLineMerge_r", asGeometry);
const mergeDirected = unary("_GEOSLineMergeDirected_r", asGeometry);
const setPrecision = unary("_GEOSGeom_setPrecision_r", asGeometry);
const validity = unary("_GEOSisValidReason_r", asText);

/** Each operation names its C function and the kind of result that it gives. */
export const operations: OperationMembers<GeosGeometry> = {
  unionGeometry,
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
  union,
  difference,
  symmetricDifference,
  shortestLine: binary("_GEOSNearestPoints_r", asLine),
  snap: binary("_GEOSSnap_r", asGeometry),
  pointOnSurface: unary("_GEOSPointOnSurface_r", asGeometry),
  minimumRotatedRectangle: unary("_GEOSMinimumRotatedRectangle_r", asGeometry),
  boundingCircle,
  inscribedCircle,
  voronoi,
  delaunay,
  triangulate: unary("_GEOSConstrainedDelaunayTriangulation_r", asGeometry),
  styledBuffer,
  offsetCurve,
  simplifyPreservingTopology,
  simplifyCoverage,
  invalidCoverageEdges,
  lineMerge: (geometry, directed) => (directed ? mergeDirected : merge)(geometry),
  nodeLines: unary("_GEOSNode_r", asGeometry),
  polygonise,
  buildArea: unary("_GEOSBuildArea_r", asGeometry),
  setPrecision: (geometry, gridSize) => setPrecision(geometry, gridSize, VALID_OUTPUT),
  normalise: inPlace("_GEOSNormalize_r"),
  isSimple: unary("_GEOSisSimple_r", asBoolean),
  invalidReason(geometry) {
    const reason = validity(geometry);
    return reason === "Valid Geometry" ? null : reason;
  },
};
