import {
  geoAlbersUsa,
  geoAzimuthalEqualArea,
  geoEqualEarth,
  geoEquirectangular,
  geoMercator,
  type GeoProjection,
} from "d3-geo";
import type { ProjectionName } from "../options.js";
import { between, densify, longitudeSpan } from "./longitudes.js";
import { boxOf, mapPaths, type Mark, type Path } from "./marks.js";

/** Data that spans more degrees of longitude than this gets a map of the world, or of a pole. */
const WIDEST_REGION = 180;
const TALLEST_REGION = 130;
const NARROWEST_TILTED = 90;
const FURTHEST_FROM_CENTRE = 120;
const POLAR_LATITUDE = 40;
const MERCATOR_LATITUDE = 85;

/** A projection, and the part of the globe that it can show. */
interface View {
  readonly projection: GeoProjection;
  readonly centre: number;
  /** Degrees of longitude either side of the centre. */
  readonly reach: number;
  readonly south: number;
  readonly north: number;
}

/** Chooses a projection for some unwrapped paths. It takes marks to a plane in which y is north. */
export function projectorFor(
  name: ProjectionName,
  paths: readonly Path[],
): (marks: readonly Mark[]) => Mark[] {
  const view = chooseView(name, paths.length > 0 ? paths : [[0, 0]]);
  const { centre, reach } = view;
  return (marks) =>
    mapPaths(marks, (path, kind) =>
      between(path, kind, centre - reach, centre + reach).flatMap((piece) =>
        project(densify(piece), kind, view),
      ),
    );
}

function chooseView(name: ProjectionName, paths: readonly Path[]): View {
  const [west, east] = longitudeSpan(paths);
  const { ymin, ymax } = boxOf(paths);
  const isWide = east - west > WIDEST_REGION;
  const pole = !isWide ? 0 : ymin > POLAR_LATITUDE ? 90 : ymax < -POLAR_LATITUDE ? -90 : 0;
  const centre =
    east - west > 240 || pole !== 0 ? 0 : ((centralMeridian(paths, west, east) + 180) % 360) - 180;
  const whole = { centre, reach: 180, south: -90, north: 90 };
  const centred = (projection: GeoProjection, latitude = 0): GeoProjection =>
    projection.rotate([-centre, -latitude]);
  const isRegion = !isWide && ymax - ymin <= TALLEST_REGION;

  switch (name === "auto" ? (isRegion || pole !== 0 ? "azimuthal" : "equal-earth") : name) {
    case "equal-earth":
      return { ...whole, projection: centred(geoEqualEarth()) };
    case "equirectangular":
      return { ...whole, projection: centred(geoEquirectangular()) };
    case "mercator":
      return {
        ...whole,
        projection: centred(geoMercator()),
        south: -MERCATOR_LATITUDE,
        north: MERCATOR_LATITUDE,
      };
    case "albers-usa":
      return { ...whole, centre: -100, projection: geoAlbersUsa() };
    case "azimuthal": {
      const projection = centred(geoAzimuthalEqualArea(), pole || (ymin + ymax) / 2);
      // The point opposite the centre becomes the whole rim, so nothing may come near it.
      if (pole === 0) return { ...whole, projection, reach: isWide ? 179 : 170 };
      return { ...whole, projection, ...(pole > 0 ? { south: -89 } : { north: 89 }) };
    }
  }
}

/** Where most of the vertices are, so that a few far islands do not tilt the mainland. */
function centralMeridian(paths: readonly Path[], west: number, east: number): number {
  const middle = (west + east) / 2;
  if (east - west < NARROWEST_TILTED || east - west > WIDEST_REGION) return middle;
  let [total, count] = [0, 0];
  for (const path of paths)
    for (let i = 0; i < path.length; i += 2, count++)
      total += path[i] - 360 * Math.round((path[i] - middle) / 360);
  return Math.min(Math.max(total / count, east - FURTHEST_FROM_CENTRE), west + FURTHEST_FROM_CENTRE);
}

function project(path: Path, kind: Mark["kind"], { projection, centre, south, north }: View): Path[] {
  const pieces: number[][] = [[]];
  // Rounding could otherwise carry a vertex on one edge of the world to the other.
  const reach = 180 - 1e-9;
  for (let i = 0; i < path.length; i += 2) {
    const longitude = Math.min(Math.max(path[i], centre - reach), centre + reach);
    const point = projection([longitude, Math.min(Math.max(path[i + 1], south), north)]);
    if (point !== null) pieces[pieces.length - 1].push(point[0], -point[1]);
    else if (kind === "line") pieces.push([]);
  }
  return pieces.filter((piece) => piece.length > 0);
}
