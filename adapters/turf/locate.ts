import { booleanPointInPolygon } from "@turf/boolean-point-in-polygon";
import type { Polygon, Position } from "geojson";
import { orient2d } from "robust-predicates";
import { boxes } from "./box.js";

/** Where a point lies in an area, numbered as the rows of a DE-9IM matrix are. */
export const INSIDE = 0;
export const ON_BOUNDARY = 1;
export const OUTSIDE = 2;

/** Gives a point's location, or `undefined` when Turf would misplace it. */
export type Locator = (point: Position) => number | undefined;

const EDGES_IN_A_RUN = 8;
/** Several times the relative error of a cross product of rounded differences. */
const ROUNDING = 2e-15;

/**
 * Locates points with Turf. Given all the rings as one polygon, it follows the even-odd rule, valid or not.
 * It moves the origin to the point before its exact test, and that rounding can put a point on the wrong
 * side of an edge that it all but touches. So the edges level with the point are checked for that first.
 */
export function areaLocator(polygons: Position[][][]): Locator {
  const rings = polygons.flat();
  // As in GEOS, nothing is beyond the box of the shells, even in a hole that has left them.
  const [xmin, ymin, xmax, ymax] = boxes([
    { type: "Polygon", coordinates: polygons.flatMap((each) => each.slice(0, 1)) },
  ]);
  const polygon: Polygon = { type: "Polygon", coordinates: rings, bbox: [xmin, ymin, xmax, ymax] };
  const spans = rings.flatMap(heightsOfRuns);
  return (point) => {
    const x = point[0];
    const y = point[1];
    let mayTouch = false;
    let at = 0;
    for (const ring of rings) {
      for (let i = 0; i < ring.length - 1; i++) {
        if (i % EDGES_IN_A_RUN === 0) {
          at += 2;
          if (y < spans[at - 2] || y > spans[at - 1]) {
            i += EDGES_IN_A_RUN - 1;
            continue;
          }
        }
        const from = ring[i];
        const to = ring[i + 1];
        if (from[1] < y ? to[1] < y : from[1] > y && to[1] > y) continue;
        const left = (from[0] - x) * (to[1] - y);
        const right = (to[0] - x) * (from[1] - y);
        if (Math.abs(left - right) > ROUNDING * Math.abs(left + right)) continue;
        const moved = orient2d(from[0] - x, from[1] - y, to[0] - x, to[1] - y, 0, 0);
        if (Math.sign(moved) !== Math.sign(orient2d(from[0], from[1], to[0], to[1], x, y))) return undefined;
        mayTouch = true;
      }
    }
    if (!booleanPointInPolygon(point, polygon)) return OUTSIDE;
    return mayTouch && !booleanPointInPolygon(point, polygon, { ignoreBoundary: true })
      ? ON_BOUNDARY
      : INSIDE;
  };
}

/** The lowest and highest y of each run of edges in turn. */
function heightsOfRuns(ring: readonly Position[]): number[] {
  const spans: number[] = [];
  for (let first = 0; first < ring.length - 1; first += EDGES_IN_A_RUN) {
    const last = Math.min(first + EDGES_IN_A_RUN, ring.length - 1);
    let ymin = Infinity;
    let ymax = -Infinity;
    for (let i = first; i <= last; i++) {
      ymin = Math.min(ymin, ring[i][1]);
      ymax = Math.max(ymax, ring[i][1]);
    }
    spans.push(ymin, ymax);
  }
  return spans;
}
