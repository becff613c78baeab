import { orient2d } from "robust-predicates";
import { hasCurves } from "./shape.js";
import type { Shape } from "./shape.js";
import { forEachSequence } from "./traverse.js";

/** An axis-aligned bounding box. */
export interface Box {
  readonly xmin: number;
  readonly ymin: number;
  readonly xmax: number;
  readonly ymax: number;
}

/** The box of a shape's vertices and arcs, or `null` for an empty one. */
export function shapeBox(shape: Shape): Box | null {
  const stride = shape.dimensions.length;
  const box = { xmin: Infinity, ymin: Infinity, xmax: -Infinity, ymax: -Infinity };
  forEachSequence(shape, (coordinates) => {
    for (let i = 0; i < coordinates.length; i += stride) {
      const x = coordinates[i];
      const y = coordinates[i + 1];
      if (x < box.xmin) box.xmin = x;
      if (x > box.xmax) box.xmax = x;
      if (y < box.ymin) box.ymin = y;
      if (y > box.ymax) box.ymax = y;
    }
  });
  return box.xmin <= box.xmax ? withArcs(box, shape) : null;
}

function withArcs(box: Box, shape: Shape): Box {
  if (!hasCurves(shape)) return box;
  if ("parts" in shape) return (shape.parts as readonly Shape[]).reduce(withArcs, box);
  if (shape.type !== "CircularString") return box;
  const {
    coordinates: run,
    dimensions: { length: stride },
  } = shape;
  for (let i = 0; i + 2 * stride < run.length; i += 2 * stride) {
    const [xs, ys] = [0, 1].map((axis) => [0, 1, 2].map((k) => run[i + k * stride + axis]));
    const [[xmin, xmax], [ymin, ymax]] = [arcRange(xs, ys), arcRange(ys, xs)];
    box = mergeBoxes(box, { xmin, ymin, xmax, ymax }) as Box;
  }
  return box;
}

/** How far the arc through three points bulges to the left and the right. Where it does not, this gives its start. */
function arcRange([x0, x1, x2]: number[], [y0, y1, y2]: number[]): number[] {
  const [middleX, middleY, endX, endY] = [x1 - x0, y1 - y0, x2 - x0, y2 - y0];
  const isCircle = endX === 0 && endY === 0;
  const turn = -orient2d(x0, y0, x1, y1, x2, y2);
  const [toMiddle, toEnd] = [middleX ** 2 + middleY ** 2, endX ** 2 + endY ** 2];
  const centreX = isCircle ? middleX / 2 : (endY * toMiddle - middleY * toEnd) / (2 * turn);
  const centreY = isCircle ? middleY / 2 : (middleX * toEnd - endX * toMiddle) / (2 * turn);
  const radius = Math.hypot(centreX, centreY);
  return [-1, 1].map((sign) => {
    // The second form is the first without its cancellation, which would swamp a nearly straight arc.
    const reach = sign * centreX >= 0 ? centreX + sign * radius : centreY ** 2 / (sign * radius - centreX);
    const isOnArc = isCircle || (reach * endY - centreY * endX) * turn > 0;
    return isOnArc && Number.isFinite(reach) ? x0 + reach : x0;
  });
}

/** The smallest box around two. `null` is the box of nothing. */
export function mergeBoxes(a: Box | null, b: Box | null): Box | null {
  if (a === null || b === null) return a ?? b;
  return {
    xmin: Math.min(a.xmin, b.xmin),
    ymin: Math.min(a.ymin, b.ymin),
    xmax: Math.max(a.xmax, b.xmax),
    ymax: Math.max(a.ymax, b.ymax),
  };
}
