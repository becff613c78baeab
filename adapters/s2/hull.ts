import type { Shape } from "geoframe/core";
import { coordinatesOf, pathOf } from "./paths.js";
import { isOnEdge } from "./sphere.js";

/** Drops from a convex hull the corners that only rounding made, where vertices share a great circle. */
export function withTrueCorners(hull: Shape): Shape {
  if (hull.type !== "Polygon") return hull;
  const { dimensions } = hull;
  const ring = pathOf(hull.rings[0], dimensions).slice(0, -1);
  const corners = ring.slice(0, 0);
  ring.forEach((vertex, i) => {
    const before = corners.at(-1) ?? ring[ring.length - 1];
    if (!isOnEdge([before, ring[i + 1] ?? corners[0]], vertex)) corners.push(vertex);
  });
  return corners.length < 3
    ? { type: "LineString", dimensions, coordinates: coordinatesOf(corners, dimensions) }
    : { type: "Polygon", dimensions, rings: [coordinatesOf([...corners, corners[0]], dimensions)] };
}
