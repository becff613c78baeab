import { orient2d } from "robust-predicates";
import type { Linework } from "./linework.js";

/**
 * Is told of two edges that meet, by the place of each one's first vertex. `crosses` means that they meet at
 * one point, which is an end of neither. It returns true to stop the search.
 */
export type ContactVisitor = (a: number, b: number, crosses: boolean) => boolean;

/** Visits each edge of `a` with each edge of `b` that it meets. True if the visitor stopped it. */
export function someContact(a: Linework, b: Linework, visit: ContactVisitor): boolean {
  const few = a.runStarts.length <= b.runStarts.length ? a : b;
  const many = few === a ? b : a;
  const boxes = few.runBoxes;
  for (const run of few.runsIn(many.xmin, many.ymin, many.xmax, many.ymax)) {
    for (const other of many.runsIn(
      boxes[4 * run],
      boxes[4 * run + 1],
      boxes[4 * run + 2],
      boxes[4 * run + 3],
    )) {
      if (few === a ? inRuns(a, run, b, other, visit) : inRuns(a, other, b, run, visit)) return true;
    }
  }
  return false;
}

function inRuns(a: Linework, run: number, b: Linework, other: number, visit: ContactVisitor): boolean {
  const p = a.xy;
  const q = b.xy;
  const boxes = b.runBoxes;
  const box = 4 * other;
  const otherEnd = b.endOf(other);
  for (let i = a.runStarts[run], end = a.endOf(run); i < end; i += 2) {
    const ax = p[i];
    const ay = p[i + 1];
    const bx = p[i + 2];
    const by = p[i + 3];
    const xmin = ax < bx ? ax : bx;
    const xmax = ax < bx ? bx : ax;
    const ymin = ay < by ? ay : by;
    const ymax = ay < by ? by : ay;
    if (xmin > boxes[box + 2] || xmax < boxes[box] || ymin > boxes[box + 3] || ymax < boxes[box + 1])
      continue;
    for (let j = b.runStarts[other]; j < otherEnd; j += 2) {
      const cx = q[j];
      const cy = q[j + 1];
      const dx = q[j + 2];
      const dy = q[j + 3];
      if ((cx < xmin && dx < xmin) || (cx > xmax && dx > xmax)) continue;
      if ((cy < ymin && dy < ymin) || (cy > ymax && dy > ymax)) continue;
      const joined =
        (ax === cx && ay === cy) ||
        (ax === dx && ay === dy) ||
        (bx === cx && by === cy) ||
        (bx === dx && by === dy);
      if (joined) {
        if (visit(i, j, false)) return true;
        continue;
      }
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
