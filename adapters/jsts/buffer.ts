import { QUADRANT_SEGMENTS } from "geoframe/core";
import BufferOp from "jsts/org/locationtech/jts/operation/buffer/BufferOp.js";
import type { JstsGeometry } from "./geometry.js";
import { attempt, flattened, isValid, operand } from "./operand.js";

export function buffer(geometry: JstsGeometry, distance: number): JstsGeometry | undefined {
  if (!isValid(geometry)) return undefined;
  return attempt(() => BufferOp.bufferOp(operand(flattened(geometry)), distance, QUADRANT_SEGMENTS));
}
