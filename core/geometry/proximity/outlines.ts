import type { LineStringShape, PointShape, PolygonShape, Shape } from "../shape.js";
import { simpleParts } from "../traverse.js";
import { BOX, BoxForest, doubled, MOST } from "./box-forest.js";
import { MAP_X, VERTEX } from "./space.js";
import type { Space } from "./space.js";

const LEAF_EDGES = 6;

/** One shape among some `Outlines`. */
export interface Outline {
  /** The tree of its edges. The root's box holds all of the shape, its inside too. */
  readonly root: number;
  /** The furthest that any edge strays from its chord. */
  readonly sag: number;
  /** A vertex of each part. */
  readonly anchors: readonly number[];
  /** The root of each polygon's tree, and whether that polygon is open to the top of the map. */
  readonly polygons: ReadonlyMap<number, boolean> | null;
}

/** Shapes with their edges indexed, in flat arrays that they share. */
export class Outlines {
  readonly forest = new BoxForest();
  vertices = new Float64Array(16 * VERTEX);
  private end = 0;
  private sag = 0;

  constructor(readonly space: Space) {}

  /** Forgets every shape, and keeps the room that they took. */
  clear(): this {
    this.end = this.forest.count = 0;
    return this;
  }

  /** Indexes a shape that has no curves. A null or empty one gives `null`. */
  add(shape: Shape | null): Outline | null {
    if (shape === null) return null;
    const anchors: number[] = [];
    const roots: number[] = [];
    let polygons: Map<number, boolean> | null = null;
    this.sag = 0;
    for (const part of simpleParts(shape)) {
      if ((part.type === "Polygon" ? part.rings : part.coordinates).length === 0) continue;
      anchors.push(this.end);
      roots.push(this.addPart(part, part.type === "Polygon" ? (polygons ??= new Map()) : null));
    }
    if (roots.length === 0) return null;
    const outline = { root: this.forest.gather(roots), sag: this.sag, anchors, polygons };
    if (!this.space.flat) this.coverBulge(outline);
    return outline;
  }

  /** Whether a vertex is inside one of a shape's polygons. On the boundary it may say either. */
  holds({ root, polygons }: Outline, points: Float64Array, p: number): boolean {
    if (polygons === null) return false;
    const { boxes } = this.forest;
    for (let axis = 0, at = BOX * root; axis < 3; axis++, at++) {
      if (points[p + axis] < boxes[at] || points[p + axis] > boxes[at + MOST]) return false;
    }
    return this.inPolygon(root, polygons, points, p);
  }

  private addPart(
    part: PointShape | LineStringShape | PolygonShape,
    polygons: Map<number, boolean> | null,
  ): number {
    const { paths, stride, holdsTop } = this.space.trace(part);
    const root =
      paths.length === 1
        ? this.addPath(paths[0], stride)
        : this.forest.gather(paths.map((path) => this.addPath(path, stride)));
    polygons?.set(root, holdsTop);
    return root;
  }

  private addPath(path: ArrayLike<number>, stride: number): number {
    const { forest, space } = this;
    const start = this.end;
    this.end += (path.length / stride) * VERTEX;
    while (this.end > this.vertices.length) this.vertices = doubled(this.vertices);
    const { vertices } = this;
    for (let i = 0, at = start; i < path.length; i += stride, at += VERTEX) {
      space.place(vertices, at, path[i], path[i + 1]);
    }
    const firstLeaf = forest.count;
    const last = this.end - VERTEX;
    let from = start;
    do {
      const to = Math.min(from + LEAF_EDGES * VERTEX, last);
      const leaf = forest.leaf(from, to);
      forest.cover(leaf, vertices, from);
      for (; from < to; from += VERTEX) {
        forest.cover(leaf, vertices, from + VERTEX);
        this.sag = Math.max(this.sag, space.sag(vertices, from, from + VERTEX));
        if (!space.wraps(vertices[from + MAP_X], vertices[from + VERTEX + MAP_X])) continue;
        forest.boxes[BOX * leaf + MAP_X] = -Infinity;
        forest.boxes[BOX * leaf + MAP_X + MOST] = Infinity;
      }
    } while (from < last);
    return forest.chain(firstLeaf, forest.count);
  }

  /** On a curved surface, edges and insides reach past the box of the vertices. */
  private coverBulge({ root, sag, polygons }: Outline): void {
    const { forest, space } = this;
    for (let p = 0; polygons !== null && p < space.extremes.length; p += VERTEX) {
      if (this.inPolygon(root, polygons, space.extremes, p)) forest.cover(root, space.extremes, p);
    }
    for (let at = BOX * root, end = at + 3; at < end; at++) {
      forest.boxes[at] -= sag;
      forest.boxes[at + MOST] += sag;
    }
  }

  private inPolygon(
    node: number,
    polygons: ReadonlyMap<number, boolean>,
    points: Float64Array,
    p: number,
  ): boolean {
    if (!this.spans(node, points[p + MAP_X])) return false;
    const holdsTop = polygons.get(node);
    if (holdsTop !== undefined) return (this.edgesAbove(node, points, p) % 2 === 1) !== holdsTop;
    const { first, second, isLeaf } = this.forest;
    return (
      !isLeaf[node] &&
      (this.inPolygon(first[node], polygons, points, p) || this.inPolygon(second[node], polygons, points, p))
    );
  }

  private edgesAbove(node: number, points: Float64Array, p: number): number {
    const x = points[p + MAP_X];
    if (!this.spans(node, x)) return 0;
    const { first, second, isLeaf } = this.forest;
    if (!isLeaf[node])
      return this.edgesAbove(first[node], points, p) + this.edgesAbove(second[node], points, p);
    const { vertices, space } = this;
    let count = 0;
    for (let a = first[node], b = a + VERTEX; a < second[node]; a = b, b += VERTEX) {
      const between = vertices[a + MAP_X] <= x !== vertices[b + MAP_X] <= x;
      if (between === space.wraps(vertices[a + MAP_X], vertices[b + MAP_X])) continue;
      if (space.passesAbove(points, p, vertices, a, b)) count++;
    }
    return count;
  }

  private spans(node: number, x: number): boolean {
    const { boxes } = this.forest;
    return x >= boxes[BOX * node + MAP_X] && x <= boxes[BOX * node + MAP_X + MOST];
  }
}
