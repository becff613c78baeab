import { lineShape } from "../../geometry/parts.js";
import { allEdges } from "../../geometry/ruler.js";
import type { Edge } from "../../geometry/ruler.js";
import { pointShape } from "../../geometry/shape.js";
import type { Shape } from "../../geometry/shape.js";
import { forEachSequence } from "../../geometry/traverse.js";
import type { Crs } from "../crs.js";
import { geodesicDistance } from "./measures.js";
import { geodesicRuler } from "./ruler.js";

type Run = { readonly crs: Crs };
type Position = readonly [x: number, y: number];

/** Halvings that bring half the globe down to a micrometre. */
const HALVINGS = 45;

const lineThrough = (from: Position, to: Position): Shape => lineShape(Float64Array.of(...from, ...to), "XY");

/** The shortest geodesic from one shape to another. Unless their edges cross, one of its ends is a vertex. */
export function geodesicShortestLine(run: Run, a: Shape, b: Shape): Shape {
  const [ofA, ofB] = [nearestVertex(run, a, b), nearestVertex(run, b, a)];
  const { vertex, distance } = ofA.distance <= ofB.distance ? ofA : ofB;
  if (distance === 0) return lineThrough(vertex, vertex);
  const crossing = geodesicDistance(run, a, b) === 0 ? crossingOf(run, a, b) : null;
  if (crossing) return lineThrough(crossing, crossing);
  return vertex === ofA.vertex
    ? lineThrough(vertex, footOn(run, b, vertex))
    : lineThrough(footOn(run, a, vertex), vertex);
}

function nearestVertex(run: Run, from: Shape, to: Shape): { vertex: Position; distance: number } {
  let best = { vertex: [NaN, NaN] as Position, distance: Infinity };
  forEachSequence(from, (vertices) => {
    for (let i = 0; i < vertices.length && best.distance > 0; i += from.dimensions.length) {
      const distance = geodesicDistance(run, pointShape(vertices[i], vertices[i + 1]), to);
      if (distance < best.distance) best = { vertex: [vertices[i], vertices[i + 1]], distance };
    }
  });
  return best;
}

function footOn({ crs }: Run, shape: Shape, [x, y]: Position): Position {
  let [foot, least]: [Position, number] = [[x, y], Infinity];
  for (const edge of allEdges(geodesicRuler(crs), shape)) {
    const { share, distance } = edge.nearest(x, y);
    if (distance < least) [foot, least] = [edge.at(share), distance];
  }
  return foot;
}

function crossingOf(run: Run, a: Shape, b: Shape): Position | null {
  const meets = (edge: Edge, from: number, to: number): boolean =>
    geodesicDistance(run, lineThrough(edge.at(from), edge.at(to)), b) === 0;
  const edge = allEdges(geodesicRuler(run.crs), a).find((each) => meets(each, 0, 1));
  if (!edge) return null;
  let [from, to] = [0, 1];
  for (let round = 0; round < HALVINGS; round++) {
    const middle = (from + to) / 2;
    if (meets(edge, from, middle)) to = middle;
    else from = middle;
  }
  return edge.at(from);
}
