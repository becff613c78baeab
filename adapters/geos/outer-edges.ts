import type { PolygonShape } from "geoframe/core";

/**
 * Counts the edges that have a polygon on one side only.
 * Gives `undefined` if some edge has two polygons on the same side, which is an overlap.
 */
export function countOuterEdges(polygons: readonly PolygonShape[]): number | undefined {
  const edges = directedEdges(polygons);
  const words = new Int32Array(edges.buffer);
  // An open-addressed table of positions in `edges`, at most half full.
  const table = new Int32Array(2 ** Math.ceil(Math.log2(edges.length / 2 + 2))).fill(-1);
  const mask = table.length - 1;
  let outer = 0;
  for (let edge = 0; edge < edges.length; edge += 4) {
    // The sum is the same in both directions, so an edge meets its reverse along the probe.
    let slot = (hashVertex(words, 2 * edge) + hashVertex(words, 2 * edge + 4)) & mask;
    outer++;
    for (; table[slot] >= 0; slot = (slot + 1) & mask) {
      const other = table[slot];
      if (sameVertex(edges, edge, other) && sameVertex(edges, edge + 2, other + 2)) return undefined;
      if (sameVertex(edges, edge, other + 2) && sameVertex(edges, edge + 2, other)) outer -= 2;
    }
    table[slot] = edge;
  }
  return outer;
}

/** The x and y of each edge's start and end, running with the polygon on its left. */
function directedEdges(polygons: readonly PolygonShape[]): Float64Array {
  let most = 0;
  for (const { rings } of polygons) for (const ring of rings) most += 2 * ring.length;
  const edges = new Float64Array(most);
  let length = 0;
  for (const { rings, dimensions } of polygons) {
    const stride = dimensions.length;
    rings.forEach((ring, position) => {
      const forward = isAnticlockwise(ring, stride) === (position === 0);
      for (let i = stride; i < ring.length; i += stride) {
        if (sameVertex(ring, i - stride, i)) continue;
        const from = forward ? i - stride : i;
        const to = forward ? i : i - stride;
        // Adding zero turns -0 into 0, so that equal numbers hash alike.
        edges[length++] = ring[from] + 0;
        edges[length++] = ring[from + 1] + 0;
        edges[length++] = ring[to] + 0;
        edges[length++] = ring[to + 1] + 0;
      }
    });
  }
  return edges.subarray(0, length);
}

function isAnticlockwise(ring: Float64Array, stride: number): boolean {
  const [x, y] = [ring[0], ring[1]];
  let twiceArea = 0;
  for (let i = stride; i < ring.length; i += stride) {
    twiceArea += (ring[i - stride] - x) * (ring[i + 1] - y) - (ring[i] - x) * (ring[i - stride + 1] - y);
  }
  return twiceArea > 0;
}

function sameVertex(coordinates: Float64Array, a: number, b: number): boolean {
  return coordinates[a] === coordinates[b] && coordinates[a + 1] === coordinates[b + 1];
}

function hashVertex(words: Int32Array, start: number): number {
  let hash = 0;
  for (let i = start; i < start + 4; i++) {
    hash = Math.imul(hash ^ words[i], 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}
