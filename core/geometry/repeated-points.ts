import { PLANAR_RULER } from "./ruler.js";
import type { Shape } from "./shape.js";
import { mapSequences } from "./traverse.js";

/**
 * Drops each vertex that is within `tolerance` of the last one kept. A line keeps both its ends, and a
 * ring that would collapse loses only its exact repeats. The shape must have no curves.
 */
export function removeRepeatedPoints(shape: Shape, tolerance: number): Shape {
  if ("parts" in shape) {
    return { ...shape, parts: shape.parts.map((part) => removeRepeatedPoints(part, tolerance)) } as Shape;
  }
  const stride = shape.dimensions.length;
  const least = (shape.type === "Polygon" ? 4 : 2) * stride;
  return mapSequences(shape, (run) => {
    if (run.length <= least) return run;
    for (const within of [tolerance, 0]) {
      const thinned = thin(run, stride, within);
      if (thinned.length >= least) return thinned;
    }
    return run;
  });
}

function thin(run: Float64Array, stride: number, tolerance: number): Float64Array {
  const apart = (i: number, j: number): boolean =>
    PLANAR_RULER.distance(run[i], run[i + 1], run[j], run[j + 1]) > tolerance;
  const last = run.length - stride;
  const kept = [0];
  for (let i = stride; i < last; i += stride) if (apart(kept[kept.length - 1], i)) kept.push(i);
  if (kept.length > 1 && !apart(kept[kept.length - 1], last)) kept.pop();
  kept.push(last);
  const thinned = new Float64Array(kept.length * stride);
  kept.forEach((offset, i) => thinned.set(run.subarray(offset, offset + stride), i * stride));
  return thinned;
}
