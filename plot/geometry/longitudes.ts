// d3 reads a ring's direction as the side that is inside, and its edges as great circles. Frames mean neither,
// so paths are cut and densified here in the plane of longitude and latitude, and d3 projects only points.
import { geoInterpolate } from "d3-geo";
import { badInput } from "../../core/errors.js";
import { boxOf, type Mark, type Path } from "./marks.js";

/** An edge wider than this is taken to cross the antimeridian, as when GeoJSON is written. */
const WIDEST_EDGE = 350;
const STEP_DEGREES = 1;

/** A path in degrees with no jump at the antimeridian. A ring that goes round a pole is closed through it. */
export function unwrap(path: Path, kind: Mark["kind"], degreesPerUnit: number, spherical: boolean): Path {
  const degrees = Array.from(path, (value) => value * degreesPerUnit);
  for (let i = 0; i < degrees.length; i += 2) {
    if (Math.abs(degrees[i]) <= 720 && Math.abs(degrees[i + 1]) <= 90.001) continue;
    throw badInput(
      `(${path[i]}, ${path[i + 1]}) is not a longitude and latitude, though the CRS says so. Give the right CRS, or check that x and y are not swapped.`,
    );
  }
  const source = spherical ? alongGreatCircles(degrees) : degrees;
  const result = source.slice();
  let shift = 0;
  for (let i = 2; i < source.length; i += 2) {
    const width = source[i] - source[i - 2];
    const jumps = Math.abs(width) > (spherical ? 180 : WIDEST_EDGE) && !spansWorld(source, i, kind);
    if (jumps) shift -= 360 * Math.sign(width);
    result[i] += shift;
  }
  if (kind !== "area" || shift === 0) return result;
  const { ymin, ymax } = boxOf([result]);
  const pole = ymin + ymax < 0 ? -90 : 90;
  result.push(result[0] + shift, pole, result[0], pole, result[0], result[1]);
  return result;
}

/** Whether the edge that ends at `i` is meant to be that wide: it is a whole line, or the side of a box. */
function spansWorld(path: Path, i: number, kind: Mark["kind"]): boolean {
  const last = path.length - 2;
  if (kind === "line") return last === 2 && Math.abs(path[0] - path[2]) === 360;
  const before = path[i === 2 ? last - 2 : i - 4];
  const after = path[i === last ? 2 : i + 2];
  return before === path[i - 2] && after === path[i];
}

function alongGreatCircles(path: Path): number[] {
  const result = [path[0], path[1]];
  for (let i = 2; i < path.length; i += 2) {
    const along = geoInterpolate([path[i - 2], path[i - 1]], [path[i], path[i + 1]]);
    const steps = stepsTo(path, i);
    for (let step = 1; step < steps; step++) result.push(...along(step / steps));
    result.push(path[i], path[i + 1]);
  }
  return result;
}

function stepsTo(path: Path, i: number): number {
  return Math.ceil(
    Math.max(Math.abs(path[i] - path[i - 2]), Math.abs(path[i + 1] - path[i - 1])) / STEP_DEGREES,
  );
}

/** Adds vertices to long edges, so that they bend with the projection. */
export function densify(path: Path): Path {
  const result = [path[0], path[1]];
  for (let i = 2; i < path.length; i += 2) {
    const steps = stepsTo(path, i);
    const [width, height] = [path[i] - path[i - 2], path[i + 1] - path[i - 1]];
    for (let step = 1; step < steps; step++)
      result.push(path[i - 2] + (width * step) / steps, path[i - 1] + (height * step) / steps);
    result.push(path[i], path[i + 1]);
  }
  return result;
}

/** The pieces of an unwrapped path that lie between two meridians, once moved by whole turns. */
export function between(path: Path, kind: Mark["kind"], west: number, east: number): Path[] {
  const { xmin, xmax } = boxOf([path]);
  if (xmin >= west && xmax <= east) return [path];
  const pieces: Path[][] = [];
  for (let shift = 360 * Math.ceil((west - xmax) / 360); xmin + shift <= east; shift += 360) {
    const moved = Array.from(path, (value, i) => (i % 2 === 0 ? value + shift : value));
    if (xmin === xmax) return [moved];
    if (xmax + shift === west || xmin + shift === east) continue;
    pieces.push(clip(moved, kind, west, 1).flatMap((piece) => clip(piece, kind, east, -1)));
  }
  return pieces.flat();
}

/** Keeps what is east (side 1) or west (side -1) of a meridian. A ring stays one ring, and a line breaks. */
function clip(path: Path, kind: Mark["kind"], meridian: number, side: 1 | -1): Path[] {
  const pieces: number[][] = [[]];
  const isKept = (i: number): boolean => (path[i] - meridian) * side >= 0;
  for (let i = 0; i < path.length; i += 2) {
    if (i > 0 && isKept(i) !== isKept(i - 2)) {
      if (kind === "line" && isKept(i)) pieces.push([]);
      const share = (meridian - path[i - 2]) / (path[i] - path[i - 2]);
      pieces[pieces.length - 1].push(meridian, path[i - 1] + share * (path[i + 1] - path[i - 1]));
    }
    if (isKept(i)) pieces[pieces.length - 1].push(path[i], path[i + 1]);
  }
  const kept = pieces.filter((piece) => piece.length > 0);
  if (kind === "area") for (const ring of kept) ring.push(ring[0], ring[1]);
  return kept;
}

/** The west and east ends of the shortest run of longitudes that holds every path. East may pass 180. */
export function longitudeSpan(paths: readonly Path[]): [west: number, east: number] {
  const spans = paths
    .map((path) => {
      const { xmin, xmax } = boxOf([path]);
      const shift = 360 * Math.floor((xmin + 180) / 360);
      return [xmin - shift, xmax - shift];
    })
    .sort((a, b) => a[0] - b[0]);
  let reached = spans.reduce((most, [, east]) => Math.max(most, east), -Infinity) - 360;
  let widestGap = 0;
  let span: [number, number] = [-180, 180];
  for (const [west, east] of spans) {
    if (west - reached > widestGap) [widestGap, span] = [west - reached, [west, reached + 360]];
    reached = Math.max(reached, east);
  }
  return span;
}
