import type { Crs } from "../crs/crs.js";
import { unwrapped } from "../crs/geodesic/unwrapped.js";
import { at, GeoframeError } from "../errors.js";
import { topologicalDimension } from "../geometry/shape.js";
import type { Shape } from "../geometry/shape.js";
import { invalidReason } from "../geometry/validity.js";
import { callMember } from "./member-call.js";
import type { GeometryVector } from "./vector.js";

/**
 * Refuses an invalid polygon, which each engine would repair, or fail on, in its own way. Work that is done on
 * the `globe` of a CRS also takes one that only seems invalid because it jumps across the antimeridian.
 */
export function requireValid(vector: GeometryVector, whose = "", globe: Crs | null = null): void {
  if (vector.knownValid) return;
  let allValid = true;
  // A kernel also finds fault with lines, so it serves only to clear rows.
  const suspects = vector.kernel<readonly unknown[]>("invalidReason");
  for (let row = 0; row < vector.length; row++) {
    const reason = suspects?.[row] === null ? null : reasonAt(vector, row);
    if (reason === null) continue;
    allValid = false;
    const isWhole = (crs: Crs): boolean => {
      const rings = unwrapped(crs, vector.heldShapeAt(row) as Shape);
      return rings !== null && rings.every((ring) => invalidReason(ring) === null);
    };
    if (globe && at(`row ${row}${whose}`, () => isWhole(globe))) continue;
    throw new GeoframeError(
      "invalid-geometry",
      `the polygon in row ${row}${whose} is invalid: ${reason}. Repair it first, with makeValid().`,
    );
  }
  vector.knownValid = allValid;
}

function reasonAt(vector: GeometryVector, row: number): string | null {
  const { backend, codec, spherical } = vector.engine;
  if (codec) {
    const shape = vector.heldShapeAt(row);
    if (shape === null || topologicalDimension(shape) < 2) return null;
    if (!spherical) return polygonFault(shape);
  }
  const value = vector.get(row);
  return value === null
    ? null
    : (callMember(backend, "invalidReason", () => backend.invalidReason?.(value)) ?? null);
}

function polygonFault(shape: Shape): string | null {
  if (shape.type === "Polygon" || shape.type === "MultiPolygon") return invalidReason(shape);
  if (shape.type !== "GeometryCollection") return null;
  for (const part of shape.parts) {
    const reason = polygonFault(part);
    if (reason !== null) return reason;
  }
  return null;
}
