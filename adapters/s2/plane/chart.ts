import type { Shape } from "geoframe/core";
import type { Path } from "../paths.js";
import type { Projection } from "./projection.js";

/** Paths that meet, when projected and drawn straight, just as they do on the sphere. */
export interface Chart {
  readonly paths: readonly Path[];
  readonly projection: Projection;
  /** Undoes, in a result that is back in degrees, whatever else was done to fit the plane. */
  finish?(result: Shape): Shape;
}
