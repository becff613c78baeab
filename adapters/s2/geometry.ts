import type { Shape } from "geoframe/core";
import { s2 } from "s2js";
import { partsOf } from "./paths.js";
import { loopOf, pointOf, polylineOf } from "./regions.js";

/** A value of the `s2` backend. It keeps its degrees, since S2's vectors would not give them back exactly. */
export class S2Geometry {
  constructor(
    /** The vertices, which other values may share and nobody may change. */
    readonly shape: Shape,
  ) {
    Object.freeze(this);
  }

  /** A new s2js object for each point, line and polygon that is not empty. */
  toRegions(): (s2.Point | s2.Polyline | s2.Polygon)[] {
    return partsOf(this.shape)
      .filter(({ paths }) => paths[0]?.length > 0)
      .map(({ dimension, paths }) => {
        if (dimension === 2) return new s2.Polygon(paths.map(loopOf));
        return dimension === 1 ? polylineOf(paths[0]) : pointOf(paths[0][0]);
      });
  }
}
