import { emptyShape, GeoframeError, isEmptyShape, simpleParts } from "geoframe/core";
import type { PolygonShape, Shape } from "geoframe/core";
import { build } from "./build.js";
import { aggregate, asGeometry } from "./calls.js";
import { GeosGeometry } from "./geometry.js";
import { consume } from "./lifetime.js";
import { countOuterEdges } from "./outer-edges.js";
import { isValid } from "./primitives.js";
import { context, truth, wasm, withBuffer } from "./runtime.js";
import type { Pointer } from "./runtime.js";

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

/** GEOS wants a collection, and answers for each of its members in turn. */
function onMembers({ shape }: GeosGeometry, call: (collection: Pointer) => Pointer): GeosGeometry {
  const members: readonly Shape[] = "parts" in shape ? shape.parts : [shape];
  const parts = members.filter((member) => !isEmptyShape(member));
  const result = consume(
    build({ type: "GeometryCollection", dimensions: shape.dimensions, parts }),
    (collection) => asGeometry(() => call(collection)),
  ).shape as Extract<Shape, { type: "GeometryCollection" }>;
  let next = 0;
  const answerFor = (member: Shape): Shape =>
    isEmptyShape(member) ? emptyShape(member.type, result.dimensions) : result.parts[next++];
  return new GeosGeometry({ ...result, parts: members.map(answerFor) });
}

export function simplifyCoverage(
  geometry: GeosGeometry,
  tolerance: number,
  keepBoundary: boolean,
): GeosGeometry {
  return onMembers(geometry, (collection) =>
    wasm._GEOSCoverageSimplifyVW_r(context, collection, tolerance, Number(keepBoundary)),
  );
}

export function invalidCoverageEdges(geometry: GeosGeometry): GeosGeometry {
  const gapWidth = 0;
  return onMembers(geometry, (collection) =>
    withBuffer(4, (edges) => {
      truth(wasm._GEOSCoverageIsValid_r(context, collection, gapWidth, edges));
      return wasm.HEAPU32[edges / 4];
    }),
  );
}
