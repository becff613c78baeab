// Written by `npm run generate:fp` from the methods of Frame. Do not edit.
import type { CrsInput } from "../../core/crs/crs.js";
import type { Frame } from "../../core/frame/frame.js";
import type { TransformOptions } from "../../core/spatial/transform.js";
import { pipeable } from "../pipeable.js";

/** Says what CRS the coordinates are in, or `null` for none. Nothing moves, so replacing a CRS warns. */
export const setCrs: {
  <Row>(crs: CrsInput | null): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("setCrs");

/** Reprojects the active geometry, and keeps Z and M. It takes another frame's `crs`, but `null` is an error. */
export const transform: {
  <Row>(crs: CrsInput | null, options?: TransformOptions): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("transform");
