import type { Edge, Ruler } from "../../geometry/ruler.js";
import type { Crs } from "../crs.js";
import { ellipsoidOf, OUTPUT, RADIANS_PER_DEGREE } from "./ellipsoid.js";
import { inDegrees } from "./paths.js";

/** Metres. The search for an edge's nearest point stops at a step this short. */
const SETTLED = 1e-7;
const MAX_STEPS = 30;

/** Measures in metres along the geodesics of a geographic CRS's ellipsoid. */
export function geodesicRuler(crs: Crs): Ruler {
  const ellipsoid = ellipsoidOf(crs);
  const { geodesic, degreesPerUnit } = ellipsoid;
  const { STANDARD, LONG_UNROLL } = OUTPUT;
  const radius = crs.semiMajor;
  const degrees = (...xy: number[]): number[] => inDegrees(ellipsoid, Float64Array.from(xy), 2);

  function edge(ax: number, ay: number, bx: number, by: number): Edge {
    const [x1, y1, x2, y2] = degrees(ax, ay, bx, by);
    const line = geodesic.InverseLine(y1, x1, y2, x2);
    const length = line.s13;
    // Longitudes stay in the range that the ends use, such as 0 to 360, unless the edge jumps its border.
    const outputs = Math.abs(x2 - x1) <= 180 ? STANDARD | LONG_UNROLL : STANDARD;
    return {
      length,
      at(share) {
        const { lon2 = NaN, lat2 = NaN } = line.Position(share * length, outputs);
        return [lon2 / degreesPerUnit, lat2 / degreesPerUnit];
      },
      // Baselga and Martínez-Llario's method: step to the foot that a sphere would give, and repeat.
      nearest(x, y) {
        const [longitude, latitude] = degrees(x, y);
        for (let along = length / 2, steps = 1; ; steps++) {
          const { lon2 = NaN, lat2 = NaN, azi2 = NaN } = line.Position(along);
          const { s12: distance = NaN, azi1 = NaN } = geodesic.Inverse(lat2, lon2, latitude, longitude);
          const arc = distance / radius;
          const step =
            radius * Math.atan2(Math.sin(arc) * Math.cos((azi1 - azi2) * RADIANS_PER_DEGREE), Math.cos(arc));
          const next = Math.min(length, Math.max(0, along + step));
          if (Math.abs(next - along) < SETTLED || steps === MAX_STEPS) {
            return { share: length === 0 ? 0 : along / length, distance };
          }
          along = next;
        }
      },
    };
  }

  return {
    edge,
    distance(ax, ay, bx, by) {
      const [x1, y1, x2, y2] = degrees(ax, ay, bx, by);
      return ellipsoid.distance(x1, y1, x2, y2);
    },
  };
}

/** How the area of a unit square of coordinates varies with latitude, up to a constant. */
export function areaDensity(crs: Crs): (y: number) => number {
  const ellipsoid = ellipsoidOf(crs);
  const { flattening } = ellipsoid;
  return (y) => {
    const angle = inDegrees(ellipsoid, Float64Array.of(0, y), 2)[1] * RADIANS_PER_DEGREE;
    return Math.cos(angle) / (1 - flattening * (2 - flattening) * Math.sin(angle) ** 2) ** 2;
  };
}
