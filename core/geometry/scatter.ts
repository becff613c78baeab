import type { Random } from "../random.js";
import type { PolygonShape } from "./shape.js";

/** How much area a unit square of coordinates has, at each y. It has no peak but at 0. */
export type Density = (y: number) => number;

/** The part of a polygon between two heights and two edges, whose x at the bottom and top are given. */
interface Trapezoid {
  readonly bottom: number;
  readonly top: number;
  readonly left: readonly [number, number];
  readonly right: readonly [number, number];
}

/** Cuts a valid polygon into trapezoids, at the height of each vertex. */
function forEachTrapezoid({ rings, dimensions }: PolygonShape, visit: (trapezoid: Trapezoid) => void): void {
  const stride = dimensions.length;
  const edges: { x0: number; y0: number; x1: number; y1: number }[] = [];
  for (const ring of rings) {
    for (let i = stride; i < ring.length; i += stride) {
      const [low, high] = ring[i + 1] < ring[i - stride + 1] ? [i, i - stride] : [i - stride, i];
      if (ring[low + 1] === ring[high + 1]) continue;
      edges.push({ x0: ring[low], y0: ring[low + 1], x1: ring[high], y1: ring[high + 1] });
    }
  }
  edges.sort((a, b) => b.y0 - a.y0);
  const heights = Float64Array.from(new Set(edges.flatMap(({ y0, y1 }) => [y0, y1]))).sort();
  let open: typeof edges = [];
  for (let i = 1; i < heights.length; i++) {
    const [bottom, top] = [heights[i - 1], heights[i]];
    open = open.filter(({ y1 }) => y1 > bottom);
    while (edges.at(-1)?.y0 === bottom) open.push(...edges.splice(-1));
    const xAt = ({ x0, y0, x1, y1 }: (typeof edges)[0], y: number): number =>
      x0 + ((y - y0) / (y1 - y0)) * (x1 - x0);
    open.sort((a, b) => xAt(a, bottom) + xAt(a, top) - (xAt(b, bottom) + xAt(b, top)));
    for (let j = 1; j < open.length; j += 2) {
      const [left, right] = [open[j - 1], open[j]];
      visit({
        bottom,
        top,
        left: [xAt(left, bottom), xAt(left, top)],
        right: [xAt(right, bottom), xAt(right, top)],
      });
    }
  }
}

/**
 * Interleaved x and y of points spread evenly over valid polygons, or none if they have no area. Points
 * are drawn inside, and not from a box, so a sliver costs no more than a square.
 */
export function scatter(
  polygons: readonly PolygonShape[],
  count: number,
  density: Density,
  random: Random,
): Float64Array {
  const densest = ({ bottom, top }: Trapezoid): number => density(Math.min(Math.max(0, bottom), top));
  const weightOf = (piece: Trapezoid): number =>
    densest(piece) *
    (piece.top - piece.bottom) *
    Math.max(0, piece.right[0] - piece.left[0] + (piece.right[1] - piece.left[1]));
  let total = 0;
  for (const polygon of polygons) forEachTrapezoid(polygon, (piece) => (total += weightOf(piece)));
  if (!(total > 0 && total < Infinity)) return new Float64Array(0);

  const xy = new Float64Array(2 * count);
  for (let found = 0; found < count;) {
    const targets = new Float64Array(count - found).map(() => random() * total).sort();
    let [reached, next] = [0, 0];
    const visit = (piece: Trapezoid): void => {
      for (reached += weightOf(piece); targets[next] < reached; next++) {
        const [x, y] = pointIn(piece, random);
        if (random() * densest(piece) > density(y)) continue;
        // Each takes a random place among those so far, or the points would be in order of height.
        const place = 2 * Math.floor(random() * (found + 1));
        xy.copyWithin(2 * found++, place, place + 2);
        [xy[place], xy[place + 1]] = [x, y];
      }
    };
    for (const polygon of polygons) forEachTrapezoid(polygon, visit);
  }
  return xy;
}

function pointIn({ bottom, top, left, right }: Trapezoid, random: Random): [number, number] {
  const [base, crown] = [right[0] - left[0], right[1] - left[1]];
  // Of its two triangles, one narrows upward and one downward.
  const up = random() * (base + crown) < base ? 1 - Math.sqrt(random()) : Math.sqrt(random());
  const from = left[0] + up * (left[1] - left[0]);
  return [from + random() * (base + up * (crown - base)), bottom + up * (top - bottom)];
}
