import { predicateFromMatrix, PREDICATES } from "geoframe/core";
import type { PredicateName, Prepared } from "geoframe/core";
import type { Geometry } from "geojson";
import { areaLocator, INSIDE, ON_BOUNDARY, OUTSIDE } from "./locate.js";
import type { Locator } from "./locate.js";
import { pointsOf, polygonsOf } from "./parts.js";

type Test = (a: Geometry, b: Geometry) => boolean | undefined;

/** The matrix of points against polygons, either way round. Turf is not to be trusted with anything else. */
export function relate(a: Geometry, b: Geometry): string | undefined {
  const pointsFirst = pointsOf(a) !== undefined;
  const points = pointsOf(pointsFirst ? a : b);
  const locate = points && locatorOf(pointsFirst ? b : a);
  return locate && matrixOf(points.map(locate), pointsFirst);
}

function locatorOf(geometry: Geometry): Locator | undefined {
  const polygons = polygonsOf(geometry);
  return polygons && areaLocator(polygons);
}

function matrixOf(locations: readonly (number | undefined)[], pointsFirst: boolean): string | undefined {
  if (locations.includes(undefined)) return undefined;
  const [inside, boundary, outside] = [INSIDE, ON_BOUNDARY, OUTSIDE].map((at) =>
    locations.includes(at) ? "0" : "F",
  );
  return pointsFirst ? `${inside}${boundary}${outside}FFF212` : `${inside}F2${boundary}F1${outside}F2`;
}

function holds(predicate: PredicateName, matrix: string | undefined): boolean | undefined {
  return matrix === undefined ? undefined : predicateFromMatrix(predicate, matrix);
}

/** The ten predicates, for the pairs that `relate` answers. */
export const predicates = Object.fromEntries(
  PREDICATES.map((name): [PredicateName, Test] => [name, (a, b) => holds(name, relate(a, b))]),
) as Record<PredicateName, Test>;

const POINT_ANSWERS = PREDICATES.map((name) =>
  [INSIDE, ON_BOUNDARY, OUTSIDE].map((location) => holds(name, matrixOf([location], false))),
);

/** Readies a polygon for many points. */
export function prepare(geometry: Geometry): Prepared<Geometry> | undefined {
  const locate = locatorOf(geometry);
  if (locate === undefined) return undefined;
  const prepared: Prepared<Geometry> = {};
  for (const [index, name] of PREDICATES.entries()) {
    const answers = POINT_ANSWERS[index];
    prepared[name] = (other) => {
      if (other.type === "Point") {
        const location = locate(other.coordinates);
        return location === undefined ? undefined : answers[location];
      }
      const points = pointsOf(other);
      return points && holds(name, matrixOf(points.map(locate), false));
    };
  }
  return prepared;
}
