import { orient2d } from "robust-predicates";
import type { Linework, Run } from "./linework.js";

/**
 * Is told of two edges that meet, by the place of each one's first vertex. `crosses` means that they meet at
 * one point, which is an end of neither. It returns true to stop the search.
 */
export type ContactVisitor = (a: number, b: number, crosses: boolean) => boolean;

/** Visits each edge of `a` with each edge of `b` that it meets. True if the visitor stopped it. */
export function someContact(a: Linework, b: Linework, visit: ContactVisitor): boolean {
  const [few, many] = a.runs.length <= b.runs.length ? [a, b] : [b, a];
  for (const run of few.runsIn(many.xmin, many.ymin, many.xmax, many.ymax)) {
    for (const other of many.runsIn(run.xmin, run.ymin, run.xmax, run.ymax)) {
      if (few === a ? inRuns(a.xy, run, b.xy, other, visit) : inRuns(a.xy, other, b.xy, run, visit))
        return true;
    }
  }
  return false;
}

function inRuns(p: number[], run: Run, q: number[], other: Run, visit: ContactVisitor): boolean {
  for (let i = run.first; i < run.last; i += 2) {
    const ax = p[i];
    const ay = p[i + 1];
    const bx = p[i + 2];
    const by = p[i + 3];
    const xmin = ax < bx ? ax : bx;
    const xmax = ax < bx ? bx : ax;
    const ymin = ay < by ? ay : by;
    const ymax = ay < by ? by : ay;
    if (xmin > other.xmax || xmax < other.xmin || ymin > other.ymax || ymax < other.ymin) continue;
    for (let j = other.first; j < other.last; j += 2) {
      const cx = q[j];
      const cy = q[j + 1];
      const dx = q[j + 2];
      const dy = q[j + 3];
      if ((cx < xmin && dx < xmin) || (cx > xmax && dx > xmax)) continue;
      if ((cy < ymin && dy < ymin) || (cy > ymax && dy > ymax)) continue;
      // Collinear edges whose boxes meet also meet, so they need no case of their own.
      const across = side(ax, ay, bx, by, cx, cy) * side(ax, ay, bx, by, dx, dy);
      if (across > 0) continue;
      const back = side(cx, cy, dx, dy, ax, ay) * side(cx, cy, dx, dy, bx, by);
      if (back <= 0 && visit(i, j, across < 0 && back < 0)) return true;
    }
  }
  return false;
}

/** Exactly 1 if a point is left of the line from `a` to `b`, -1 if it is right of it, and 0 if on it. */
export function side(ax: number, ay: number, bx: number, by: number, x: number, y: number): number {
  // Neighbours share many vertices, and a zero is the slowest answer for orient2d to prove.
  if ((x === ax && y === ay) || (x === bx && y === by)) return 0;
  const area = orient2d(ax, ay, bx, by, x, y);
  return area < 0 ? 1 : area > 0 ? -1 : 0;
}

/** Whether a point lies on the edge that starts at `at`, ends included. */
export function isOnEdge(xy: readonly number[], at: number, x: number, y: number): boolean {
  if ((x < xy[at] && x < xy[at + 2]) || (x > xy[at] && x > xy[at + 2])) return false;
  if ((y < xy[at + 1] && y < xy[at + 3]) || (y > xy[at + 1] && y > xy[at + 3])) return false;
  return side(xy[at], xy[at + 1], xy[at + 2], xy[at + 3], x, y) === 0;
}
