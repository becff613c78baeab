import type { BufferStyle, JoinStyle } from "geoframe/core";
import { asGeometry, unary } from "./calls.js";
import type { GeosGeometry } from "./geometry.js";
import { checked, context, wasm } from "./runtime.js";

const CAPS = { round: 1, flat: 2, square: 3 };
const JOINS = { round: 1, mitre: 2, bevel: 3 };

const offset = unary("_GEOSOffsetCurve_r", asGeometry);
const bufferWith = unary("_GEOSBufferWithParams_r", asGeometry);

export function offsetCurve(geometry: GeosGeometry, distance: number, style: JoinStyle): GeosGeometry {
  return offset(geometry, distance, style.segments, JOINS[style.join], style.mitreLimit);
}

export function styledBuffer(geometry: GeosGeometry, distance: number, style: BufferStyle): GeosGeometry {
  const parameters = checked(wasm._GEOSBufferParams_create_r(context));
  try {
    checked(wasm._GEOSBufferParams_setQuadrantSegments_r(context, parameters, style.segments));
    checked(wasm._GEOSBufferParams_setEndCapStyle_r(context, parameters, CAPS[style.cap]));
    checked(wasm._GEOSBufferParams_setJoinStyle_r(context, parameters, JOINS[style.join]));
    checked(wasm._GEOSBufferParams_setMitreLimit_r(context, parameters, style.mitreLimit));
    checked(wasm._GEOSBufferParams_setSingleSided_r(context, parameters, Number(style.singleSided)));
    return bufferWith(geometry, parameters, distance);
  } finally {
    wasm._GEOSBufferParams_destroy_r(context, parameters);
  }
}
