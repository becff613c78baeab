import { centerOfMass } from "@turf/center-of-mass";
import { centroid as meanOfVertices } from "@turf/centroid";
import { convex } from "@turf/convex";
import { feature, featureCollection } from "@turf/helpers";
import { union as unionOfFeatures } from "@turf/union";
import { insertVertices, invalidReason, readGeoJSON, writeGeoJSON } from "geoframe/core";
import type { Geometry, Polygon, Position } from "geojson";
import { orient2d } from "robust-predicates";
import { hasElevation, pointsOf, polygonsOf, positionsOf } from "./parts.js";

export function isValid(geometry: Geometry): boolean {
  return invalidReason(readGeoJSON(geometry)) === null;
}

/** The union of polygons. Turf has none for points or lines, and drops Z. */
export function union(geometries: readonly Geometry[]): Geometry | undefined {
  const areas = geometries.map(polygonsOf);
  if (!areas.every((area) => area !== undefined) || geometries.some(hasElevation)) return undefined;
  const polygons = areas.flat().map((coordinates): Polygon => ({ type: "Polygon", coordinates }));
  if (polygons.length < 2) return polygons[0];
  try {
    const result = unionOfFeatures(featureCollection(polygons.map((polygon) => feature(polygon))))?.geometry;
    // Turf works in decimals, and rounding them to doubles can make edges cross.
    if (!result || !isValid(result)) return undefined;
    // Turf drops a vertex in line with its neighbours, which changes measures on the ellipsoid.
    const rings = areas.flat(2).map((ring) => Float64Array.from(ring.flat()));
    return writeGeoJSON(insertVertices(readGeoJSON(result), rings));
  } catch {
    // Its sweep gives up on some nearly coincident edges.
    return undefined;
  }
}

/** Turf is right for points, and for one valid ring. It takes no account of holes, parts or lengths. */
export function centroid(geometry: Geometry): Geometry | undefined {
  const points = pointsOf(geometry);
  if (points !== undefined) return meanOfVertices({ type: "MultiPoint", coordinates: points }).geometry;
  const rings = polygonsOf(geometry)?.flat();
  if (rings?.length !== 1 || !isValid(geometry)) return undefined;
  return centerOfMass({ type: "Polygon", coordinates: rings }).geometry;
}

/** Declines Z, which Turf drops, and a hull that is a point or a line, for which it gives nothing. */
export function convexHull(geometry: Geometry): Geometry | undefined {
  if (hasElevation(geometry)) return undefined;
  const positions = geometry.type === "Polygon" ? geometry.coordinates[0] : positionsOf(geometry);
  // Turf can put a repeated vertex in the hull twice.
  const distinct = new Map(positions.map((position) => [String(position), position]));
  const hull = convex({ type: "MultiPoint", coordinates: [...distinct.values()] })?.geometry;
  if (hull === undefined) return undefined;
  // Other engines start from the lowest vertex, and simplifying a ring depends on where it starts.
  const ring = hull.coordinates[0].slice(1);
  const turnsRight = ([x, y]: Position, i: number): boolean => {
    const [before, after] = [ring[(i || ring.length) - 1], ring[(i + 1) % ring.length]];
    return orient2d(before[0], before[1], x, y, after[0], after[1]) > 0;
  };
  if (!ring.every(turnsRight)) return undefined;
  const start = ring.reduce(
    (best, [x, y], i) => ((y - ring[best][1] || x - ring[best][0]) < 0 ? i : best),
    0,
  );
  return { type: "Polygon", coordinates: [[...ring.slice(start), ...ring.slice(0, start + 1)]] };
}
