import type { Box } from "geoframe/core";
import type { GeoArrowColumn, NativeArray } from "../layout.js";
import { isSafeOrdinate } from "../orientation.js";
import { shapeAt } from "../reader.js";
import { withoutRepeats } from "../repeats.js";
import { Clearings } from "./clearings.js";
import type { Delegates } from "./clearings.js";

/** Fewer points than this, in all or for each shape, are quicker to index than to thin out. */
const FEWEST_POINTS = 4096;
const FEWEST_POINTS_PER_SHAPE = 32;
const MOST_CELLS = 2 ** 22;
const SAMPLES = 1024;

/** Fewer points that between them match the shapes in every way that the given ones do, or `null` if none are found. */
export function delegatesOf(points: NativeArray, shapes: GeoArrowColumn): Delegates | null {
  if (points.length < FEWEST_POINTS) return null;
  const { distinct } = withoutRepeats(shapes);
  const box = points.length < FEWEST_POINTS_PER_SHAPE * distinct.length ? null : sampleBox(points);
  if (box === null) return null;
  const clearings = new Clearings(box, Math.min(points.length >> 1, MOST_CELLS));
  for (let row = 0; row < distinct.length; row++) {
    const shape = shapeAt(distinct, row);
    if (shape !== null && !clearings.add(shape)) return null;
  }
  return clearings.delegates(points);
}

/** A box around nearly all of the points, or `null` if it has no area. The rest answer for themselves. */
function sampleBox({ coordinates, dimensions, length }: NativeArray): Box | null {
  const box = { xmin: Infinity, ymin: Infinity, xmax: -Infinity, ymax: -Infinity };
  for (let i = 0; i < SAMPLES; i++) {
    const at = Math.floor((i * (length - 1)) / (SAMPLES - 1)) * dimensions.length;
    if (Number.isNaN(coordinates[at])) continue;
    box.xmin = Math.min(box.xmin, coordinates[at]);
    box.ymin = Math.min(box.ymin, coordinates[at + 1]);
    box.xmax = Math.max(box.xmax, coordinates[at]);
    box.ymax = Math.max(box.ymax, coordinates[at + 1]);
  }
  const sides = [box.xmax - box.xmin, box.ymax - box.ymin];
  return sides.every((side) => side > 0 && isSafeOrdinate(side)) ? box : null;
}
