import type { Box } from "geoframe/core";
import type { Geometry } from "geojson";
import { positionsOf } from "./parts.js";

/** Turf's `bbox` believes a geometry's own `bbox` member, which may be stale, so this reads the positions. */
export function boundingBox(geometries: readonly Geometry[]): Box | null {
  const box = { xmin: Infinity, ymin: Infinity, xmax: -Infinity, ymax: -Infinity };
  for (const geometry of geometries) {
    for (const position of positionsOf(geometry)) {
      box.xmin = Math.min(box.xmin, position[0]);
      box.ymin = Math.min(box.ymin, position[1]);
      box.xmax = Math.max(box.xmax, position[0]);
      box.ymax = Math.max(box.ymax, position[1]);
    }
  }
  return box.xmin === Infinity ? null : box;
}
