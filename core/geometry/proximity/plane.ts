import { orient2d } from "robust-predicates";
import { isBackwards, MAP_X, MAP_Y } from "./space.js";
import type { Space } from "./space.js";

/** Keeps rounding in a box's gap from hiding an edge at exactly the distance sought. */
const ROUNDING = 1 + 1e-9;

function side(points: Float64Array, p: number, edges: Float64Array, a: number, b: number): number {
  return orient2d(points[p], points[p + 1], edges[b], edges[b + 1], edges[a], edges[a + 1]);
}

function gap(points: Float64Array, p: number, edges: Float64Array, from: number, to: number): number {
  const a = isBackwards(edges, from, to) ? to : from;
  const b = from + to - a;
  const run = edges[b] - edges[a];
  const rise = edges[b + 1] - edges[a + 1];
  const dx = points[p] - edges[a];
  const dy = points[p + 1] - edges[a + 1];
  const along = dx * run + dy * rise;
  if (along <= 0) return Math.sqrt(dx * dx + dy * dy);
  const squared = run * run + rise * rise;
  if (along >= squared) return Math.sqrt((points[p] - edges[b]) ** 2 + (points[p + 1] - edges[b + 1]) ** 2);
  if (run === 0 || rise === 0) return Math.abs(run === 0 ? dx : dy);
  return Math.abs(side(points, p, edges, a, b)) / Math.sqrt(squared);
}

/** Straight edges, and distances in the units of the coordinates. */
export const PLANE: Space = {
  flat: true,
  extremes: new Float64Array(0),
  trace: (part) => ({
    paths: part.type === "Polygon" ? part.rings : [part.coordinates],
    stride: part.dimensions.length,
    holdsTop: false,
  }),
  place(vertices, at, x, y) {
    vertices[at] = vertices[at + MAP_X] = x;
    vertices[at + 1] = vertices[at + MAP_Y] = y;
    vertices[at + 2] = 0;
  },
  sag: () => 0,
  wraps: () => false,
  gap,
  side,
  passesAbove: (points, p, edges, a, b) => side(points, p, edges, a, b) < 0 === edges[a] < edges[b],
  measure: gap,
  widestGap: (distance) => distance * ROUNDING,
  longestDistance: (width) => width,
};
