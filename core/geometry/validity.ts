import { linearise } from "./linearise.js";
import type { PolygonShape, Shape } from "./shape.js";
import { simpleParts } from "./traverse.js";
import type { Fault } from "./validity/fault.js";
import { nestingFault } from "./validity/nesting.js";
import { RingSet } from "./validity/ring-set.js";
import { RingSweep } from "./validity/ring-sweep.js";
import { ringsAreApart } from "./validity/rings-apart.js";

/**
 * Why a shape is not valid by the OGC's rules, as `Self-intersection at (3 3)`, or `null` if it is valid.
 * The reasons are worded as GEOS's. The test is exact, and takes O(n log n) time. Curves are linearised.
 */
export function invalidReason(shape: Shape): string | null {
  const fault = shapeFault(linearise(shape));
  return fault && `${fault.reason} at (${fault.x} ${fault.y})`;
}

function shapeFault(shape: Shape): Fault | null {
  const stride = shape.dimensions.length;
  if ("coordinates" in shape) return sequenceFault(shape.coordinates, stride, shape.type === "Point" ? 1 : 2);
  if (shape.type === "Polygon" || shape.type === "MultiPolygon") {
    return areaFault(simpleParts(shape) as PolygonShape[], stride);
  }
  return firstFault<Shape>(shape.parts, shapeFault);
}

function areaFault(polygons: readonly PolygonShape[], stride: number): Fault | null {
  const fault = firstFault(polygons, ({ rings }) => firstFault(rings, (ring) => ringFault(ring, stride)));
  if (fault !== null || ringsAreApart(polygons, stride)) return fault;
  const rings = new RingSet(polygons, stride);
  const sweep = new RingSweep(rings);
  return sweep.run() ?? nestingFault(rings, sweep.nesting) ?? sweep.disconnection;
}

function ringFault(ring: Float64Array, stride: number): Fault | null {
  const fault = sequenceFault(ring, stride, 4);
  if (fault !== null) return fault;
  const last = ring.length - stride;
  const closed = ring[0] === ring[last] && ring[1] === ring[last + 1];
  return closed ? null : { reason: "Ring is not closed", x: ring[0], y: ring[1] };
}

/** Checks that the vertices are finite and, unless there are none, that `least` remain without repeats. */
function sequenceFault(coordinates: Float64Array, stride: number, least: number): Fault | null {
  let distinct = 0;
  for (let i = 0; i < coordinates.length; i += stride) {
    const x = coordinates[i];
    const y = coordinates[i + 1];
    if (!Number.isFinite(x) || !Number.isFinite(y)) return { reason: "Invalid Coordinate", x, y };
    if (i === 0 || x !== coordinates[i - stride] || y !== coordinates[i - stride + 1]) distinct++;
  }
  if (distinct === 0 || distinct >= least) return null;
  return { reason: "Too few points in geometry component", x: coordinates[0], y: coordinates[1] };
}

function firstFault<T>(items: readonly T[], check: (item: T) => Fault | null): Fault | null {
  for (const item of items) {
    const fault = check(item);
    if (fault !== null) return fault;
  }
  return null;
}
