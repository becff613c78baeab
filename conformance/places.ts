import type { Shape } from "../core/geometry/shape.js";
import { mapSequences } from "../core/geometry/traverse.js";
import { figureOf, isOn, samePlace } from "./reference/figure.js";
import type { Vertex } from "./reference/figure.js";

/** Where a backend is shown the kit's shapes, which are all drawn in a plane. */
export interface Place {
  lift(shape: Shape): Shape;
  flatten(shape: Shape): Shape;
}

export const PLANE: Place = { lift: (shape) => shape, flatten: (shape) => shape };

const RADIANS = Math.PI / 180;

/**
 * The plane that touches the sphere at a point, seen from the sphere's centre. Straight lines become great
 * circles, so planar answers about what meets what hold on the sphere too. `unit` is in radii.
 */
function gnomonic(longitude: number, latitude: number, unit: number): Place {
  const [sine, cosine] = [Math.sin(latitude * RADIANS), Math.cos(latitude * RADIANS)];
  return {
    lift: moving(([x, y]) => {
      const [out, east, up] = [cosine - y * unit * sine, x * unit, sine + y * unit * cosine];
      const turned = longitude + Math.atan2(east, out) / RADIANS;
      return [turned - 360 * Math.round(turned / 360), Math.atan2(up, Math.hypot(out, east)) / RADIANS];
    }),
    flatten: moving(([x, y]) => {
      const [turn, radius, up] = [(x - longitude) * RADIANS, Math.cos(y * RADIANS), Math.sin(y * RADIANS)];
      const [out, east] = [radius * Math.cos(turn), radius * Math.sin(turn)];
      const scale = unit * (out * cosine + up * sine);
      return [east / scale, (up * cosine - out * sine) / scale];
    }),
  };
}

function moving(move: (vertex: Vertex) => Vertex): (shape: Shape) => Shape {
  return (shape) =>
    mapSequences(shape, (run) => {
      const moved = run.slice();
      for (let i = 0; i < run.length; i += shape.dimensions.length) moved.set(move([run[i], run[i + 1]]), i);
      return moved;
    });
}

/** Shapes thousands of kilometres wide: at middle latitudes, across the antimeridian and over each pole. */
export const WIDE_PATCHES: readonly Place[] = [
  gnomonic(10.3, 45.7, 0.06),
  gnomonic(179.3, -20.1, 0.06),
  gnomonic(33.1, 88.7, 0.06),
  gnomonic(-101.9, -88.3, 0.06),
];

/** The same places, with shapes so small that measures on the sphere are proportional to those in the plane. */
export const SMALL_PATCHES: readonly Place[] = [
  gnomonic(10.3, 45.7, 1e-4),
  gnomonic(179.997, -20.1, 1e-4),
  gnomonic(33.1, 89.996, 1e-4),
];

/** False when a vertex lies inside an edge. Rounding would put it to one side of the great circle or the other. */
export function survivesLifting(shapes: readonly Shape[]): boolean {
  const figures = shapes.map(figureOf);
  const vertices = figures.flatMap((figure) => figure.vertices);
  const isInside = (vertex: Vertex, edge: readonly [Vertex, Vertex]): boolean =>
    isOn(vertex, edge) && !edge.some((end) => samePlace(end, vertex));
  return figures.every(({ edges }) =>
    edges.every((edge) => !vertices.some((vertex) => isInside(vertex, edge))),
  );
}
