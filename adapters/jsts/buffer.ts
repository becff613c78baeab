import { hasZ, QUADRANT_SEGMENTS } from "geoframe/core";
import BufferOp from "jsts/org/locationtech/jts/operation/buffer/BufferOp.js";
import IndexedFacetDistance from "jsts/org/locationtech/jts/operation/distance/IndexedFacetDistance.js";
import { dimensionsOf, factory } from "./codec.js";
import { partsOf, ringsOf } from "./geometry.js";
import type { JstsGeometry } from "./geometry.js";
import { attempt, flattened, isValid, operand } from "./operand.js";

/** JSTS simplifies its input by a hundredth of the distance, so a true outline may come a little closer. */
const LEAST_CLEARANCE = 0.98;

/** Declines when a ring shrinks past nothing and turns inside out, which JSTS leaves as a false hole or island. */
export function buffer(geometry: JstsGeometry, distance: number): JstsGeometry | undefined {
  if (!isValid(geometry)) return undefined;
  // A buffer of no width has the input's own vertices, which should keep their Z.
  if (distance === 0 && hasZ(dimensionsOf(geometry))) return undefined;
  return attempt(() => {
    const input = operand(flattened(geometry));
    const result: JstsGeometry = BufferOp.bufferOp(input, distance, QUADRANT_SEGMENTS);
    const shrunk = partsOf(result).flatMap((part) => ringsOf(part).slice(distance > 0 ? 1 : 0));
    if (shrunk.length === 0 || distance === 0) return result;
    const clearance: number = IndexedFacetDistance.distance(input, factory.createMultiLineString(shrunk));
    return clearance >= LEAST_CLEARANCE * Math.abs(distance) ? result : undefined;
  });
}
