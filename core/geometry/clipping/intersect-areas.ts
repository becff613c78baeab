// Most pairs in an overlay of two layers cross cleanly, and then their intersection is a walk from one crossing
// to the next (Weiler and Atherton's). That costs a fraction of an engine's general overlay.
import { assemble } from "../assemble.js";
import { shapeBox } from "../box.js";
import { orient } from "../direction.js";
import { locatePoint } from "../locate-point.js";
import { isAnticlockwise } from "../measures.js";
import { partsOfType } from "../parts.js";
import { removeRepeatedPoints } from "../repeated-points.js";
import type { Shape } from "../shape.js";
import { invalidReason } from "../validity.js";
import { crossingsOf, MOST_PAIRS } from "./crossings.js";
import type { Crossing, Outline } from "./crossings.js";

/** A valid shape made ready for `intersectAreas`, or `null` unless it is a polygon or multipolygon in x and y. */
export function outlineOf(shape: Shape | null): Outline | null {
  if (shape?.dimensions !== "XY" || (shape.type !== "Polygon" && shape.type !== "MultiPolygon")) return null;
  const box = shapeBox(shape);
  const polygons = partsOfType(orient(removeRepeatedPoints(shape, 0), true), "Polygon");
  return box && { box, rings: polygons.flatMap(({ rings }) => rings) };
}

/** What two areas share. It declines when their borders touch, or when rounding would spoil the result. */
export function intersectAreas(first: Outline, second: Outline): Shape | undefined {
  const crossings = crossingsOf(first, second);
  if (!crossings) return undefined;
  const sets = [
    walk([first, second], crossings),
    ringsInside(first, second, new Set(crossings.map(({ edges }) => edges[0].ring))),
    ringsInside(second, first, new Set(crossings.map(({ edges }) => edges[1].ring))),
  ];
  if (!sets.every((rings) => rings !== undefined)) return undefined;
  const rings = sets.flat();
  const holes = rings.filter((ring) => isAnticlockwise(ring, 2));
  const shells = rings.filter((ring) => !isAnticlockwise(ring, 2));
  if (shells.length === 0 || (shells.length > 1 && holes.length > 0)) return undefined;
  const polygons = shells.map((shell) => polygonOf([shell, ...holes]));
  const shape = polygons.length === 1 ? polygons[0] : assemble("MultiPolygon", polygons);
  return invalidReason(shape) === null ? shape : undefined;
}

function polygonOf(rings: readonly Float64Array[]): Shape {
  return { type: "Polygon", dimensions: "XY", rings };
}

/** The rings of one outline that lie wholly in the other, or `undefined` if there are too many to try. */
function ringsInside(own: Outline, other: Outline, crossed: ReadonlySet<number>): Float64Array[] | undefined {
  const { xmin, ymin, xmax, ymax } = other.box;
  const near = own.rings.filter(
    (ring, i) => !crossed.has(i) && ring[0] > xmin && ring[0] < xmax && ring[1] > ymin && ring[1] < ymax,
  );
  const edges = other.rings.reduce((count, ring) => count + ring.length / 2, 0);
  if ((near.length - 1) * edges > MOST_PAIRS) return undefined;
  return near.filter((ring) => locatePoint(polygonOf(other.rings), ring[0], ring[1]) === "interior");
}

/** For each crossing at which an outline enters the other, the one at which it leaves. */
function exits(
  outlines: readonly Outline[],
  crossings: readonly Crossing[],
): Map<Crossing, Crossing> | undefined {
  const next = new Map<Crossing, Crossing>();
  for (const [which, { rings }] of outlines.entries()) {
    const inOrder = crossings.toSorted((p, q) => {
      const [{ ring, offset }, other] = [p.edges[which], q.edges[which]];
      const run = rings[ring];
      const ahead =
        (p.x - q.x) * (run[offset + 2] - run[offset]) + (p.y - q.y) * (run[offset + 3] - run[offset + 1]);
      return ring - other.ring || offset - other.offset || ahead;
    });
    for (let i = 0, first = 0; i < inOrder.length; i++) {
      const here = inOrder[i];
      const isLast = inOrder[i + 1]?.edges[which].ring !== here.edges[which].ring;
      const after = inOrder[isLast ? first : i + 1];
      if (isLast) first = i + 1;
      // Going in and out must alternate, and two crossings in one place have no order.
      if (after.entering === here.entering || (after.x === here.x && after.y === here.y)) return undefined;
      if (here.entering === which) next.set(here, after);
    }
  }
  return next;
}

/** The rings made by following, from each crossing, the outline that is inside the other. */
function walk(outlines: readonly Outline[], crossings: readonly Crossing[]): Float64Array[] | undefined {
  const next = exits(outlines, crossings);
  if (!next) return undefined;
  const rings: Float64Array[] = [];
  for (const start of next.keys()) {
    const path = [start.x, start.y];
    const add = (x: number, y: number): unknown =>
      (x !== path[path.length - 2] || y !== path[path.length - 1]) && path.push(x, y);
    for (let from = start, to = next.get(from); to; from = to, to = next.get(from)) {
      next.delete(from);
      const [{ ring, offset }, last] = [from.edges[from.entering], to.edges[from.entering].offset];
      const run = outlines[from.entering].rings[ring];
      const length = run.length - 2;
      // An exit that is behind the entry, on the same edge, is reached by going right round.
      const isBehind =
        (to.x - from.x) * (run[offset + 2] - run[offset]) +
          (to.y - from.y) * (run[offset + 3] - run[offset + 1]) <
        0;
      const end = last < offset || (last === offset && isBehind) ? last + length : last;
      for (let at = offset + 2; at <= end; at += 2) add(run[at % length], run[(at % length) + 1]);
      add(to.x, to.y);
    }
    rings.push(Float64Array.from(path));
  }
  return rings;
}
