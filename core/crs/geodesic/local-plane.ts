import { OUTPUT, RADIANS_PER_DEGREE } from "./ellipsoid.js";
import type { Ellipsoid } from "./ellipsoid.js";
import { nearLongitude } from "./paths.js";
import type { Path } from "./paths.js";

/** A longitude and a latitude, in degrees. */
export type Place = readonly [longitude: number, latitude: number];

/** A box around places on the unit sphere, which knows no antimeridian and no poles. */
export class Patch {
  private readonly least = [Infinity, Infinity, Infinity];
  private readonly most = [-Infinity, -Infinity, -Infinity];

  /** Takes in the vertex at an offset in a path. */
  add(path: Path, at: number): void {
    const [longitude, latitude] = [path[at] * RADIANS_PER_DEGREE, path[at + 1] * RADIANS_PER_DEGREE];
    const across = Math.cos(latitude);
    const place = [across * Math.cos(longitude), across * Math.sin(longitude), Math.sin(latitude)];
    for (const [axis, value] of place.entries()) {
      this.least[axis] = Math.min(this.least[axis], value);
      this.most[axis] = Math.max(this.most[axis], value);
    }
  }

  /** In radians, and 0 while it is empty. */
  get radius(): number {
    const { least, most } = this;
    if (least[0] > most[0]) return 0;
    return Math.hypot(most[0] - least[0], most[1] - least[1], most[2] - least[2]) / 2;
  }

  get centre(): Place {
    const [x, y, z] = this.least.map((value, axis) => value + this.most[axis]);
    return [Math.atan2(y, x) / RADIANS_PER_DEGREE, Math.atan2(z, Math.hypot(x, y)) / RADIANS_PER_DEGREE];
  }
}

/** The azimuthal equidistant projection: metres east and north, true in length and direction from its centre. */
export class LocalPlane {
  constructor(
    private readonly ellipsoid: Ellipsoid,
    private readonly centre: Place,
  ) {}

  project(path: Path): Float64Array {
    const [longitude, latitude] = this.centre;
    const projected = new Float64Array(path.length);
    for (let at = 0; at < path.length; at += 2) {
      const { s12 = NaN, azi1 = NaN } = this.ellipsoid.geodesic.Inverse(
        latitude,
        longitude,
        path[at + 1],
        path[at],
      );
      projected[at] = s12 * Math.sin(azi1 * RADIANS_PER_DEGREE);
      projected[at + 1] = s12 * Math.cos(azi1 * RADIANS_PER_DEGREE);
    }
    return projected;
  }

  /** A ring of the plane as a path that follows it within `tolerance` metres, even with straight edges. */
  unproject(ring: Float64Array, tolerance: number): Path {
    const tracer = new Tracer(this.ellipsoid, tolerance, this.placeAt(ring[0], ring[1]));
    for (let to = 2; to < ring.length; to += 2) {
      const [x, y] = [ring[to], ring[to + 1]];
      const [run, rise] = [x - ring[to - 2], y - ring[to - 1]];
      tracer.follow(Math.hypot(run, rise), (share) =>
        this.placeAt(x - (1 - share) * run, y - (1 - share) * rise),
      );
    }
    return tracer.path;
  }

  private placeAt(x: number, y: number): Place {
    const [longitude, latitude] = this.centre;
    const azimuth = Math.atan2(x, y) / RADIANS_PER_DEGREE;
    const outputs = OUTPUT.LATITUDE | OUTPUT.LONGITUDE;
    const { lon2 = NaN, lat2 = NaN } = this.ellipsoid.geodesic.Direct(
      latitude,
      longitude,
      azimuth,
      Math.hypot(x, y),
      outputs,
    );
    return [lon2, lat2];
  }
}

/** A path with enough vertices that straight edges follow its geodesics within `tolerance` metres. */
export function straightened(ellipsoid: Ellipsoid, path: Path, tolerance: number): Path {
  const tracer = new Tracer(ellipsoid, tolerance, [path[0], path[1]]);
  for (let to = 2; to < path.length; to += 2) {
    const line = ellipsoid.geodesic.InverseLine(path[to - 1], path[to - 2], path[to + 1], path[to]);
    tracer.follow(path[to] === path[to - 2] ? 0 : line.s13, (share) => {
      if (share === 1) return [path[to], path[to + 1]];
      const { lon2 = NaN, lat2 = NaN } = line.Position(share * line.s13);
      return [lon2, lat2];
    });
  }
  return tracer.path;
}

/** Draws curves on the map, halving each until a straight edge is true enough to it. */
class Tracer {
  readonly path: Path;
  /** A longer curve could cross the equator in an S, whose middle lies on its chord. */
  private readonly longest: number;

  constructor(
    private readonly ellipsoid: Ellipsoid,
    private readonly tolerance: number,
    start: Place,
  ) {
    this.path = [...start];
    this.longest = Math.cbrt(30 * tolerance * ellipsoid.semiMajor ** 2);
  }

  /** Goes on along a curve of some metres, given by the place at each share of the way. */
  follow(length: number, curve: (share: number) => Place): void {
    const { path, tolerance } = this;
    const radius = this.ellipsoid.semiMajor;
    const draw = (from: number, to: number, end: Place): void => {
      const [x, y] = [path[path.length - 2], path[path.length - 1]];
      const longitude = nearLongitude(end[0], x);
      const span = length * (to - from);
      const narrowing = Math.cos(Math.max(Math.abs(y), Math.abs(end[1])) * RADIANS_PER_DEGREE);
      if (span > tolerance && span * span > 4 * radius * narrowing * tolerance) {
        const middle = curve((from + to) / 2);
        const east =
          (nearLongitude(middle[0], x) - (x + longitude) / 2) * Math.cos(middle[1] * RADIANS_PER_DEGREE);
        const error = Math.hypot(east, middle[1] - (y + end[1]) / 2) * RADIANS_PER_DEGREE * radius;
        if (error > tolerance || span > this.longest) {
          draw(from, (from + to) / 2, middle);
          return draw((from + to) / 2, to, end);
        }
      }
      path.push(longitude, end[1]);
    };
    draw(0, 1, curve(1));
  }
}
