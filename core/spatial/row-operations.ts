import { applyOperation } from "../backend/apply.js";
import { OPERATIONS } from "../backend/operations/table.js";
import type { GeometryVector } from "../backend/vector.js";
import type { Crs } from "../crs/crs.js";

/** Overlays each row of `x` with the same row of `y`, or with its only row. */
export function overlayRows(
  name: "intersection" | "difference",
  x: GeometryVector,
  y: GeometryVector,
): GeometryVector {
  return applyOperation({ operation: OPERATIONS[name], crs: null, x, y, rest: [] }) as GeometryVector;
}

/** Each row's area or length in the units that the CRS decides, or NaN for a null. */
export function measureRows(name: "area" | "length", x: GeometryVector, crs: Crs | null): Float64Array {
  return applyOperation({ operation: OPERATIONS[name], crs, x, rest: [] }) as Float64Array;
}

/** The DE-9IM matrix of each row of `x` and the same row of `y`. */
export function relateRows(x: GeometryVector, y: GeometryVector): readonly string[] {
  return applyOperation({ operation: OPERATIONS.relate, crs: null, x, y, rest: [] }) as string[];
}
