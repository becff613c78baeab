import { predicateFromMatrix } from "../../core/backend/predicates.js";
import type { PredicateName } from "../../core/backend/predicates.js";
import { mergeBoxes, shapeBox } from "../../core/geometry/box.js";
import { isEmptyShape } from "../../core/geometry/shape.js";
import type { Shape } from "../../core/geometry/shape.js";
import { mapSequences, withDimensions } from "../../core/geometry/traverse.js";
import { along, edgesOf, figureOf, fractionNearest, gap, isEnclosed, isOn, samePlace } from "./figure.js";
import type { Edge, Figure, Vertex } from "./figure.js";

/** A point that stands for a node, an edge or a face of the drawing that some shapes make together. */
export interface Witness {
  readonly at: Vertex;
  readonly dimension: 0 | 1 | 2;
}

/** How far from an edge a face is sampled. */
const BESIDE = 1e-7;
const [INTERIOR, BOUNDARY, EXTERIOR] = [0, 1, 2];

/** At least one witness of every node, edge and face. What holds at the witnesses holds everywhere. */
export function witnesses(shapes: readonly Shape[]): Witness[] {
  const figures = shapes.map(figureOf);
  const vertices = figures.flatMap((figure) => figure.vertices);
  const edges = figures.flatMap((figure) => figure.edges);
  const found = vertices.map((at): Witness => ({ at, dimension: 0 }));
  for (const edge of edges) {
    const nodes = [...vertices, ...edges.flatMap((other) => crossing(edge, other))]
      .filter((node) => isOn(node, edge))
      .sort((a, b) => fractionNearest(a, edge) - fractionNearest(b, edge));
    const scale = BESIDE / gap(...edge);
    const [dx, dy] = [(edge[0][1] - edge[1][1]) * scale, (edge[1][0] - edge[0][0]) * scale];
    for (const piece of edgesOf(nodes)) {
      const [x, y] = along(piece, 0.5);
      found.push({ at: piece[0], dimension: 0 }, { at: [x, y], dimension: 1 });
      found.push({ at: [x + dx, y + dy], dimension: 2 }, { at: [x - dx, y - dy], dimension: 2 });
    }
  }
  return found;
}

function crossing(edge: Edge, other: Edge): Vertex[] {
  const [[x0, y0], [x1, y1]] = other;
  const [before, after] = edge.map(([x, y]) => (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0));
  if (before * after >= 0) return [];
  const node = along(edge, before / (before - after));
  return isOn(node, other) ? [node] : [];
}

function locate(vertex: Vertex, { points, lines, areas, edges }: Figure): number {
  if (areas.some((area) => area.some((edge) => isOn(vertex, edge)))) return BOUNDARY;
  if (areas.some((area) => isEnclosed(vertex, area))) return INTERIOR;
  // The boundary of lines is the ends that occur an odd number of times.
  const ends = lines.flatMap((line) => [line[0], line[line.length - 1]]);
  if (ends.filter((end) => samePlace(end, vertex)).length % 2 === 1) return BOUNDARY;
  const met = edges.some((edge) => isOn(vertex, edge)) || points.some((point) => samePlace(point, vertex));
  return met ? INTERIOR : EXTERIOR;
}

/** Brings samples of any size to the size of the grid, which the tolerances suit. */
function atGridSize(a: Shape, b: Shape): Shape[] {
  const { xmin = 0, ymin = 0, xmax = 0, ymax = 0 } = mergeBoxes(shapeBox(a), shapeBox(b)) ?? {};
  const scale = 2 ** Math.round(Math.log2(8 / (Math.max(xmax - xmin, ymax - ymin) || 8)));
  const move = (run: Float64Array): Float64Array =>
    run.map((value, i) => (value - (i % 2 ? ymin : xmin)) * scale);
  return [a, b].map((shape) => mapSequences(withDimensions(shape, "XY"), move));
}

const matrices = new WeakMap<Shape, WeakMap<Shape, string>>();

/** The DE-9IM matrix of two valid shapes. Of a collection it only tells truly whether they meet. */
export function relate(a: Shape, b: Shape): string {
  const known = matrices.get(a) ?? new WeakMap<Shape, string>();
  let matrix = known.get(b);
  if (matrix !== undefined) return matrix;
  const shapes = atGridSize(a, b);
  const cells = [-1, -1, -1, -1, -1, -1, -1, -1, 2];
  for (const { at, dimension } of witnesses(shapes)) {
    const [row, column] = shapes.map((shape) => locate(at, figureOf(shape)));
    cells[3 * row + column] = Math.max(cells[3 * row + column], dimension);
  }
  matrix = cells.map((cell) => (cell < 0 ? "F" : cell)).join("");
  matrices.set(a, known.set(b, matrix));
  return matrix;
}

export function satisfies(predicate: PredicateName, a: Shape, b: Shape): boolean {
  if (isEmptyShape(a) || isEmptyShape(b)) return predicate === "disjoint";
  return predicateFromMatrix(predicate, relate(a, b));
}
