import { defineBackend } from "geoframe/core";
import type { Backend, Box } from "geoframe/core";
import { MyGeometry } from "./geometry.js";

function boundingBox(geometries: readonly MyGeometry[]): Box | null {
  const box = { xmin: Infinity, ymin: Infinity, xmax: -Infinity, ymax: -Infinity };
  for (const { positions } of geometries) {
    for (const [x, y] of positions) {
      box.xmin = Math.min(box.xmin, x);
      box.ymin = Math.min(box.ymin, y);
      box.xmax = Math.max(box.xmax, x);
      box.ymax = Math.max(box.ymax, y);
    }
  }
  return box.xmin === Infinity ? null : box;
}

/** The three required members, which give every table verb. Add a codec to borrow the spatial ones. */
export const backend: Backend<MyGeometry> = defineBackend<MyGeometry>({
  name: "{{backend}}",
  isGeometry: (value) => value instanceof MyGeometry,
  boundingBox,
  combineGeometry: (geometries) => new MyGeometry(geometries.flatMap(({ positions }) => positions)),
});
