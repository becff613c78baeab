import type { PolygonShape } from "geoframe/core";
import { isSafeOrdinate, turnsLeft } from "../orientation.js";
import { PairNumbering } from "./pair-numbering.js";

/** The owner of an edge that has a polygon on each side. */
const SHARED = -1;

/** The edges of valid polygons, each directed with its polygon on the right, as GEOS gives its results. */
export class Borders {
  anyShared = false;
  readonly vertices: PairNumbering;
  /** For each edge, the numbers of its two vertices. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  private readonly edges: PairNumbering;
  private readonly owners: Int32Array;
  /** A forest of the polygons, in which those that share an edge are in one tree. */
  private readonly parents: number[] = [];

  /** `most` is the number of vertices in all the polygons to come. */
  constructor(most: number) {
    this.vertices = new PairNumbering(most);
    this.edges = new PairNumbering(most);
    this.from = new Int32Array(most);
    this.to = new Int32Array(most);
    this.owners = new Int32Array(most);
  }

  /** Adds an XY polygon. False if it lies on the same side of an edge as another, or is too vast or tiny. */
  add({ rings }: PolygonShape): boolean {
    const polygon = this.parents.length;
    this.parents.push(polygon);
    return rings.every((ring, position) => this.addRing(ring, position === 0, polygon));
  }

  /** The edges that are not shared, in one list for each set of polygons that shared edges join. */
  outerEdges(): Iterable<number[]> {
    const lists = new Map<number, number[]>();
    for (let edge = 0; edge < this.edges.count; edge++) {
      if (this.owners[edge] === SHARED) continue;
      const root = this.rootOf(this.owners[edge]);
      const list = lists.get(root);
      if (list) list.push(edge);
      else lists.set(root, [edge]);
    }
    return lists.values();
  }

  private addRing(ring: Float64Array, isShell: boolean, polygon: number): boolean {
    if (ring.length === 0) return true;
    const backwards = turnsLeft(ring, 0, ring.length - 2) === isShell;
    let previous = this.vertices.numberOf(ring[0], ring[1]);
    for (let i = 2; i < ring.length; i += 2) {
      if (!isSafeOrdinate(ring[i]) || !isSafeOrdinate(ring[i + 1])) return false;
      const next = this.vertices.numberOf(ring[i], ring[i + 1]);
      if (next === previous) continue;
      if (!this.addEdge(backwards ? next : previous, backwards ? previous : next, polygon)) return false;
      previous = next;
    }
    return true;
  }

  private addEdge(from: number, to: number, polygon: number): boolean {
    const fresh = this.edges.count;
    const edge = this.edges.numberOf(Math.min(from, to), Math.max(from, to));
    if (edge === fresh) {
      this.from[edge] = from;
      this.to[edge] = to;
      this.owners[edge] = polygon;
      return true;
    }
    if (this.owners[edge] === SHARED || this.from[edge] === from) return false;
    this.parents[this.rootOf(polygon)] = this.rootOf(this.owners[edge]);
    this.owners[edge] = SHARED;
    this.anyShared = true;
    return true;
  }

  private rootOf(polygon: number): number {
    const { parents } = this;
    while (parents[polygon] !== polygon) polygon = parents[polygon] = parents[parents[polygon]];
    return polygon;
  }
}
