import { DEGREE, LONGITUDE_LATITUDE } from "../../core/crs/definition.js";
import type { Definition } from "../../core/crs/definition.js";
import { Position } from "../../core/crs/transform/position.js";
import { projectorOf } from "../../core/crs/transform/projector.js";
import { refusalOf, Transformer } from "../../core/crs/transform/transformer.js";

type Point = [x: number, y: number];

/** Places across a code's area of use, and where PROJ puts them, coming from WGS 84 and from the code's own datum. */
export interface Samples {
  points?: Point[];
  fromWgs84?: (Point | null)[];
  fromBase?: (Point | null)[];
}

export type Verdict =
  "agrees" | "grid" | "no shift" | "differs" | "no method" | "geocentric" | "inexact" | "unchecked";

const TOLERANCE = 2;
const METRES_PER_DEGREE = 111_320;

/** In metres. Infinite if we gave no answer. */
function gap({ kind, unit }: Definition, ours: ArrayLike<number> | undefined, [x, y]: Point): number {
  if (!ours) return Infinity;
  if (kind !== "geographic") return Math.hypot(ours[0] - x, ours[1] - y) * unit.size;
  const across = Math.abs(ours[0] - x) * unit.size;
  const shrink = Math.cos((y * unit.size * Math.PI) / 180);
  return (
    Math.hypot(Math.min(across, Math.abs(360 - across)) * shrink, (ours[1] - y) * unit.size) *
    METRES_PER_DEGREE
  );
}

function roughly(metres: number): string {
  return metres === Infinity
    ? "gives no answer where PROJ does"
    : `is up to ${Number(metres.toPrecision(2))} m from PROJ`;
}

/** The worst error of the projection alone, forward and back. */
function projectionError(definition: Definition, { points = [], fromBase = [] }: Samples): number {
  const { fromDegrees, toDegrees } = projectorOf(definition);
  const degrees: Definition = { ...definition, kind: "geographic", unit: DEGREE, axes: LONGITUDE_LATITUDE };
  const errors = fromBase.flatMap((expected, i) => {
    if (!expected) return [];
    const [there, back] = [points[i], expected].map(([x, y]) => new Position(x, y));
    return [
      gap(definition, fromDegrees(there) ? [there.x, there.y] : undefined, expected),
      gap(degrees, toDegrees(back) ? [back.x, back.y] : undefined, points[i]),
    ];
  });
  return Math.max(0, ...errors);
}

/** Compares a CRS with PROJ, and says what `transform` must tell its users beyond what it does unprompted. */
export function check(
  definition: Definition,
  wgs84: Definition,
  samples: Samples,
): { verdict: Verdict; caveat?: Definition["caveat"] } {
  const refusal = refusalOf(definition);
  if (refusal !== undefined)
    return {
      verdict: definition.projection ? "no method" : "geocentric",
      caveat: { refused: true, reason: refusal },
    };
  if (samples.fromBase?.every((point) => !point))
    return {
      verdict: "unchecked",
      caveat: { refused: true, reason: "could not be checked, as PROJ cannot compute it" },
    };
  const error = projectionError(definition, samples);
  if (error > TOLERANCE && /Equal Area \(Spherical/.test(definition.projection?.method ?? "")) {
    const reason = `${roughly(error)} 9.1, which projects the ellipsoid where EPSG specifies a sphere`;
    return { verdict: "differs", caveat: { refused: false, reason } };
  }
  if (error > TOLERANCE)
    return {
      verdict: "inexact",
      caveat: { refused: true, reason: `has a projection for which proj4 ${roughly(error)}` },
    };
  if (!samples.fromWgs84?.some(Boolean)) return { verdict: "unchecked" };

  const doubts: string[] = [];
  let unwarned = 0;
  for (const [i, expected] of samples.fromWgs84.entries()) {
    if (!expected) continue;
    const transformer = new Transformer(wgs84, definition);
    const ours = transformer.transform(Float64Array.from(samples.points?.[i] ?? []), 2);
    doubts.push(...transformer.doubts);
    if (transformer.doubts.size === 0) unwarned = Math.max(unwarned, gap(definition, ours, expected));
  }
  if (unwarned > TOLERANCE) {
    const reason = `${roughly(unwarned)} in parts of its area, where PROJ picks another datum shift or none`;
    return { verdict: "differs", caveat: { refused: false, reason } };
  }
  if (doubts.length === 0) return { verdict: "agrees" };
  return { verdict: doubts.some((doubt) => doubt.includes("needs a grid")) ? "grid" : "no shift" };
}
