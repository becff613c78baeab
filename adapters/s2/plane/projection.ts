import { vertexAt } from "../sphere.js";
import type { Vector, Vertex } from "../sphere.js";

export type Position = readonly [u: number, v: number];

/** A map of the sphere on a plane that touches it. Anticlockwise stays anticlockwise. */
export interface Projection {
  forward(vertex: Vertex): Position;
  inverse(position: Position): Vertex;
}

/** Draws great circles straight, and shows the hemisphere about `centre`. */
export function gnomonic(centre: Vector): Projection {
  return perspective(centre, 0, () => 1);
}

/** Shows the whole sphere but for `pole`, and draws great circles as arcs. */
export function stereographic(pole: Vector): Projection {
  return perspective(pole.mul(-1), 1, (squaredRadius) => (1 - squaredRadius) / 2);
}

/** The view from `depth` behind the sphere's centre. `height` undoes it, along the line of sight. */
function perspective(centre: Vector, depth: number, height: (squaredRadius: number) => number): Projection {
  const east = centre.ortho();
  const north = centre.cross(east);
  return {
    forward({ at }) {
      const distance = at.dot(centre) + depth;
      return [at.dot(east) / distance, at.dot(north) / distance];
    },
    inverse: ([u, v]) => vertexAt(centre.mul(height(u * u + v * v)).add(east.mul(u).add(north.mul(v)))),
  };
}
