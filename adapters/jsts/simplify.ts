import LineSegment from "jsts/org/locationtech/jts/geom/LineSegment.js";
import DouglasPeuckerLineSimplifier from "jsts/org/locationtech/jts/simplify/DouglasPeuckerLineSimplifier.js";
import { factory } from "./codec.js";
import { isCollection, partsOf, ringsOf } from "./geometry.js";
import type { JstsCoordinate, JstsGeometry } from "./geometry.js";
import { attempt, isValid, withoutM } from "./operand.js";

/** A triangle and its closing vertex. */
const SMALLEST_RING = 4;

/**
 * JSTS's Douglas–Peucker, a line at a time: its whole-geometry form always keeps a ring's first vertex, and
 * loses Z. Declines collections, and polygons that come out invalid, as engines repair those differently.
 */
export function simplify(geometry: JstsGeometry, tolerance: number): JstsGeometry | undefined {
  if (isCollection(geometry)) return undefined;
  return attempt(() => {
    const parts = partsOf(withoutM(geometry)).map((part) => simplifyPart(part, tolerance));
    if (!parts.every((part) => part !== undefined)) return undefined;
    const dimension = geometry.getDimension();
    const multi = (["createMultiPoint", "createMultiLineString", "createMultiPolygon"] as const)[dimension];
    const result = parts.length === 1 ? parts[0] : factory[multi](parts);
    return dimension < 2 || isValid(result) ? result : undefined;
  });
}

function simplifyPart(part: JstsGeometry, tolerance: number): JstsGeometry | undefined {
  if (part.getDimension() === 0) return part;
  if (part.getDimension() === 1) return factory.createLineString(simplifyLine(part, tolerance));
  const [shell, ...holes] = ringsOf(part).map((ring) => simplifyRing(ring, tolerance));
  if (shell.length < SMALLEST_RING) return undefined;
  return factory.createPolygon(
    factory.createLinearRing(shell),
    holes.filter((hole) => hole.length >= SMALLEST_RING).map((hole) => factory.createLinearRing(hole)),
  );
}

function simplifyLine(line: JstsGeometry, tolerance: number): JstsCoordinate[] {
  return DouglasPeuckerLineSimplifier.simplify(line.getCoordinates(), tolerance);
}

/** A ring's first vertex is like any other, and goes when it is within the tolerance of its neighbours' chord. */
function simplifyRing(ring: JstsGeometry, tolerance: number): JstsCoordinate[] {
  const kept = simplifyLine(ring, tolerance);
  if (kept.length < SMALLEST_RING) return kept;
  const chord = new LineSegment(kept[kept.length - 2], kept[1]);
  return (chord.distance(kept[0]) as number) <= tolerance ? [...kept.slice(1, -1), kept[1]] : kept;
}
