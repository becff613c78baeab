import { EdgeIndex } from "../edge-index.js";
import { edgesOf } from "../paths.js";
import type { Path } from "../paths.js";
import { chord, coincide, crossing, isOnEdge } from "../sphere.js";
import type { Edge, Vertex } from "../sphere.js";

/**
 * Makes every contact between paths a shared vertex, which then rounds alike in all of them. Vertices that
 * coincide become one object, and a vertex that is on an edge is put into it.
 */
export function node(paths: readonly Path[]): Path[] {
  const merged = new Map<Vertex, Vertex>();
  const all = new EdgeIndex(paths.flat().map((vertex): Edge => [vertex, vertex]));
  const distinct: Edge[] = [];
  for (const place of all.edges) {
    const [vertex] = place;
    if (merged.has(vertex)) continue;
    distinct.push(place);
    for (const i of all.near(place)) {
      const [other] = all.edges[i];
      if (!merged.has(other) && coincide(vertex, other)) merged.set(other, vertex);
    }
  }
  const index = distinct.length === all.edges.length ? all : new EdgeIndex(distinct);
  return paths.map((path) =>
    subdivide(
      path.map((vertex) => merged.get(vertex) ?? vertex),
      (edge) =>
        index
          .near(edge)
          .map((i) => distinct[i][0])
          .filter((vertex) => !edge.includes(vertex) && isOnEdge(edge, vertex))
          .sort((a, b) => chord(edge[0].at, a.at) - chord(edge[0].at, b.at)),
    ),
  );
}

/** The places at which edges cross, each as a path of one vertex. */
export function crossings(paths: readonly Path[]): Path[] {
  const index = new EdgeIndex(paths.flatMap(edgesOf));
  return index.edges.flatMap((edge, i) =>
    index.near(edge).flatMap((j) => {
      const vertex = j > i ? crossing(edge, index.edges[j]) : null;
      return vertex ? [[vertex]] : [];
    }),
  );
}

/** A path with further vertices inside its edges. */
export function subdivide(path: Path, inside: (edge: Edge) => readonly Vertex[]): Path {
  const result = path.slice(0, 1);
  for (let i = 1; i < path.length; i++) {
    if (path[i - 1] !== path[i]) for (const vertex of inside([path[i - 1], path[i]])) result.push(vertex);
    result.push(path[i]);
  }
  return result;
}
