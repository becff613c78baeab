import { forEachSequence, hasZ, mapSequences, withDimensions } from "geoframe/core";
import type { LineStringShape, Shape } from "geoframe/core";
import { asGeometry, unary } from "./calls.js";
import { distanceToSegment, isTooDeep, takeVertices } from "./douglas-peucker.js";
import { GeosGeometry } from "./geometry.js";
import { hasDeepRun } from "./simplify.js";

// GEOS also divides a section that is within the tolerance if its shortcut would cross something. So its
// recursion can go as deep as with a tolerance that nothing is within.
const NO_TOLERANCE = -1;

/** Edges in a stretch of a deep run. Such a run has over three stretches, so a ring cannot collapse. */
const STRETCH_EDGES = 128;

const simplify = unary("_GEOSTopologyPreserveSimplify_r", asGeometry);

/** GEOS's simplification. A run that could overflow its stack goes in short stretches, whose ends all stay. */
export function simplifyPreservingTopology(geometry: GeosGeometry, tolerance: number): GeosGeometry {
  if (!hasDeepRun(geometry.shape, NO_TOLERANCE)) return simplify(geometry, tolerance);
  const dimensions = hasZ(geometry.shape.dimensions) ? "XYZ" : "XY";
  const stride = dimensions.length;
  // A long straight run is deep too, and has vertices that can go at no cost.
  const shape = mapSequences(withDimensions(geometry.shape, dimensions), (run) =>
    isTooDeep(run, stride, NO_TOLERANCE) ? withoutStraightVertices(run, stride) : run,
  );
  return hasDeepRun(shape, NO_TOLERANCE)
    ? new GeosGeometry(simplifyInStretches(shape, tolerance))
    : simplify(new GeosGeometry(shape), tolerance);
}

function withoutStraightVertices(run: Float64Array, stride: number): Float64Array {
  const kept = [0];
  for (let i = stride; i < run.length - stride; i += stride) {
    if (distanceToSegment(run, i, kept[kept.length - 1], i + stride) > 0) kept.push(i);
  }
  return takeVertices(run, stride, [...kept, run.length - stride]);
}

function simplifyInStretches(shape: Shape, tolerance: number): Shape {
  const { dimensions } = shape;
  const stride = dimensions.length;
  const parts: LineStringShape[] = [];
  const counts: number[] = [];
  forEachSequence(shape, (run) => {
    const step = isTooDeep(run, stride, NO_TOLERANCE) ? STRETCH_EDGES * stride : run.length;
    const before = parts.length;
    for (let start = 0; start < run.length - stride; start += step) {
      parts.push({ type: "LineString", dimensions, coordinates: run.subarray(start, start + step + stride) });
    }
    counts.push(parts.length - before);
  });
  const lines = simplify(new GeosGeometry({ type: "MultiLineString", dimensions, parts }), tolerance).shape;
  const stretches: Float64Array[] = [];
  // GEOS drops Z if any is missing.
  forEachSequence(withDimensions(lines, dimensions, NaN), (run) => stretches.push(run));
  let [runs, next] = [0, 0];
  return mapSequences(shape, (run) => {
    const own = stretches.slice(next, (next += counts[runs++]));
    if (own.length === 0) return run;
    return Float64Array.from(own.flatMap((stretch, i) => [...stretch.subarray(i === 0 ? 0 : stride)]));
  });
}
