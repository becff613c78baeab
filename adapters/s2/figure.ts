import type { s2 } from "s2js";
import { EdgeIndex } from "./edge-index.js";
import type { S2Geometry } from "./geometry.js";
import { edgesOf, partsOf } from "./paths.js";
import type { Part, Path } from "./paths.js";
import { loopOf, pointOf } from "./regions.js";
import { isOnEdge } from "./sphere.js";
import type { Vertex } from "./sphere.js";

/** A geometry on the unit sphere, with its loops and its index made on first use. */
export class Figure {
  readonly parts: readonly Part[];
  readonly paths: readonly Path[];
  private loops?: s2.Loop[][];
  private edges?: EdgeIndex;

  constructor({ shape }: S2Geometry) {
    this.parts = partsOf(shape);
    this.paths = this.parts.flatMap(({ paths }) => paths);
  }

  /** The loops of each polygon: its shell, then its holes. */
  get polygons(): s2.Loop[][] {
    return (this.loops ??= this.pathsByPart(2).map((rings) => rings.map(loopOf)));
  }

  get index(): EdgeIndex {
    return (this.edges ??= new EdgeIndex(this.paths.flatMap(edgesOf)));
  }

  /** The paths of each part of one dimension that is not empty. */
  pathsByPart(dimension: number): (readonly Path[])[] {
    return this.parts.flatMap((part) =>
      part.dimension === dimension && part.paths[0]?.length > 0 ? [part.paths] : [],
    );
  }

  /** Whether a vertex is on a point, a line or a ring. */
  passesThrough(vertex: Vertex): boolean {
    const { index } = this;
    return index.near([vertex, vertex]).some((i) => isOnEdge(index.edges[i], vertex));
  }

  /** Whether a vertex that is on no ring is in a polygon, by the even-odd rule. */
  surrounds(vertex: Vertex): boolean {
    const point = pointOf(vertex);
    return this.polygons.some((loops) => loops.filter((loop) => loop.containsPoint(point)).length % 2 === 1);
  }
}

const figures = new WeakMap<S2Geometry, Figure>();

export function figureOf(geometry: S2Geometry): Figure {
  let figure = figures.get(geometry);
  if (figure) return figure;
  figure = new Figure(geometry);
  // A point is cheap to convert again, and a column may hold millions.
  if (geometry.shape.type !== "Point") figures.set(geometry, figure);
  return figure;
}
