import { badInput } from "../../errors.js";
import type { Edge, Ruler } from "../../geometry/ruler.js";
import type { Crs } from "../crs.js";
import { ellipsoidOf, OUTPUT, RADIANS_PER_DEGREE } from "./ellipsoid.js";

/** Metres. The search for an edge's nearest point stops at a step this short. */
const SETTLED = 1e-7;
const MAX_STEPS = 30;

function latitude(y: number): number {
  if (Math.abs(y) <= 90) return y;
  throw badInput(`the latitude ${y} is past 90. Are x and y swapped, or is the CRS wrong?`);
}

/** Measures in metres along the geodesics of a geographic CRS's ellipsoid. */
export function geodesicRuler(crs: Crs): Ruler {
  const ellipsoid = ellipsoidOf(crs).geodesic;
  const { STANDARD, LONG_UNROLL } = OUTPUT;
  const radius = crs.semiMajor;

  function edge(ax: number, ay: number, bx: number, by: number): Edge {
    const line = ellipsoid.InverseLine(latitude(ay), ax, latitude(by), bx);
    const length = line.s13;
    // Longitudes stay in the range that the ends use, such as 0 to 360, unless the edge jumps its border.
    const outputs = Math.abs(bx - ax) <= 180 ? STANDARD | LONG_UNROLL : STANDARD;
    return {
      length,
      at(share) {
        const { lon2 = NaN, lat2 = NaN } = line.Position(share * length, outputs);
        return [lon2, lat2];
      },
      // Baselga and Martínez-Llario's method: step to the foot that a sphere would give, and repeat.
      nearest(x, y) {
        for (let along = length / 2, steps = 1; ; steps++) {
          const { lon2 = NaN, lat2 = NaN, azi2 = NaN } = line.Position(along);
          const { s12: distance = NaN, azi1 = NaN } = ellipsoid.Inverse(lat2, lon2, latitude(y), x);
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
    distance: (ax, ay, bx, by) => ellipsoid.Inverse(latitude(ay), ax, latitude(by), bx).s12 ?? NaN,
  };
}

/** How the area of a square degree varies with latitude, up to a constant. */
export function areaDensity({ inverseFlattening }: Crs): (y: number) => number {
  const flattening = inverseFlattening === 0 ? 0 : 1 / inverseFlattening;
  return (y) => {
    const angle = latitude(y) * RADIANS;
    return Math.cos(angle) / (1 - flattening * (2 - flattening) * Math.sin(angle) ** 2) ** 2;
  };
}
