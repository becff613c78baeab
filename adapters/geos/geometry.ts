import type { Shape } from "geoframe/core";

/**
 * A value of the `geos` backend. It lives in JavaScript memory, so nobody frees it.
 * `withPointer` lends it to GEOS's C API.
 */
export class GeosGeometry {
  constructor(
    /** The vertices, which other values may share and nobody may change. */
    readonly shape: Shape,
  ) {
    Object.freeze(this);
  }
}
