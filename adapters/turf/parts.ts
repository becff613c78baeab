import type { Geometry, Position } from "geojson";

/** The positions of a point or multipoint, or `undefined` for any other type. */
export function pointsOf(geometry: Geometry): Position[] | undefined {
  if (geometry.type === "Point") return geometry.coordinates.length > 0 ? [geometry.coordinates] : [];
  return geometry.type === "MultiPoint" ? geometry.coordinates.filter(isFilled) : undefined;
}

/** The lines of a line or multiline that are not empty, or `undefined` for any other type. */
export function linesOf(geometry: Geometry): Position[][] | undefined {
  if (geometry.type === "LineString") return [geometry.coordinates].filter(isFilled);
  return geometry.type === "MultiLineString" ? geometry.coordinates.filter(isFilled) : undefined;
}

/** The polygons of a polygon or multipolygon that are not empty, or `undefined` for any other type. */
export function polygonsOf(geometry: Geometry): Position[][][] | undefined {
  if (geometry.type !== "Polygon" && geometry.type !== "MultiPolygon") return undefined;
  const polygons = geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates;
  return polygons.map((rings) => rings.filter(isFilled)).filter(isFilled);
}

/** Every position, at any depth. */
export function positionsOf(geometry: Geometry): Position[] {
  if (geometry.type === "GeometryCollection") return geometry.geometries.flatMap(positionsOf);
  return pointsOf(geometry) ?? linesOf(geometry)?.flat() ?? polygonsOf(geometry)?.flat(2) ?? [];
}

export function hasElevation(geometry: Geometry): boolean {
  return positionsOf(geometry).some((position) => position.length > 2);
}

function isFilled(items: readonly unknown[]): boolean {
  return items.length > 0;
}
