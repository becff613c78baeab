import { isBackwards, MAP_X, MAP_Y, VERTEX } from "../../geometry/proximity/space.js";
import type { Space, Traced } from "../../geometry/proximity/space.js";
import type { LineStringShape, PointShape, PolygonShape } from "../../geometry/shape.js";
import { EdgeDistance, squaredChord } from "./edge-distance.js";
import { RADIANS_PER_DEGREE } from "./ellipsoid.js";
import type { Ellipsoid } from "./ellipsoid.js";
import { isNorthern, lapsOf, linePath, nearLongitude, ringPath, shortenEdges } from "./paths.js";

/** In radians. On the Earth it is 100 km, over which a geodesic stays within millimetres of one plane. */
const LONGEST_EDGE = 1 / 64;
/** Metres. Earth-centred coordinates are good to a few nanometres. */
const ROUNDING = 1e-7;
const AXIS_ENDS = [0, 0, 90, 0, 180, 0, -90, 0, 0, 90, 0, -90];

/** An ellipsoid as a space to search in: vertices are earth-centred, and edges are geodesics. */
export class Surface implements Space {
  readonly flat = false;
  readonly extremes = new Float64Array((AXIS_ENDS.length / 2) * VERTEX);
  /** No geodesic bends more than a circle of the first radius, or less than one of the second. */
  private readonly leastRadius: number;
  private readonly greatestRadius: number;
  /** The square of the ratio of the polar radius to the equatorial. */
  private readonly squash: number;
  private readonly edgeDistance: EdgeDistance;

  constructor(private readonly ellipsoid: Ellipsoid) {
    const { semiMajor, semiMinor, flattening } = ellipsoid;
    this.squash = (semiMinor / semiMajor) ** 2;
    this.leastRadius = semiMajor * this.squash;
    // A geodesic also twists a little, which lengthens its chord.
    this.greatestRadius = (semiMajor ** 2 / semiMinor) * (1 + flattening / 4);
    this.edgeDistance = new EdgeDistance(ellipsoid);
    for (let i = 0; i < AXIS_ENDS.length; i += 2)
      this.place(this.extremes, (i / 2) * VERTEX, AXIS_ENDS[i], AXIS_ENDS[i + 1]);
  }

  trace(part: PointShape | LineStringShape | PolygonShape): Traced {
    const { ellipsoid } = this;
    const stride = part.dimensions.length;
    const longest = LONGEST_EDGE * ellipsoid.semiMajor;
    if (part.type !== "Polygon") {
      const path = shortenEdges(ellipsoid, linePath(ellipsoid, part.coordinates, stride), longest);
      return { paths: [path], stride: 2, holdsTop: false };
    }
    const rings = part.rings.map((ring) => ringPath(ellipsoid, ring, stride));
    const polar = rings.filter((ring) => lapsOf(ring) !== 0);
    const paths = rings.map((ring) => shortenEdges(ellipsoid, ring, longest));
    // Taking a lap off again can round, and a ring must end exactly where it starts.
    for (const path of paths) path[path.length - 2] = path[0];
    return { paths, stride: 2, holdsTop: polar.length % 2 === 1 && isNorthern(polar[0]) };
  }

  place(vertices: Float64Array, at: number, x: number, latitude: number): void {
    const longitude = nearLongitude(x, 0);
    const sine = Math.sin(latitude * RADIANS_PER_DEGREE);
    const cosine = Math.abs(latitude) === 90 ? 0 : Math.cos(latitude * RADIANS_PER_DEGREE);
    const radius = this.ellipsoid.semiMajor / Math.sqrt(cosine * cosine + this.squash * sine * sine);
    vertices[at] = radius * cosine * Math.cos(longitude * RADIANS_PER_DEGREE);
    vertices[at + 1] = radius * cosine * Math.sin(longitude * RADIANS_PER_DEGREE);
    vertices[at + 2] = radius * this.squash * sine;
    vertices[at + MAP_X] = longitude;
    vertices[at + MAP_Y] = latitude;
  }

  sag(edges: Float64Array, a: number, b: number): number {
    // A little more than the eighth of a parabola, as the arc is a circle's.
    return squaredChord(edges, a, edges, b) / (7.9 * this.leastRadius) + ROUNDING;
  }

  wraps(fromX: number, toX: number): boolean {
    return Math.abs(toX - fromX) > 180;
  }

  gap(points: Float64Array, p: number, edges: Float64Array, a: number, b: number): number {
    const ex = edges[b] - edges[a];
    const ey = edges[b + 1] - edges[a + 1];
    const ez = edges[b + 2] - edges[a + 2];
    const dx = points[p] - edges[a];
    const dy = points[p + 1] - edges[a + 1];
    const dz = points[p + 2] - edges[a + 2];
    const along = dx * ex + dy * ey + dz * ez;
    const share = along <= 0 ? 0 : Math.min(1, along / (ex * ex + ey * ey + ez * ez));
    const x = dx - share * ex;
    const y = dy - share * ey;
    const z = dz - share * ez;
    return Math.sqrt(x * x + y * y + z * z);
  }

  /** Goes by the plane through the edge's ends that is upright at its middle. */
  side(points: Float64Array, p: number, edges: Float64Array, a: number, b: number): number {
    const ex = edges[b] - edges[a];
    const ey = edges[b + 1] - edges[a + 1];
    const ez = edges[b + 2] - edges[a + 2];
    const upX = edges[a] + edges[b];
    const upY = edges[a + 1] + edges[b + 1];
    const upZ = (edges[a + 2] + edges[b + 2]) / this.squash;
    return (
      (points[p] - edges[a]) * (upY * ez - upZ * ey) +
      (points[p + 1] - edges[a + 1]) * (upZ * ex - upX * ez) +
      (points[p + 2] - edges[a + 2]) * (upX * ey - upY * ex)
    );
  }

  passesAbove(points: Float64Array, p: number, edges: Float64Array, a: number, b: number): boolean {
    const latitude = points[p + MAP_Y];
    const [from, to] = [edges[a + MAP_Y], edges[b + MAP_Y]];
    if (from === to && Math.abs(from) === 90) return from > 0;
    const run = nearLongitude(edges[b + MAP_X] - edges[a + MAP_X], 0);
    // `side` is true to the geodesic only beside it, so latitude decides beyond the most that it can bulge.
    const bulge = (Math.abs(run) * LONGEST_EDGE) / 4;
    if (latitude < Math.min(from, to) - bulge) return true;
    if (latitude > Math.max(from, to) + bulge) return false;
    return this.side(points, p, edges, a, b) < 0 === run > 0;
  }

  measure(points: Float64Array, p: number, edges: Float64Array, a: number, b: number, limit: number): number {
    return isBackwards(edges, a, b)
      ? this.edgeDistance.from(points, p, edges, b, a, limit)
      : this.edgeDistance.from(points, p, edges, a, b, limit);
  }

  widestGap(distance: number): number {
    const diameter = 2 * this.greatestRadius;
    return diameter * Math.sin(Math.min(distance / diameter, Math.PI / 2)) + ROUNDING;
  }

  longestDistance(gap: number): number {
    const diameter = 2 * this.leastRadius;
    return gap < diameter
      ? diameter * Math.asin(gap / diameter) + ROUNDING
      : Math.PI * this.ellipsoid.semiMajor;
  }
}
