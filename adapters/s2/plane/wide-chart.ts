import Flatbush from "flatbush";
import { GeoframeError } from "geoframe/core";
import type { Shape } from "geoframe/core";
import { orient2d } from "robust-predicates";
import type { Figure } from "../figure.js";
import { pathOf } from "../paths.js";
import type { Path } from "../paths.js";
import { loopOf, pointOf } from "../regions.js";
import { between, chord, DEGREE, leftOf, vertexOf } from "../sphere.js";
import type { Edge, Vertex } from "../sphere.js";
import type { Chart } from "./chart.js";
import { crossings, node, subdivide } from "./node.js";
import { stereographic } from "./projection.js";
import type { Projection } from "./projection.js";
import { placeOf, withoutBends } from "./unbend.js";

/** How many evenly spread places are tried as the one that the projection leaves out. */
const POLES = 500;
const GOLDEN_ANGLE = 180 * (3 - Math.sqrt(5));

/** Long edges that run very close together need bends without end, so there is a limit. */
const MAX_BENDS = 100_000;
const MAX_ROUNDS = 64;

/**
 * A chart of figures that no hemisphere holds. All crossings are found on the sphere. Then edges are bent
 * until each is on the same side of every vertex in a stereographic projection as it is on the sphere.
 */
export function wideChart(figures: readonly Figure[]): Chart {
  const pole = poleOutside(figures);
  const projection = stereographic(pole.at);
  const given = figures.flatMap((figure) => figure.paths);
  let paths = node([...given, ...crossings(given)]).slice(0, given.length);
  const bends = new Set<string>();
  for (let round = 0; round < MAX_ROUNDS && bends.size < MAX_BENDS; round++) {
    const isTrue = chordTest(paths, projection, pole);
    // Paths that share an edge share its bend, whichever way they run.
    const made = new Map<string, Vertex>();
    paths = paths.map((path) =>
      subdivide(path, (edge) => {
        if (isTrue(edge)) return [];
        const middle = between(edge, 0.5);
        const key = placeOf(middle);
        const bend = made.get(key) ?? middle;
        made.set(key, bend);
        bends.add(key);
        return [bend];
      }),
    );
    if (made.size === 0)
      return { paths, projection, finish: (result) => withShells(withoutBends(result, bends), pole) };
  }
  throw tooWide("have long edges that all but coincide");
}

function tooWide(fault: string): GeoframeError {
  return new GeoframeError(
    "unsupported",
    `the geometries fit in no hemisphere, and ${fault}. Work on smaller pieces of them.`,
  );
}

function poleOutside(figures: readonly Figure[]): Vertex {
  const shells = figures.flatMap(({ polygons }) => polygons.map(([shell]) => shell));
  for (let i = 0; i < POLES; i++) {
    // A stride that is prime to the count visits every latitude, but not in order.
    const step = (i * 193 + 97) % POLES;
    const pole = vertexOf(step * GOLDEN_ANGLE, Math.asin((2 * step + 1) / POLES - 1) / DEGREE);
    if (
      shells.some((shell) => shell.bound.containsPoint(pointOf(pole)) && shell.containsPoint(pointOf(pole)))
    )
      continue;
    if (figures.every(({ paths }) => paths.flat().every(({ at }) => chord(at, pole.at) > 1e-3))) return pole;
  }
  throw tooWide("leave almost none of the sphere uncovered");
}

/** Tests whether a straight line can stand for an edge: no vertex is between it and the edge's arc. */
function chordTest(paths: readonly Path[], projection: Projection, pole: Vertex): (edge: Edge) => boolean {
  const vertices = [...new Set(paths.flat())];
  const positions = vertices.map(projection.forward);
  const tree = new Flatbush(vertices.length);
  for (const [u, v] of positions) tree.add(u, v, u, v);
  tree.finish();
  return (edge) => {
    // Away from the pole an arc is less than a half circle, and so is inside the circle on its chord.
    if (edge.some(({ at }) => 2 * chord(edge[0].at, edge[1].at) > chord(at, pole.at))) return false;
    const [a, b] = edge.map(projection.forward);
    const [u, v] = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
    const radius = Math.hypot(a[0] - b[0], a[1] - b[1]) / 2;
    return tree.search(u - radius, v - radius, u + radius, v + radius).every((i) => {
      const p = positions[i];
      if (edge.includes(vertices[i]) || Math.hypot(p[0] - u, p[1] - v) > radius) return true;
      // orient2d is negative for a turn to the left.
      return orient2d(...a, ...b, ...p) * leftOf(edge, vertices[i]) < 0;
    });
  };
}

/** In the plane a shell is the ring that faces the pole. On the sphere its smaller side must hold the rest. */
function withShells(shape: Shape, pole: Vertex): Shape {
  if ("parts" in shape)
    return { ...shape, parts: shape.parts.map((part) => withShells(part, pole)) } as Shape;
  if (shape.type !== "Polygon") return shape;
  const holdsPole = (ring: Float64Array): boolean =>
    loopOf(pathOf(ring, shape.dimensions)).bruteForceContainsPoint(pointOf(pole));
  if (!shape.rings.slice(0, 1).some(holdsPole)) return shape;
  const shell = shape.rings.slice(1).find(holdsPole);
  if (!shell) throw tooWide("make a polygon whose shell would enclose over half of the sphere");
  return { ...shape, rings: [shell, ...shape.rings.filter((ring) => ring !== shell)] };
}
