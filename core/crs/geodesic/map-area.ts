import { partsOfType } from "../../geometry/parts.js";
import type { Shape } from "../../geometry/shape.js";
import { RADIANS_PER_DEGREE } from "./ellipsoid.js";
import type { Ellipsoid } from "./ellipsoid.js";
import { inDegrees } from "./paths.js";

/** Gauss and Legendre's five places on an edge, from -1 to 1, each with its share of the mean. */
const QUADRATURE = [
  [-0.906179845938664, 0.118463442528095],
  [-0.538469310105683, 0.239314335249683],
  [0, 0.284444444444444],
  [0.538469310105683, 0.239314335249683],
  [0.906179845938664, 0.118463442528095],
];

/**
 * The square metres inside edges that are straight in longitude and latitude, as an overlay takes them. The pieces
 * of a polygon add up to the whole by this measure, which they do not if each new edge is read as a geodesic.
 */
export function mapArea(ellipsoid: Ellipsoid, shape: Shape): number {
  const { semiMinor, flattening } = ellipsoid;
  const eccentricity = Math.sqrt(flattening * (2 - flattening));
  /** The area from the equator to a latitude, for each degree of longitude. */
  const zone = (latitude: number): number => {
    const sine = Math.sin(latitude * RADIANS_PER_DEGREE);
    const scaled = eccentricity * sine;
    const stretched = eccentricity === 0 ? sine : Math.atanh(scaled) / eccentricity;
    return ((sine / (1 - scaled ** 2) + stretched) * semiMinor ** 2 * RADIANS_PER_DEGREE) / 2;
  };
  const ringArea = (run: Float64Array): number => {
    const ring = inDegrees(ellipsoid, run, shape.dimensions.length);
    const base = zone(ring[1]);
    let sum = 0;
    for (let to = 2, from = 0; to < ring.length; from = to, to += 2) {
      const [middle, half] = [(ring[to + 1] + ring[from + 1]) / 2, (ring[to + 1] - ring[from + 1]) / 2];
      for (const [place, share] of QUADRATURE)
        sum += (ring[to] - ring[from]) * share * (zone(middle + place * half) - base);
    }
    return Math.abs(sum);
  };
  let area = 0;
  for (const { rings } of partsOfType(shape, "Polygon"))
    rings.forEach((ring, index) => (area += (index === 0 ? 1 : -1) * ringArea(ring)));
  return area;
}
