import { orient2d } from "robust-predicates";
import { GeoframeError, badInput, describeValue } from "../errors.js";
import { hasCurves, isEmptyShape } from "./shape.js";
import type { CurveShape, Shape } from "./shape.js";

const QUADRANT = Math.PI / 2;
const SEGMENTS_PER_QUADRANT = 32;

/** The most vertices that linearising may add to one shape. */
const MAX_ADDED_VERTICES = 5_000_000;

/** How finely one shape is cut, and how many more vertices it may gain. */
interface Budget {
  readonly tolerance: number | undefined;
  vertices: number;
}

/**
 * Replaces arcs with straight segments: 32 a quadrant, or enough to stay within `tolerance` of the arc, in
 * the units of the coordinates. Every given vertex is kept, and Z and M are interpolated between them.
 * A shape with no curves is returned as it is. Adding over 5 million vertices is refused with `limit`.
 */
export function linearise(shape: Shape, tolerance?: number): Shape {
  if (tolerance !== undefined && !(Number.isFinite(tolerance) && tolerance > 0)) {
    throw badInput(`tolerance must be a finite number above 0, not ${describeValue(tolerance)}.`);
  }
  return straighten(shape, { tolerance, vertices: MAX_ADDED_VERTICES });
}

function straighten(shape: Shape, budget: Budget): Shape {
  if (!hasCurves(shape)) return shape;
  const { dimensions } = shape;
  switch (shape.type) {
    case "CircularString":
    case "CompoundCurve":
      return { type: "LineString", dimensions, coordinates: trace(shape, 2, budget) };
    case "CurvePolygon": {
      const rings = shape.parts.filter((ring) => !isEmptyShape(ring)).map((ring) => trace(ring, 4, budget));
      return { type: "Polygon", dimensions, rings };
    }
    case "MultiCurve":
    case "MultiSurface":
    case "GeometryCollection": {
      const parts = shape.parts.map((part) => straighten(part, budget));
      return { type: STRAIGHT_TYPES[shape.type], dimensions, parts } as Shape;
    }
    default:
      return shape;
  }
}

const STRAIGHT_TYPES = {
  MultiCurve: "MultiLineString",
  MultiSurface: "MultiPolygon",
  GeometryCollection: "GeometryCollection",
} as const;

/** The vertices along a curve. One that has collapsed is padded to `least`, so that it stays well formed. */
function trace(curve: CurveShape, least: number, budget: Budget): Float64Array {
  if (curve.type === "LineString") return curve.coordinates;
  const stride = curve.dimensions.length;
  const path: number[] = [];
  for (const { type, coordinates } of curve.type === "CompoundCurve" ? curve.parts : [curve]) {
    if (path.length === 0) path.push(...coordinates.subarray(0, stride));
    if (type === "LineString") {
      for (let i = stride; i < coordinates.length; i++) path.push(coordinates[i]);
      continue;
    }
    for (let i = 0; i + 2 * stride < coordinates.length; i += 2 * stride) {
      const [start, middle, end] = [0, 1, 2].map((k) =>
        coordinates.subarray(i + k * stride, i + (k + 1) * stride),
      );
      // An arc that ends where it starts is a whole circle, with its middle vertex opposite.
      const circle = samePlace(start, end) && !samePlace(start, middle);
      traceArc(path, start, middle, circle ? Math.PI : sweepBetween(start, middle, end), budget);
      traceArc(path, middle, end, circle ? Math.PI : sweepBetween(middle, end, start), budget);
    }
  }
  while (path.length > 0 && path.length < least * stride) path.push(...path.slice(-stride));
  return Float64Array.from(path);
}

function samePlace(a: Float64Array, b: Float64Array): boolean {
  return a[0] === b[0] && a[1] === b[1];
}

/**
 * The anticlockwise angle from `a` to `b` round the circle through `other`: twice the inscribed angle.
 * This needs no centre, which for a nearly straight arc is too far away to compute well.
 */
function sweepBetween(a: Float64Array, b: Float64Array, other: Float64Array): number {
  const cross = -orient2d(a[0], a[1], b[0], b[1], other[0], other[1]);
  const dot = (a[0] - other[0]) * (b[0] - other[0]) + (a[1] - other[1]) * (b[1] - other[1]);
  return cross === 0 ? 0 : 2 * Math.atan2(cross, dot);
}

/** Appends the vertices after `from`, up to and including `to`. */
function traceArc(path: number[], from: Float64Array, to: Float64Array, sweep: number, budget: Budget): void {
  const segments = segmentCount(Math.hypot(to[0] - from[0], to[1] - from[1]), Math.abs(sweep), budget);
  // Working from the same end either way gives two shapes that share an arc the same vertices.
  const forward = from[0] < to[0] || (from[0] === to[0] && from[1] < to[1]);
  const [a, b, half] = forward ? [from, to, sweep / 2] : [to, from, -sweep / 2];
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  for (let step = 1; step < segments; step++) {
    const share = (forward ? step : segments - step) / segments;
    const scale = Math.sin(share * half) / Math.sin(half);
    const cos = scale * Math.cos((share - 1) * half);
    const sin = scale * Math.sin((share - 1) * half);
    const x = a[0] + (dx * cos - dy * sin);
    const y = a[1] + (dx * sin + dy * cos);
    if (!Number.isFinite(x) || !Number.isFinite(y)) throw arcTooLarge();
    path.push(x, y);
    for (let axis = 2; axis < a.length; axis++) path.push(a[axis] + share * (b[axis] - a[axis]));
  }
  path.push(...to);
}

function segmentCount(chord: number, sweep: number, budget: Budget): number {
  if (sweep === 0) return 1;
  let step = QUADRANT / SEGMENTS_PER_QUADRANT;
  if (budget.tolerance !== undefined) {
    // A segment that spans an angle strays from the arc by diameter × sin²(angle / 4).
    const diameter = chord / Math.sin(sweep / 2);
    step = Math.min(QUADRANT, 4 * Math.asin(Math.min(1, Math.sqrt(budget.tolerance / diameter))));
  }
  // The allowance stops rounding from giving an exact quadrant one segment more.
  const segments = Math.max(1, Math.ceil(sweep / step - 1e-9));
  if (Number.isNaN(segments)) throw arcTooLarge();
  budget.vertices -= segments - 1;
  if (budget.vertices >= 0) return segments;
  const cause = `linearising would add more than ${MAX_ADDED_VERTICES} vertices`;
  throw new GeoframeError("limit", `${cause}. Give a larger tolerance.`);
}

function arcTooLarge(): GeoframeError {
  return new GeoframeError("limit", "an arc is too large for 64-bit numbers. Scale the coordinates down.");
}
