import { partsOfType } from "../../geometry/parts.js";
import type { PolygonShape, Shape } from "../../geometry/shape.js";
import type { Crs } from "../crs.js";
import { ellipsoidOf, RADIANS_PER_DEGREE } from "./ellipsoid.js";
import { isNorthern, lapsOf, ringPath } from "./paths.js";
import type { Path } from "./paths.js";

/** Each ring of a shape as a polygon in a plane where it is unbroken, or `null` if none jumps across the map. */
export function unwrapped(crs: Crs, shape: Shape): PolygonShape[] | null {
  const ellipsoid = ellipsoidOf(crs);
  const stride = shape.dimensions.length;
  const rings = partsOfType(shape, "Polygon").flatMap((polygon) => polygon.rings);
  const jumps = (ring: Float64Array): boolean =>
    ring.some((x, i) => i % stride === 0 && Math.abs(x - ring[i - stride]) * ellipsoid.degreesPerUnit > 180);
  if (!rings.some(jumps)) return null;
  return rings.map((ring) => {
    const path = ringPath(ellipsoid, ring, stride);
    return {
      type: "Polygon",
      dimensions: "XY",
      rings: [lapsOf(path) === 0 ? Float64Array.from(path) : fromPole(path)],
    };
  });
}

/** A ring around a pole, as seen from above that pole. */
function fromPole(path: Path): Float64Array {
  const pole = isNorthern(path) ? 90 : -90;
  return Float64Array.from(path, (_, i) => {
    const at = (i - (i % 2)) % (path.length - 2);
    const angle = (path[at] % 360) * RADIANS_PER_DEGREE;
    return (pole - path[at + 1]) * (i % 2 === 0 ? Math.cos(angle) : Math.sin(angle));
  });
}
