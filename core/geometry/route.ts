import { edgesOf, vertexAlong } from "./ruler.js";
import type { Edge, Ruler } from "./ruler.js";
import type { Dimensions, LineStringShape, Shape } from "./shape.js";
import { forEachSequence } from "./traverse.js";

interface Leg {
  readonly edge: Edge;
  readonly run: Float64Array;
  /** The edge's place in its run. */
  readonly index: number;
  /** The distances along the route at which the edge starts and ends. */
  readonly start: number;
  readonly end: number;
}

/** Lines, not all empty, taken end to end so that a distance along them names a place. Gaps have no length. */
export class Route {
  readonly length: number;
  private readonly legs: Leg[] = [];
  private readonly dimensions: Dimensions;

  constructor(ruler: Ruler, lines: Shape) {
    this.dimensions = lines.dimensions;
    let end = 0;
    forEachSequence(lines, (run) => {
      edgesOf(ruler, run, lines.dimensions.length).forEach((edge, index) => {
        this.legs.push({ edge, run, index, start: end, end: (end += edge.length) });
      });
    });
    this.length = end;
  }

  /** The point at a distance from the start. Beyond either end it is that end. */
  pointAt(distance: number): Shape {
    const coordinates = Float64Array.from(this.vertexAt(this.legAt(distance), distance));
    return { type: "Point", dimensions: this.dimensions, coordinates };
  }

  /** The distance along the route to the first of its places that are nearest to a position. */
  locate(x: number, y: number): number {
    let [least, along] = [Infinity, 0];
    for (const { edge, start, end } of this.legs) {
      const { share, distance } = edge.nearest(x, y);
      if (distance < least) [least, along] = [distance, start + share * (end - start)];
    }
    return along;
  }

  /** The stretch between two distances: backwards if the first is the greater, and a point if they are equal. */
  between(from: number, to: number): Shape {
    if (from === to) return this.pointAt(from);
    const [low, high] = from < to ? [from, to] : [to, from];
    const paths: number[][][] = [];
    let previous: Leg | undefined;
    for (const leg of this.legs) {
      if (leg.end <= low || leg.start >= high) continue;
      if (previous === undefined || leg.index === 0) paths.push([this.vertexAt(leg, low)]);
      paths[paths.length - 1].push(this.vertexAt(leg, high));
      previous = leg;
    }
    if (from > to) for (const path of paths.reverse()) path.reverse();
    const { dimensions } = this;
    const parts = paths.map((path): LineStringShape => ({
      type: "LineString",
      dimensions,
      coordinates: Float64Array.from(path.flat()),
    }));
    return parts.length === 1 ? parts[0] : { type: "MultiLineString", dimensions, parts };
  }

  private legAt(distance: number): Leg {
    let [low, high] = [0, this.legs.length - 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.legs[middle].end < distance) low = middle + 1;
      else high = middle;
    }
    return this.legs[low];
  }

  private vertexAt({ edge, run, index, start, end }: Leg, distance: number): number[] {
    const share = distance <= start ? 0 : (distance - start) / (end - start);
    return vertexAlong(run, this.dimensions.length, index, edge, share);
  }
}
