// The kit's own geometry: slow, plain, and shared with no engine. It is right for shapes on a small grid.
import { isEmptyShape } from "../../core/geometry/shape.js";
import type { Shape } from "../../core/geometry/shape.js";
import { simpleParts } from "../../core/geometry/traverse.js";

export type Vertex = [x: number, y: number];
export type Edge = readonly [Vertex, Vertex];

/** A shape in XY, taken apart. */
export interface Figure {
  readonly points: Vertex[];
  readonly lines: Vertex[][];
  /** The edges of each polygon, holes included. */
  readonly areas: Edge[][];
  readonly vertices: Vertex[];
  readonly edges: Edge[];
}

/** Nearer than this is the same place. It is far above rounding, and far below any gap on the grid. */
const NEAR = 1e-9;

const figures = new WeakMap<Shape, Figure>();

export function figureOf(shape: Shape): Figure {
  const known = figures.get(shape);
  if (known) return known;
  const stride = shape.dimensions.length;
  const path = (run: Float64Array): Vertex[] =>
    Array.from({ length: run.length / stride }, (_, i) => [run[i * stride], run[i * stride + 1]]);
  const parts = simpleParts(shape).filter((part) => !isEmptyShape(part));
  const points = parts.flatMap((part) => (part.type === "Point" ? path(part.coordinates) : []));
  const lines = parts.flatMap((part) => (part.type === "LineString" ? [path(part.coordinates)] : []));
  const polygons = parts.flatMap((part) => (part.type === "Polygon" ? [part.rings.map(path)] : []));
  const areas = polygons.map((rings) => rings.flatMap(edgesOf));
  const vertices = [...points, ...lines.flat(), ...polygons.flat(2)];
  const figure = { points, lines, areas, vertices, edges: [...lines.flatMap(edgesOf), ...areas.flat()] };
  figures.set(shape, figure);
  return figure;
}

export const verticesOf = (shape: Shape): Vertex[] => figureOf(shape).vertices;

export const gap = (a: Vertex, b: Vertex): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

export const samePlace = (a: Vertex, b: Vertex): boolean => gap(a, b) < NEAR;

export const isOn = (vertex: Vertex, edge: Edge): boolean => gapToEdge(vertex, edge) < NEAR;

export function edgesOf(path: readonly Vertex[]): Edge[] {
  return path.slice(1).flatMap((to, i): Edge[] => (samePlace(path[i], to) ? [] : [[path[i], to]]));
}

export function along([from, to]: Edge, fraction: number): Vertex {
  return [from[0] + fraction * (to[0] - from[0]), from[1] + fraction * (to[1] - from[1])];
}

/** How far along an edge its nearest point to a vertex is, from 0 to 1. */
export function fractionNearest(vertex: Vertex, [from, to]: Edge): number {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const fraction = ((vertex[0] - from[0]) * dx + (vertex[1] - from[1]) * dy) / (dx * dx + dy * dy);
  return Math.min(1, Math.max(0, fraction));
}

export function gapToEdge(vertex: Vertex, edge: Edge): number {
  return gap(vertex, along(edge, fractionNearest(vertex, edge)));
}

/** Whether a vertex is inside some rings, by the even-odd rule. */
export function isEnclosed([x, y]: Vertex, edges: readonly Edge[]): boolean {
  let inside = false;
  for (const [[x0, y0], [x1, y1]] of edges)
    if (y0 > y !== y1 > y && x < x0 + ((y - y0) / (y1 - y0)) * (x1 - x0)) inside = !inside;
  return inside;
}

/** The distance from a vertex to the nearest point of a shape. */
export function gapTo(vertex: Vertex, shape: Shape): number {
  const { areas, vertices, edges } = figureOf(shape);
  if (areas.some((area) => isEnclosed(vertex, area))) return 0;
  let least = Infinity;
  for (const other of vertices) least = Math.min(least, gap(vertex, other));
  for (const edge of edges) least = Math.min(least, gapToEdge(vertex, edge));
  return least;
}

export const holds = (shape: Shape, vertex: Vertex): boolean => gapTo(vertex, shape) < NEAR;
