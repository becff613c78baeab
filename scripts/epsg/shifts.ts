import type { Ellipsoid, Shift } from "../../core/crs/definition.js";
import { isModern, RADIANS_PER_DEGREE } from "../../core/crs/definition.js";
import { distanceFrom, isNullShift } from "../../core/crs/transform/datum-shift.js";

/** One way that PROJ knows from a datum to WGS 84. */
export interface Operation {
  pipeline: string;
  accuracy: number;
  box: number[];
  area: string;
}

/** Steps that only change how a position is written. */
const NEUTRAL = /^(pipeline|noop|unitconvert|axisswap|push|pop|cart|longlat)$/;

/** The seven parameters that do what a pipeline does, if any can. Shifts this small add up. */
function helmertOf(pipeline: string, ellipsoid: Ellipsoid): number[] | undefined {
  const sum = [0, 0, 0, 0, 0, 0, 0];
  for (const step of pipeline.split(" step ")) {
    const terms = new Map(step.split(" ").map((term) => term.split("=") as [string, string]));
    const proj = terms.get("proj") ?? "";
    if (NEUTRAL.test(proj)) continue;
    if (proj !== "helmert" && proj !== "molobadekas") return undefined;
    const turn = terms.get("convention") === "coordinate_frame" ? -1 : 1;
    const [x, y, z, rx, ry, rz, s, px, py, pz] = ["x", "y", "z", "rx", "ry", "rz", "s", "px", "py", "pz"].map(
      (key) => Number(terms.get(key) ?? 0) * (key.startsWith("r") ? turn : 1),
    );
    // Molodensky-Badekas turns about a point, which comes to a turn about the centre and another translation.
    const [ax, ay, az] = [rx, ry, rz].map((seconds) => (seconds * RADIANS_PER_DEGREE) / 3600);
    const scale = 1 + s / 1e6;
    const moved = [
      x + px - scale * (px - az * py + ay * pz),
      y + py - scale * (az * px + py - ax * pz),
      z + pz - scale * (ax * py - ay * px + pz),
    ];
    [...moved, rx, ry, rz, s].forEach((value, i) => (sum[i] += terms.has("inv") ? -value : value));
  }
  // A pipeline with no Helmert step keeps latitudes, which zeros between different ellipsoids would not.
  if (!pipeline.includes("proj=cart") && !isModern(ellipsoid)) return undefined;
  return sum.map((value) => Number(value.toFixed(7)) + 0);
}

function overlaps(a: readonly number[], b: readonly number[]): boolean {
  const south = Math.max(a[1], b[1]);
  return (
    distanceFrom(a, b[0], south) + distanceFrom(b, b[0], south) === 0 ||
    distanceFrom(a, a[0], south) + distanceFrom(b, a[0], south) === 0
  );
}

function holds(outer: readonly number[], inner: readonly number[]): boolean {
  return (
    distanceFrom(outer, inner[0], inner[1]) + distanceFrom(outer, inner[2], inner[3]) === 0 &&
    (inner[0] <= inner[2] || outer[0] > outer[2])
  );
}

/** A datum's shifts, in the order that PROJ prefers them: the most accurate first, but land before sea. */
export function shiftsOf(operations: readonly Operation[], ellipsoid: Ellipsoid): Shift[] {
  const isOffshore = ({ area }: Operation): number => Number(area.includes("- offshore"));
  const sorted = operations.toSorted((a, b) => isOffshore(a) - isOffshore(b) || a.accuracy - b.accuracy);
  const grids = sorted.filter(({ pipeline }) => pipeline.includes("grids="));
  const shifts: Shift[] = [];
  for (const { pipeline, accuracy, box } of sorted) {
    const helmert = helmertOf(pipeline, ellipsoid);
    if (!helmert || shifts.some((better) => holds(better.box as number[], box))) continue;
    const grid = grids.find((other) => other.accuracy < accuracy && overlaps(other.box, box));
    const name = isNullShift({ helmert }, ellipsoid)
      ? undefined
      : grid && /grids=(\S+)/.exec(grid.pipeline)?.[1];
    shifts.push({ helmert, box, grid: name === undefined ? undefined : { name, accuracy } });
  }
  return shifts;
}
