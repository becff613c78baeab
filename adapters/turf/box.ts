import type { Geometry, Position } from "geojson";
import { positionsOf } from "./parts.js";

/** Each row's box. Turf's `bbox` believes a geometry's own `bbox` member, which may be stale. */
export function boxes(column: readonly (Geometry | null)[]): Float64Array {
  const result = new Float64Array(4 * column.length).fill(NaN);
  // A comparison with NaN is false, so a row's first position always replaces it.
  const include = (at: number, position: Position): void => {
    if (position.length === 0) return;
    if (!(result[at] <= position[0])) result[at] = position[0];
    if (!(result[at + 1] <= position[1])) result[at + 1] = position[1];
    if (!(result[at + 2] >= position[0])) result[at + 2] = position[0];
    if (!(result[at + 3] >= position[1])) result[at + 3] = position[1];
  };
  for (let row = 0; row < column.length; row++) {
    const geometry = column[row];
    if (geometry?.type === "Point") include(4 * row, geometry.coordinates);
    else if (geometry) for (const position of positionsOf(geometry)) include(4 * row, position);
  }
  return result;
}
