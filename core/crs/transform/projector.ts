import proj4 from "proj4";
import { badInput, unsupported } from "../../errors.js";
import { eccentricitySquared, label, orientation, RADIANS_PER_DEGREE } from "../definition.js";
import type { Definition, Ellipsoid } from "../definition.js";
import { figureText, projTerms, termsText } from "../formats/proj-writer.js";
import type { ProjTerms } from "../formats/proj-writer.js";
import { Position, wrapped } from "./position.js";
import type { Formulas } from "./position.js";
import { worldFormulas } from "./world-projections.js";

/** Moves a position. False when it has nowhere to go. */
export type Step = (position: Position) => boolean;

/** Between a CRS's own x and y, and degrees east of Greenwich and north on its datum. */
export interface Projector {
  readonly toDegrees: Step;
  readonly fromDegrees: Step;
}

/** Data that crosses the antimeridian may count on for one more turn. */
export const MAX_LONGITUDE = 540;
/** A pole may come out of a calculation a little past 90. */
export const MAX_LATITUDE = 90 + 1e-9;

/** How far, in metres, a position may be from itself after a journey there and back. */
const ROUND_TRIP = 50;
/** Within these metres of the origin and degrees of its meridian, no projection has reached its edge. */
const NEAR_ORIGIN = 2e6;
const NEAR_MERIDIAN = 30 * RADIANS_PER_DEGREE;

/** A pole that lies at infinity comes out of proj4 as a finite number of metres, beyond this. */
const MAX_METRES = 1e11;

/**
 * Projections that fold the far side of the Earth onto the near side, or are series that hold only nearby.
 * Each is safe within these degrees of its origin. Beyond them a position must prove that it comes back.
 */
const SAFE_DEGREES: Readonly<Record<string, number | undefined>> = {
  ...{ gnom: 40, ortho: 40, geos: 40, omerc: 40, somerc: 40, krovak: 20 },
  ...{ cass: 3, nzmg: 5, labrd: 5, col_urban: 1 },
};

export function projectorOf(definition: Definition): Projector {
  return definition.kind === "geographic"
    ? geographic(definition)
    : oriented(definition, projected(definition));
}

function geographic(definition: Definition): Projector {
  const { size } = definition.unit;
  const meridian = definition.base.datum.meridian.longitude;
  return oriented(definition, {
    toDegrees(position) {
      const longitude = position.x * size;
      position.x = meridian === 0 ? longitude : wrapped(longitude + meridian, 180);
      position.y *= size;
      return Math.abs(longitude) <= MAX_LONGITUDE && Math.abs(position.y) <= MAX_LATITUDE;
    },
    fromDegrees(position) {
      position.x = (meridian === 0 ? position.x : wrapped(position.x - meridian, 180)) / size;
      position.y /= size;
      return true;
    },
  });
}

/** Allows for axes that point west or south. */
function oriented(definition: Definition, projector: Projector): Projector {
  const initials = orientation(definition);
  if (initials === "en") return projector;
  const isSwapped = /^[ns]/.test(initials);
  const [east, north] = ["w", "s"].map((initial) => (initials.includes(initial) ? -1 : 1));
  return {
    toDegrees(position) {
      const { x, y } = position;
      position.x = east * (isSwapped ? y : x);
      position.y = north * (isSwapped ? x : y);
      return projector.toDegrees(position);
    },
    fromDegrees(position) {
      if (!projector.fromDegrees(position)) return false;
      const { x, y } = position;
      position.x = isSwapped ? north * y : east * x;
      position.y = isSwapped ? east * x : north * y;
      return true;
    },
  };
}

/** The figure that PROJ computes on, where proj4 would use the ellipsoid or get the sphere wrong. */
function figureFor(proj: string, ellipsoid: Ellipsoid): Ellipsoid {
  if (proj === "webmerc" || proj === "eqc") return { ...ellipsoid, inverseFlattening: 0 };
  if (!proj.endsWith(" +R_A")) return ellipsoid;
  const e = Math.sqrt(eccentricitySquared(ellipsoid));
  const radiusOfSameArea = ellipsoid.semiMajor * Math.sqrt((1 + ((1 - e * e) * Math.atanh(e)) / e) / 2);
  return { ...ellipsoid, semiMajor: radiusOfSameArea, inverseFlattening: 0 };
}

/** The false origin is left to the caller, since some of proj4's projections ignore it. */
function formulasOf(definition: Definition, { proj, values }: ProjTerms): Formulas {
  const name = proj.replace("webmerc", "merc").replace(" +R_A", "");
  const terms = termsText({ proj: name, values: { ...values, x_0: 0, y_0: 0 } });
  const figure = figureText(figureFor(proj, definition.base.datum.ellipsoid));
  try {
    return new proj4.Proj(`${terms} ${figure}`) as Formulas;
  } catch (cause) {
    throw badInput(`proj4 rejects the parameters of ${label(definition)}: ${cause}`, { cause });
  }
}

/** Applies one of proj4's formulas, which fail by giving null, NaN or Infinity, or by throwing. */
function apply(formulas: Formulas, isForward: boolean, position: Position): boolean {
  try {
    const result = isForward ? formulas.forward(position) : formulas.inverse(position);
    if (!result || !Number.isFinite(result.x + result.y)) return false;
    position.x = result.x;
    position.y = result.y;
    return isForward || Math.abs(result.y) <= MAX_LATITUDE * RADIANS_PER_DEGREE;
  } catch {
    return false;
  }
}

function projected(definition: Definition): Projector {
  const { projection, base } = definition;
  const terms = projection && projTerms(projection, base.datum.ellipsoid);
  if (!terms) throw unsupported(`proj4 has no ${projection?.method} projection.`);
  const formulas = worldFormulas(terms, base.datum.ellipsoid.semiMajor) ?? formulasOf(definition, terms);
  const { size } = definition.unit;
  const { semiMajor } = base.datum.ellipsoid;
  const meridian = base.datum.meridian.longitude;
  const { x_0: falseX, y_0: falseY, lat_0 = 0, lon_0, lonc } = terms.values;
  const centre = (lon_0 ?? lonc) * RADIANS_PER_DEGREE;
  const originLatitude = lat_0 * RADIANS_PER_DEGREE;
  const safe = (SAFE_DEGREES[terms.proj.split(" ")[0]] ?? Infinity) * RADIANS_PER_DEGREE;
  const isMercator = /^(web)?merc$/.test(terms.proj);
  const nearX = isMercator ? Math.PI * semiMajor : Math.min(NEAR_ORIGIN, (safe * semiMajor) / 2);
  const nearY = isMercator ? 10 * semiMajor : terms.proj === "tmerc" ? 1.5 * semiMajor : nearX;
  const trial = new Position();

  const projectsTo = (longitude: number, latitude: number, x: number, y: number): boolean => {
    trial.x = longitude;
    trial.y = latitude;
    if (!apply(formulas, true, trial)) return false;
    // The antimeridian is both edges of a world map.
    const isEdge = Math.abs(wrapped(longitude - centre, Math.PI)) > Math.PI - 1e-5;
    const across = isEdge ? Math.abs(trial.x) - Math.abs(x) : trial.x - x;
    return Math.abs(across) + Math.abs(trial.y - y) < ROUND_TRIP;
  };
  const comesBackTo = (x: number, y: number, longitude: number, latitude: number): boolean => {
    trial.x = x;
    trial.y = y;
    if (!apply(formulas, false, trial)) return false;
    const across = wrapped(trial.x - longitude, Math.PI) * Math.cos(latitude);
    return (Math.abs(across) + Math.abs(trial.y - latitude)) * semiMajor < ROUND_TRIP;
  };
  /** Some inverse formulas divide by zero at the origin, or at a pole. */
  const singularLatitudeAt = (x: number, y: number): number | undefined =>
    [originLatitude, Math.PI / 2, -Math.PI / 2].find(
      (latitude) => projectsTo(centre, latitude, x, y) && Math.hypot(trial.x - x, trial.y - y) < 1e-3,
    );

  return {
    toDegrees(position) {
      const x = (position.x = position.x * size - falseX);
      const y = (position.y = position.y * size - falseY);
      if (!Number.isFinite(x + y)) return false;
      const isFound = apply(formulas, false, position);
      const isNear =
        Math.abs(x) <= nearX &&
        Math.abs(y) <= nearY &&
        (isMercator || Math.abs(position.x - centre) < NEAR_MERIDIAN);
      // Off the edge of the map, the inverse formulas still give some longitude and latitude.
      if (!isFound || !(isNear || projectsTo(position.x, position.y, x, y))) {
        const latitude = singularLatitudeAt(x, y);
        if (latitude === undefined) return false;
        position.x = centre;
        position.y = latitude;
      }
      position.x = wrapped(position.x / RADIANS_PER_DEGREE + meridian, 180);
      position.y /= RADIANS_PER_DEGREE;
      return true;
    },
    fromDegrees(position) {
      const longitude = (position.x = wrapped(position.x - meridian, 180) * RADIANS_PER_DEGREE);
      const latitude = (position.y *= RADIANS_PER_DEGREE);
      if (!apply(formulas, true, position)) return false;
      if (Math.abs(position.x) + Math.abs(position.y) > MAX_METRES) return false;
      const isSafe = Math.abs(longitude - centre) < safe && Math.abs(latitude - originLatitude) < safe;
      if (!isSafe && !comesBackTo(position.x, position.y, longitude, latitude)) return false;
      position.x = (position.x + falseX) / size;
      position.y = (position.y + falseY) / size;
      return true;
    },
  };
}
