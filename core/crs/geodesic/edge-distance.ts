import { MAP_X, MAP_Y } from "../../geometry/proximity/space.js";
import { RADIANS_PER_DEGREE } from "./ellipsoid.js";
import type { Ellipsoid } from "./ellipsoid.js";

/** In radians. Within this of an edge, its chord shows where it comes nearest. */
const NEAR = 1 / 8;
/** Metres. A point that is closer than this to the middle of an edge is on it, but for rounding. */
const ON_EDGE = 1e-6;

/** The square of the straight line between two earth-centred vertices. */
export function squaredChord(from: Float64Array, p: number, to: Float64Array, q: number): number {
  const x = from[p] - to[q];
  const y = from[p + 1] - to[q + 1];
  const z = from[p + 2] - to[q + 2];
  return x * x + y * y + z * z;
}

/** Finds the place on a short geodesic that is nearest to a point, and measures to it with GeographicLib. */
export class EdgeDistance {
  /** The ends of the latest geodesic and its length, since the two edges at a vertex both ask for it. */
  private readonly latest = new Float64Array(5).fill(NaN);
  /** What z is multiplied by to give the direction straight up. */
  private readonly stretch: number;

  constructor(private readonly ellipsoid: Ellipsoid) {
    this.stretch = (ellipsoid.semiMajor / ellipsoid.semiMinor) ** 2;
  }

  /** Metres from vertex `p` to the edge from `a` to `b`. It may be Infinity when it is more than `limit`. */
  from(points: Float64Array, p: number, edges: Float64Array, a: number, b: number, limit: number): number {
    const length = Math.sqrt(squaredChord(edges, a, edges, b));
    if (length > 0 && squaredChord(points, p, edges, a) < (NEAR * this.ellipsoid.semiMajor) ** 2)
      return this.fromNearby(points, p, edges, a, b);
    if (limit < Infinity) {
      // Distance along the edge is nearly a hyperbola, which dips this far below its lower end at most.
      const nearer = Math.min(this.atLeast(points, p, edges, a), this.atLeast(points, p, edges, b));
      if (nearer - length ** 2 / (4 * NEAR * this.ellipsoid.semiMajor) > limit) return Infinity;
    }
    return length === 0
      ? this.between(points, p, edges[a + MAP_X], edges[a + MAP_Y])
      : this.fromAfar(points, p, edges, a, b);
  }

  /** Works in the upright plane through the edge, on the arc above its chord. */
  private fromNearby(points: Float64Array, p: number, edges: Float64Array, a: number, b: number): number {
    const { stretch } = this;
    const ex = edges[b] - edges[a];
    const ey = edges[b + 1] - edges[a + 1];
    const ez = edges[b + 2] - edges[a + 2];
    const upX = edges[a] + ex / 2;
    const upY = edges[a + 1] + ey / 2;
    const upZ = (edges[a + 2] + ez / 2) * stretch;
    const heightOf = (x: number, y: number, z: number): number => x * upX + y * upY + z * upZ;
    const along =
      (points[p] - edges[a]) * ex + (points[p + 1] - edges[a + 1]) * ey + (points[p + 2] - edges[a + 2]) * ez;
    // A perpendicular keeps this ratio, as it draws towards the others the way that meridians do.
    const slope =
      (along / (ex * ex + ey * ey + ez * ez) - 0.5) / heightOf(points[p], points[p + 1], points[p + 2]);
    let [x, y, z] = [edges[a], edges[a + 1], edges[a + 2]];
    // The foot's own height depends a little on where it is, and each round gains four digits.
    for (let round = 0; round < 3; round++) {
      const share = 0.5 + slope * heightOf(x, y, z);
      const end = share < 0.5 ? a : b;
      if (share <= 0 || share >= 1 || squaredChord(points, p, edges, end) === 0)
        return this.between(points, p, edges[end + MAP_X], edges[end + MAP_Y]);
      x = edges[a] + share * ex;
      y = edges[a + 1] + share * ey;
      z = edges[a + 2] + share * ez;
      const depth = share * (1 - share) * (ex * ex + ey * ey + ez * ez * stretch);
      const rate = heightOf(x, y, z * stretch);
      const lift = depth / (rate + Math.sqrt(rate * rate + depth * heightOf(upX, upY, upZ * stretch)));
      x += lift * upX;
      y += lift * upY;
      z += lift * upZ;
    }
    const longitude = Math.atan2(y, x) / RADIANS_PER_DEGREE;
    const latitude = Math.atan2(z * stretch, Math.hypot(x, y)) / RADIANS_PER_DEGREE;
    const distance = this.between(points, p, longitude, latitude);
    return distance < ON_EDGE ? 0 : distance;
  }

  /** Seeks the place where the edge is square to the way to the point, by false position. */
  private fromAfar(points: Float64Array, p: number, edges: Float64Array, a: number, b: number): number {
    const { geodesic } = this.ellipsoid;
    const edge = geodesic.InverseLine(edges[a + MAP_Y], edges[a + MAP_X], edges[b + MAP_Y], edges[b + MAP_X]);
    const sight = (along: number): { along: number; distance: number; slope: number } => {
      const { lat2 = NaN, lon2 = NaN, azi2 = NaN } = edge.Position(along);
      const { s12 = NaN, azi1 = NaN } = geodesic.Inverse(lat2, lon2, points[p + MAP_Y], points[p + MAP_X]);
      return { along, distance: s12, slope: -Math.cos((azi1 - azi2) * RADIANS_PER_DEGREE) };
    };
    let [falling, rising] = [sight(0), sight(edge.s13)];
    if (falling.slope >= 0 || rising.slope <= 0) {
      const end = falling.distance <= rising.distance ? a : b;
      return this.between(points, p, edges[end + MAP_X], edges[end + MAP_Y]);
    }
    for (let round = 0; round < 2; round++) {
      const share = falling.slope / (falling.slope - rising.slope);
      const next = sight(falling.along + share * (rising.along - falling.along));
      if (next.slope < 0) falling = next;
      else rising = next;
    }
    return Math.min(falling.distance, rising.distance);
  }

  /** A quick lower bound: Lambert's formula, less its error, which is of the second order in the flattening. */
  private atLeast(points: Float64Array, p: number, edges: Float64Array, a: number): number {
    const { semiMajor, semiMinor, flattening } = this.ellipsoid;
    const rise = (points[p + 2] - edges[a + 2]) / semiMinor;
    const height = (points[p + 2] + edges[a + 2]) / semiMinor;
    const across = ((points[p] - edges[a]) ** 2 + (points[p + 1] - edges[a + 1]) ** 2) / semiMajor ** 2;
    const chord = across + rise * rise;
    if (chord === 0 || chord >= 4) return 0;
    const angle = 2 * Math.asin(Math.sqrt(chord) / 2);
    const sine = Math.sin(angle);
    const shortfall = ((angle - sine) * height ** 2) / (4 - chord) + ((angle + sine) * rise ** 2) / chord;
    const error = flattening ** 2 * angle * (1 + 4 / (Math.PI - angle));
    return semiMajor * (angle - (flattening / 2) * shortfall - error) - ON_EDGE;
  }

  private between(points: Float64Array, p: number, longitude: number, latitude: number): number {
    const { latest } = this;
    const [x, y] = [points[p + MAP_X], points[p + MAP_Y]];
    if (latest[0] !== x || latest[1] !== y || latest[2] !== longitude || latest[3] !== latitude)
      latest.set([x, y, longitude, latitude, this.ellipsoid.distance(x, y, longitude, latitude)]);
    return latest[4];
  }
}
