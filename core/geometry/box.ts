import type { Shape } from "./shape.js";
import { forEachSequence } from "./traverse.js";

/** An axis-aligned bounding box. */
export interface Box {
  readonly xmin: number;
  readonly ymin: number;
  readonly xmax: number;
  readonly ymax: number;
}

/** The box of a shape's vertices, or `null` for an empty one. */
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
  return box.xmin <= box.xmax ? box : null;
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
