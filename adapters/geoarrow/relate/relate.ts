import { someContact } from "./contacts.js";
import type { Linework } from "./linework.js";
import { holdsAnyPath, ringsAround } from "./locate.js";
import { meetings } from "./meetings.js";
import { Star } from "./star.js";

/** The rows and columns of a DE-9IM matrix. */
const INTERIOR = 0;
const BOUNDARY = 1;
const EXTERIOR = 2;

/** Whether two lineworks share a point. Areas need not be valid. */
export function intersects(a: Linework, b: Linework): boolean | undefined {
  if (someContact(a, b, () => true)) return true;
  const holds = holdsAnyPath(a, b);
  return holds === false ? holdsAnyPath(b, a) : holds;
}

/**
 * The exact DE-9IM matrix, or `undefined` for an invalid area or a crossing that falls on a third vertex.
 *
 * Along a path, its place in the other linework changes only where edges meet. So it is enough to look at
 * those points, and at one vertex of each path. No point of intersection is ever computed.
 */
export function relate(a: Linework, b: Linework): string | undefined {
  if (!a.isValid || !b.isValid) return undefined;
  const cells = [-1, -1, -1, -1, -1, -1, -1, -1, 2];
  const [ofA, ofB] = [new Viewpoint(a, b, cells, 3, 1), new Viewpoint(b, a, cells, 1, 3)];
  const { nodes, crossed } = meetings(a, b);
  for (let at = 0; at < nodes.length; at += 2) {
    const starA = new Star(a, nodes[at], nodes[at + 1]);
    const starB = new Star(b, nodes[at], nodes[at + 1]);
    if (crossed && starA.isPassed && starB.isPassed) return undefined;
    ofA.addNode(starA, starB);
    ofB.addNode(starB, starA);
  }
  for (const viewpoint of [ofA, ofB]) {
    if (crossed) viewpoint.addCrossing();
    viewpoint.addLoneVertices();
  }
  let matrix = "";
  for (const dimension of cells) matrix += "F012"[dimension + 1];
  return matrix;
}

/** Records in a matrix where the parts of one linework lie in the other. */
class Viewpoint {
  /** What each linework's edges are to it. */
  private readonly ownEdge: number;
  private readonly otherEdge: number;

  constructor(
    private readonly own: Linework,
    private readonly other: Linework,
    private readonly cells: number[],
    private readonly ownStep: number,
    private readonly otherStep: number,
  ) {
    this.ownEdge = own.isArea ? BOUNDARY : INTERIOR;
    this.otherEdge = other.isArea ? BOUNDARY : INTERIOR;
    if (own.isArea && !other.isArea) this.raise(INTERIOR, EXTERIOR, 2);
  }

  addNode(own: Star, other: Star): void {
    this.raise(own.onBoundary ? BOUNDARY : INTERIOR, other.onBoundary ? BOUNDARY : INTERIOR, 0);
    for (const ray of own.rays) {
      const shared = other.along(ray);
      if (shared === undefined) {
        this.addStretch(this.other.isArea && other.holds(ray) ? INTERIOR : EXTERIOR);
        continue;
      }
      this.raise(this.ownEdge, this.otherEdge, 1);
      if (this.own.isArea && this.other.isArea)
        this.raise(INTERIOR, shared.insideIsLeft === ray.insideIsLeft ? INTERIOR : EXTERIOR, 2);
    }
  }

  /** Crossing a line shows nothing of the edge on either side, which may run along another part of it. */
  addCrossing(): void {
    this.raise(this.ownEdge, this.otherEdge, 0);
    if (!this.other.isArea) return;
    this.addStretch(INTERIOR);
    this.addStretch(EXTERIOR);
  }

  /** The start of each path and the ends of lines, unless they are nodes. */
  addLoneVertices(): void {
    const { xy, paths, boundary } = this.own;
    for (const { first } of paths) {
      const rings = ringsAround(this.other, xy[first], xy[first + 1]);
      if (rings !== null) this.addStretch(rings.length % 2 === 1 ? INTERIOR : EXTERIOR);
    }
    for (let at = 0; at < boundary.length; at += 2) {
      const rings = ringsAround(this.other, boundary[at], boundary[at + 1]);
      if (rings !== null) this.raise(BOUNDARY, rings.length % 2 === 1 ? INTERIOR : EXTERIOR, 0);
    }
  }

  /** A stretch of edge that is clear of the other's edges. An area's inside and outside lie there with it. */
  private addStretch(location: number): void {
    this.raise(this.ownEdge, location, 1);
    if (!this.own.isArea) return;
    this.raise(INTERIOR, location, 2);
    this.raise(EXTERIOR, location, 2);
  }

  private raise(own: number, other: number, dimension: number): void {
    const cell = own * this.ownStep + other * this.otherStep;
    if (dimension > this.cells[cell]) this.cells[cell] = dimension;
  }
}
