import { requireValid } from "../backend/require-valid.js";
import type { Pairs } from "../backend/typeclass.js";
import { GeometryVector } from "../backend/vector.js";
import type { Crs } from "../crs/crs.js";
import { ellipsoidOf } from "../crs/geodesic/ellipsoid.js";
import { mapArea } from "../crs/geodesic/map-area.js";
import { at } from "../errors.js";
import type { Outline } from "../geometry/clipping/crossings.js";
import { intersectAreas, outlineOf } from "../geometry/clipping/intersect-areas.js";
import { simpleParts } from "../geometry/traverse.js";
import { gatherIntegers } from "../table/cells.js";
import { flaggedRows } from "../verbs/filter.js";
import { measureRows, overlayRows } from "./row-operations.js";

/** Refuses an invalid polygon on either side, while rows still have the numbers that the user knows. */
export function requireBothValid(x: GeometryVector, y: GeometryVector): void {
  requireValid(x);
  requireValid(y, " of the other frame");
}

/** The pairs at some positions. */
export function takePairs({ left, right }: Pairs, positions: Int32Array): Pairs {
  return { left: gatherIntegers(left, positions), right: gatherIntegers(right, positions) };
}

/** The intersection of each pair of rows, whose polygons must be valid. The engine gets the pairs that core declines. */
export function intersections(x: GeometryVector, y: GeometryVector, pairs: Pairs): GeometryVector {
  const byEngine = ({ left, right }: Pairs): GeometryVector =>
    overlayRows("intersection", x.take(left), y.take(right));
  if (x.engine.spherical || !x.engine.codec) return byEngine(pairs);
  const [leftAt, rightAt] = [outlinesOf(x), outlinesOf(y)];
  const walked = Array.from(pairs.left, (row, i) => {
    const first = leftAt(row);
    const second = first && rightAt(pairs.right[i]);
    return second ? intersectAreas(first, second) : undefined;
  });
  if (!walked.some(Boolean)) return byEngine(pairs);
  const declined = byEngine(takePairs(pairs, flaggedRows(Uint8Array.from(walked, (shape) => +!shape))));
  let next = 0;
  const vector = GeometryVector.fromShapes(
    x.engine,
    walked.length,
    (i) => walked[i] ?? declined.shapeAt(next++),
  );
  vector.knownValid = true;
  return vector;
}

function outlinesOf(vector: GeometryVector): (row: number) => Outline | null {
  const known = new Map<number, Outline | null>();
  return (row) => {
    if (!known.has(row)) known.set(row, outlineOf(vector.heldShapeAt(row)));
    return known.get(row) ?? null;
  };
}

/** Each row's area, with its edges as an overlay takes them, so that the pieces of a polygon add up to it. */
export function overlayAreas(vector: GeometryVector, crs: Crs | null): Float64Array {
  if (!crs?.isGeographic || vector.engine.spherical || !vector.engine.codec)
    return measureRows("area", vector, crs);
  const ellipsoid = ellipsoidOf(crs);
  return Float64Array.from({ length: vector.length }, (_, row) => {
    const shape = vector.heldShapeAt(row);
    return shape ? at(`row ${row}`, () => mapArea(ellipsoid, shape)) : NaN;
  });
}

/** For each left row, the pair that shares the most: area first, then length, then points. Ties go by position. */
export function largestOverlaps(x: GeometryVector, y: GeometryVector, pairs: Pairs, crs: Crs | null): Pairs {
  requireBothValid(x, y);
  const { left } = pairs;
  const rivals = flaggedRows(
    Uint8Array.from(left, (row, i) => +(left[i - 1] === row || left[i + 1] === row)),
  );
  const shared = intersections(x, y, takePairs(pairs, rivals));
  const areas = overlayAreas(shared, crs);
  const lengths = measureRows(
    "length",
    shared.take(Int32Array.from(areas, (area, i) => (area > 0 ? -1 : i))),
    crs,
  );
  const points = (i: number): number => {
    const shape = areas[i] > 0 || lengths[i] > 0 ? null : shared.heldShapeAt(i);
    return shape ? simpleParts(shape).length : 0;
  };
  const kept = new Uint8Array(left.length).fill(1);
  for (let best = 0, i = 1; i < rivals.length; i++) {
    if (left[rivals[i]] !== left[rivals[best]]) best = i;
    else if ((areas[i] - areas[best] || lengths[i] - lengths[best] || points(i) - points(best)) > 0) {
      kept[rivals[best]] = 0;
      best = i;
    } else kept[rivals[i]] = 0;
  }
  return takePairs(pairs, flaggedRows(kept));
}
