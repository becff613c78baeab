import { eccentricitySquared, isModern, RADIANS_PER_DEGREE, WGS84 } from "../definition.js";
import type { Datum, Ellipsoid, Shift } from "../definition.js";
import type { Position } from "./position.js";
import type { Step } from "./projector.js";

const RADIANS_PER_SECOND = RADIANS_PER_DEGREE / 3600;

/** True when a shift leaves longitude and latitude as they are. */
export function isNullShift({ helmert }: Shift, ellipsoid: Ellipsoid): boolean {
  return isModern(ellipsoid) && helmert.every((value) => value === 0);
}

/** How far a place is outside a box, in degrees. */
export function distanceFrom(
  box: readonly number[] | undefined,
  longitude: number,
  latitude: number,
): number {
  if (!box) return 0;
  const width = box[2] - box[0] + (box[2] < box[0] ? 360 : 0);
  const turned = longitude - box[0];
  const along = turned >= 0 && turned <= 360 ? turned : turned - 360 * Math.floor(turned / 360);
  const across = along <= width ? 0 : Math.min(along - width, 360 - along);
  return across + Math.max(0, box[1] - latitude, latitude - box[3]);
}

/**
 * The step between a datum and WGS 84, or `null` if there is nothing to do. As in PROJ, each position gets the
 * best shift whose area holds it. `doubt` hears, once, of each reason that the result may be metres out.
 */
export function datumStep(datum: Datum, toWgs84: boolean, doubt: (reason: string) => void): Step | null {
  const { name, ellipsoid, shifts } = datum;
  if (shifts.length === 0 && !isModern(ellipsoid) && ellipsoid.inverseFlattening !== 0) {
    doubt(
      `no shift is known between the datum "${name}" and WGS 84, so none was made. Positions may be hundreds of metres out.`,
    );
  }
  if (shifts.every((shift) => isNullShift(shift, ellipsoid))) return null;
  const steps = shifts.map((shift) =>
    isNullShift(shift, ellipsoid) ? () => true : helmertStep(shift.helmert, ellipsoid, toWgs84),
  );
  const used = new Uint8Array(shifts.length);
  let hasStrayed = false;
  return (position) => {
    let best = 0;
    let least = Infinity;
    for (let i = 0; i < shifts.length && least > 0; i++) {
      const distance = distanceFrom(shifts[i].box, position.x, position.y);
      if (distance >= least) continue;
      least = distance;
      best = i;
    }
    if (least > 0 && !hasStrayed && !isNullShift(shifts[best], ellipsoid)) {
      hasStrayed = true;
      doubt(
        `some positions are outside every area where the shift of "${name}" is known, and got that of the nearest.`,
      );
    }
    const { grid } = shifts[best];
    if (grid && !used[best]) {
      used[best] = 1;
      doubt(
        `the best shift of "${name}" needs a grid (${grid.name}). The formula used in its place is good to about ${grid.accuracy} m.`,
      );
    }
    return steps[best](position);
  };
}

/** EPSG's position vector transformation, of a position on the surface of the ellipsoid. */
function helmertStep(helmert: readonly number[], ellipsoid: Ellipsoid, toWgs84: boolean): Step {
  const [from, to] = toWgs84 ? [ellipsoid, WGS84] : [WGS84, ellipsoid];
  const [dx, dy, dz] = helmert;
  const [rx, ry, rz] = helmert
    .slice(3, 6)
    .map((seconds) => (toWgs84 ? 1 : -1) * seconds * RADIANS_PER_SECOND);
  const scale = (1 + helmert[6] / 1e6) ** (toWgs84 ? 1 : -1);
  const [before, after] = toWgs84 ? [0, 1] : [1, 0];
  const [fromSquared, toSquared] = [from, to].map(eccentricitySquared);
  const [fromMajor, toMajor] = [from.semiMajor, to.semiMajor];
  const ratio = Math.sqrt(1 - toSquared);

  return (position: Position) => {
    const longitude = position.x * RADIANS_PER_DEGREE;
    const sine = Math.sin(position.y * RADIANS_PER_DEGREE);
    const normal = fromMajor / Math.sqrt(1 - fromSquared * sine * sine);
    const radius = normal * Math.cos(position.y * RADIANS_PER_DEGREE);
    const x0 = radius * Math.cos(longitude) - before * dx;
    const y0 = radius * Math.sin(longitude) - before * dy;
    const z0 = normal * (1 - fromSquared) * sine - before * dz;

    const x = scale * (x0 - rz * y0 + ry * z0) + after * dx;
    const y = scale * (rz * x0 + y0 - rx * z0) + after * dy;
    const z = scale * (rx * y0 - ry * x0 + z0) + after * dz;

    // Bowring's formula, which needs no second round this near the surface.
    const across = Math.sqrt(x * x + y * y);
    const length = Math.sqrt(z * z + (across * ratio) ** 2);
    const north = z + ((toSquared * toMajor) / ratio) * (z / length) ** 3;
    const out = across - toSquared * toMajor * ((across * ratio) / length) ** 3;
    const turned = Math.atan2(y, x) / RADIANS_PER_DEGREE;
    // Keeps to the side of the antimeridian that the position was on.
    position.x = turned + 360 * Math.round((position.x - turned) / 360);
    position.y = Math.atan2(north, out) / RADIANS_PER_DEGREE;
    return true;
  };
}
