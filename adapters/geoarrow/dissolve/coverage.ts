import { invalidReason } from "geoframe/core";
import type { PolygonShape, Shape } from "geoframe/core";
import { turnsLeft } from "../orientation.js";
import { Borders } from "./borders.js";

const NONE = -1;

/**
 * The union of valid XY polygons that meet only along edges that they share vertex for vertex.
 * Others are `"flawed"` if they share some edges, and otherwise `"unrelated"`.
 *
 * Shared edges cancel in opposite pairs, so the rest wind around each point once for each polygon that
 * covers it. If they are just the rings of a valid shape, no point is covered twice, and that is the union.
 */
export function coverageUnion(polygons: readonly PolygonShape[]): Shape | "flawed" | "unrelated" {
  if (polygons.length === 1) return polygons[0];
  let vertexCount = 0;
  for (const { rings } of polygons) for (const ring of rings) vertexCount += ring.length / 2;
  const borders = new Borders(vertexCount);
  const union = polygons.every((polygon) => borders.add(polygon)) ? outline(borders) : null;
  return union ?? (borders.anyShared ? "flawed" : "unrelated");
}

/** The shape that the outer edges bound, if it is valid. */
function outline(borders: Borders): Shape | null {
  const tracer = new RingTracer(borders);
  const parts: PolygonShape[] = [];
  for (const edges of borders.outerEdges()) {
    const shells: Float64Array[] = [];
    const holes: Float64Array[] = [];
    for (const ring of tracer.rings(edges)) (turnsLeft(ring, 0, ring.length - 2) ? holes : shells).push(ring);
    if (shells.length !== 1) return null;
    parts.push({ type: "Polygon", dimensions: "XY", rings: shells.concat(holes) });
  }
  const union: Shape = parts.length === 1 ? parts[0] : { type: "MultiPolygon", dimensions: "XY", parts };
  return invalidReason(union) === null ? union : null;
}

/** Joins edges into rings that pass no vertex twice. Those of one connected area can be joined in just one way. */
class RingTracer {
  /** A list for each vertex of the edges that leave it and are not yet in a ring. */
  private readonly firstEdges: Int32Array;
  private readonly nextEdges: Int32Array;
  /** Where each vertex is in the path being walked. */
  private readonly places: Int32Array;

  constructor(private readonly borders: Borders) {
    this.firstEdges = new Int32Array(borders.vertices.count).fill(NONE);
    this.nextEdges = new Int32Array(borders.from.length);
    this.places = new Int32Array(borders.vertices.count).fill(NONE);
  }

  /** As many of `edges` must leave each vertex as reach it. */
  rings(edges: readonly number[]): Float64Array[] {
    const { firstEdges, nextEdges, places } = this;
    const { from, to } = this.borders;
    for (const edge of edges) {
      nextEdges[edge] = firstEdges[from[edge]];
      firstEdges[from[edge]] = edge;
    }
    const rings: Float64Array[] = [];
    const path: number[] = [];
    for (const start of edges) {
      for (let vertex = from[start], edge = firstEdges[vertex]; edge !== NONE; edge = firstEdges[vertex]) {
        firstEdges[vertex] = nextEdges[edge];
        places[vertex] = path.push(vertex) - 1;
        vertex = to[edge];
        if (places[vertex] !== NONE) rings.push(this.close(path.splice(places[vertex])));
      }
    }
    return rings;
  }

  private close(loop: readonly number[]): Float64Array {
    const { values } = this.borders.vertices;
    const ring = new Float64Array(2 * loop.length + 2);
    for (let i = 0; i <= loop.length; i++) {
      const vertex = loop[i % loop.length];
      ring[2 * i] = values[2 * vertex];
      ring[2 * i + 1] = values[2 * vertex + 1];
      this.places[vertex] = NONE;
    }
    return ring;
  }
}
