import { wrongResult } from "../backend/member-call.js";
import { withPairTest } from "../backend/pair-test.js";
import { converse } from "../backend/predicates.js";
import type { PredicateName } from "../backend/predicates.js";
import type { Pairs } from "../backend/typeclass.js";
import type { GeometryVector } from "../backend/vector.js";
import { bucketRows } from "../table/groups.js";
import { byLeftRow, PairList, requireFewPairs, withMirrorImages } from "../table/pairs.js";
import { BoxIndex } from "./box-index.js";

/** About how many candidate pairs are held at once. */
const BATCH_PAIRS = 2 ** 21;
const MUCH_LONGER = 4;

/** The pairs of rows for which a predicate holds. Both vectors are on one engine. */
export function matchVectors(x: GeometryVector, y: GeometryVector, predicate: PredicateName): Pairs {
  if (predicate === "disjoint") return complement(x, y, matchVectors(x, y, "intersects"));
  const pairs = x.kernel<Pairs>("match", y.data, predicate);
  if (pairs === undefined) return throughIndex(x, y, predicate);
  if (pairs?.left instanceof Int32Array && pairs.left.length === pairs.right?.length) return pairs;
  throw wrongResult(
    x.engine.backend,
    "kernels.match",
    pairs,
    "two Int32Arrays of one length, left and right",
  );
}

/** Indexes the shorter side, and tests the pairs whose boxes allow the predicate. */
function throughIndex(x: GeometryVector, y: GeometryVector, predicate: PredicateName): Pairs {
  const a = x.coveringBoxes();
  const b = x === y ? a : y.coveringBoxes();
  // A box with room to spare may hold the box of a geometry that its own does not.
  const tight = !x.engine.spherical && !x.engine.backend.coveringBox;
  const allowed = boxTest(tight ? predicate : "intersects", a, b);
  // A column against itself needs a symmetric predicate tested only one way round.
  const halved = x === y && converse(predicate) === predicate;
  const possible: typeof allowed = halved ? (p, q) => p <= q && allowed(p, q) : allowed;
  const prepareLeft = prefersLeft(predicate, a, b);
  const [ready, others] = prepareLeft ? [x, y] : [y, x];
  // A point is quicker to make again than to keep.
  const costly = meanSpan(prepareLeft ? b : a) > 0;
  // Of two sides that are costly to make, a much shorter one is kept, and the longer streams past it.
  const streamed = costly && others.length > MUCH_LONGER * ready.length;
  const sides = [
    { vector: ready, revisited: streamed, prepared: true },
    { vector: others, revisited: costly && !streamed, prepared: false },
  ];
  const [left, right] = prepareLeft ? sides : sides.toReversed();
  const indexLeft = x.length < y.length;
  const pairs = new PairList();
  for (const batch of candidateBatches(a, b, indexLeft, possible)) {
    // The pairs of a row that is not kept are tested together, which also keeps it in the processor's cache.
    const { rows } =
      prepareLeft !== streamed ? bucketRows(batch.left, x.length) : bucketRows(batch.right, y.length);
    const holds = new Uint8Array(rows.length);
    withPairTest(left, right, predicate, (test) => {
      for (let k = 0; k < rows.length; k++) holds[rows[k]] = +test(batch.left[rows[k]], batch.right[rows[k]]);
    });
    for (let k = 0; k < holds.length; k++) if (holds[k]) pairs.add(batch.left[k], batch.right[k]);
  }
  if (halved) return withMirrorImages(pairs.finish(), x.length);
  return indexLeft ? byLeftRow(pairs.finish(), x.length) : pairs.finish();
}

/** The pairs whose boxes meet and pass `possible`, in order of the side that is not indexed. At least one batch. */
function* candidateBatches(
  a: Float64Array,
  b: Float64Array,
  indexLeft: boolean,
  possible: (p: number, q: number) => boolean,
): Generator<Pairs> {
  const index = new BoxIndex(indexLeft ? a : b);
  const probes = indexLeft ? b : a;
  let row = 0;
  const nextBatch = (): Pairs => {
    const batch = new PairList();
    for (let at = 4 * row, size = 0; at < probes.length && size < BATCH_PAIRS; row++, at += 4) {
      const found = index.search(probes[at], probes[at + 1], probes[at + 2], probes[at + 3]);
      size += found.length;
      for (let k = 0; k < found.length; k++) {
        const i = indexLeft ? found[k] : row;
        const j = indexLeft ? row : found[k];
        if (possible(4 * i, 4 * j)) batch.add(i, j);
      }
    }
    return batch.finish();
  };
  do yield nextBatch();
  while (4 * row < probes.length);
}

/** What a predicate needs of two boxes that meet. */
function boxTest(
  predicate: PredicateName,
  a: Float64Array,
  b: Float64Array,
): (p: number, q: number) => boolean {
  const holds = (outer: Float64Array, p: number, inner: Float64Array, q: number): boolean =>
    outer[p] <= inner[q] &&
    outer[p + 1] <= inner[q + 1] &&
    outer[p + 2] >= inner[q + 2] &&
    outer[p + 3] >= inner[q + 3];
  if (predicate === "contains" || predicate === "covers") return (p, q) => holds(a, p, b, q);
  if (predicate === "within" || predicate === "coveredBy") return (p, q) => holds(b, q, a, p);
  if (predicate === "equals") return (p, q) => holds(a, p, b, q) && holds(b, q, a, p);
  return () => true;
}

/** Preparing pays on the container, or else on the side with the larger shapes, which are tested more often. */
function prefersLeft(predicate: PredicateName, a: Float64Array, b: Float64Array): boolean {
  if (predicate === "contains" || predicate === "covers") return true;
  if (predicate === "within" || predicate === "coveredBy") return false;
  return meanSpan(a) >= meanSpan(b);
}

function meanSpan(boxes: Float64Array): number {
  let total = 0;
  for (let at = 0; at < boxes.length; at += 4)
    total += boxes[at + 2] - boxes[at] + boxes[at + 3] - boxes[at + 1] || 0;
  return total / boxes.length;
}

/** Every pair of rows that are not null, except those given. */
function complement(x: GeometryVector, y: GeometryVector, excluded: Pairs): Pairs {
  const present = (vector: GeometryVector): number[] =>
    Array.from({ length: vector.length }, (_, row) => row).filter((row) => vector.get(row) !== null);
  const [xs, ys] = [present(x), present(y)];
  requireFewPairs(xs.length * ys.length - excluded.left.length);
  const pairs = new PairList();
  let next = 0;
  for (const i of xs) {
    for (const j of ys) {
      if (excluded.left[next] === i && excluded.right[next] === j) next++;
      else pairs.add(i, j);
    }
  }
  return pairs.finish();
}
