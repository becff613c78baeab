import { orient2d } from "robust-predicates";
import type { Shape } from "./shape.js";
import { forEachSequence } from "./traverse.js";

/** Where a point lies in a polygon or multipolygon, exactly, by the even-odd rule. It reads every edge. */
export function locatePoint(area: Shape, x: number, y: number): "interior" | "boundary" | "exterior" {
  const stride = area.dimensions.length;
  let [isInside, isOnEdge] = [false, false];
  forEachSequence(area, (ring) => {
    for (let to = stride, from = 0; to < ring.length; from = to, to += stride) {
      const y0 = ring[from + 1];
      const y1 = ring[to + 1];
      if (y0 < y ? y1 < y : y0 > y && y1 > y) continue;
      const side = orient2d(ring[from], y0, ring[to], y1, x, y);
      if (side === 0) isOnEdge ||= Math.min(ring[from], ring[to]) <= x && x <= Math.max(ring[from], ring[to]);
      else if (y0 > y !== y1 > y && side < 0 === y1 > y0) isInside = !isInside;
    }
  });
  return isOnEdge ? "boundary" : isInside ? "interior" : "exterior";
}
