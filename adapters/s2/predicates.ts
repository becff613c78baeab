import { figureOf } from "./figure.js";
import type { Figure } from "./figure.js";
import type { S2Geometry } from "./geometry.js";
import { edgesOf } from "./paths.js";
import { crossing, isOnEdge } from "./sphere.js";
import type { Edge } from "./sphere.js";

/** Unlike S2's own test, this counts a shared border or vertex. */
export function intersects(first: S2Geometry, second: S2Geometry): boolean {
  const [a, b] = [figureOf(first), figureOf(second)];
  const size = ({ paths }: Figure): number => paths.reduce((count, path) => count + path.length, 0);
  const [small, large] = size(a) < size(b) ? [a, b] : [b, a];
  return hasPathIn(small, large) || outlinesMeet(small, large) || hasPathIn(large, small);
}

function hasPathIn(inner: Figure, outer: Figure): boolean {
  return outer.polygons.length > 0 && inner.paths.some((path) => path.length > 0 && outer.surrounds(path[0]));
}

function outlinesMeet({ paths }: Figure, { index }: Figure): boolean {
  return paths.some((path) =>
    edgesOf(path).some((edge) => index.near(edge).some((i) => edgesMeet(edge, index.edges[i]))),
  );
}

function edgesMeet(a: Edge, b: Edge): boolean {
  return a.some((end) => isOnEdge(b, end)) || b.some((end) => isOnEdge(a, end)) || crossing(a, b) !== null;
}

const isArea = ({ shape }: S2Geometry): boolean => shape.type === "Polygon" || shape.type === "MultiPolygon";

/** The matrix of a point and an area, in either order. It declines other pairs. */
export function relate(a: S2Geometry, b: S2Geometry): string | undefined {
  if (a.shape.type === "Point" && isArea(b)) return relateToArea(a, b);
  const matrix = b.shape.type === "Point" && isArea(a) ? relateToArea(b, a) : undefined;
  return matrix && [0, 3, 6, 1, 4, 7, 2, 5, 8].map((cell) => matrix[cell]).join("");
}

function relateToArea(point: S2Geometry, area: S2Geometry): string | undefined {
  const [[vertex]] = figureOf(point).paths;
  const figure = figureOf(area);
  if (!figure.passesThrough(vertex)) return figure.surrounds(vertex) ? "0FFFFF212" : "FF0FFF212";
  // Where an area was cut at the antimeridian, the edges of the cut are inside it.
  return Math.abs(vertex.x) === 180 && area.shape.type === "MultiPolygon" ? undefined : "F0FFFF212";
}
