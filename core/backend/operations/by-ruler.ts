import type { Crs } from "../../crs/crs.js";
import { geodesicRuler } from "../../crs/geodesic/ruler.js";
import { PLANAR_RULER } from "../../geometry/ruler.js";
import type { Ruler } from "../../geometry/ruler.js";
import type { Shape } from "../../geometry/shape.js";
import type { Answer, Operation } from "./operation.js";

/** Metres on longitude/latitude, and otherwise the units of the coordinates. */
export function rulerFor(crs: Crs | null): Ruler {
  return crs?.isGeographic ? geodesicRuler(crs) : PLANAR_RULER;
}

/** Both ways of an operation whose one algorithm serves in the plane and on the ellipsoid. */
export function byRuler<Rest extends unknown[]>(
  run: (ruler: Ruler, shape: Shape, ...rest: Rest) => Answer,
): Required<Pick<Operation, "inCore" | "geodesic">> {
  return {
    inCore: (shape, ...rest) => run(PLANAR_RULER, shape, ...(rest as Rest)),
    geodesic: ({ crs }, shape, ...rest) => run(geodesicRuler(crs), shape, ...(rest as Rest)),
  };
}
