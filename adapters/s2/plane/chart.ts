import type { Shape } from "geoframe/core";
import type { Path } from "../paths.js";
import type { Vertex } from "../sphere.js";
import type { Projection } from "./projection.js";

/** Paths that meet, when projected and drawn straight, just as they do on the sphere. */
export interface Chart {
  readonly paths: readonly Path[];
  readonly projection: Projection;
  /** The vertices that were added only to bend an edge, and belong in no result. */
  readonly bends?: ReadonlySet<Vertex>;
  /** Mends a result, already in degrees, whose rings would mean something else on the sphere. */
  finish?(result: Shape): Shape;
}
