import type { Fault, Reason } from "./fault.js";
import type { RingSet } from "./ring-set.js";

/** The parent of a ring that no other surrounds. */
export const OUTSIDE = -1;

/** How rings that do not cross lie inside one another. */
export interface Nesting {
  /** For each ring, the smallest one around it. */
  readonly parents: number[];
  /** Every ring, each after its parent. */
  readonly order: number[];
}

/** Checks that each hole lies directly in its own shell, and each shell in a hole or in nothing. */
export function nestingFault(rings: RingSet, nesting: Nesting): Fault | null {
  const { shellOf } = rings;
  const { parents } = nesting;
  const isShell = (ring: number): boolean => ring !== OUTSIDE && shellOf[ring] === ring;
  const misplaced = nesting.order
    .filter((ring) => (isShell(ring) ? isShell(parents[ring]) : parents[ring] !== shellOf[ring]))
    .sort((a, b) => a - b);
  if (misplaced.length === 0) return null;

  const surrounds = ancestry(nesting);
  const find = (reason: Reason, test: (ring: number) => boolean): Fault | null => {
    const ring = misplaced.find(test);
    return ring === undefined ? null : rings.faultAt(reason, rings.starts[ring]);
  };
  return (
    find("Hole lies outside shell", (ring) => !isShell(ring) && !surrounds(shellOf[ring], ring)) ??
    find("Holes are nested", (ring) => !isShell(ring) && shellOf[parents[ring]] === shellOf[ring]) ??
    find("Nested shells", isShell) ??
    find("Nested shells", () => true)
  );
}

/** Numbers the rings so that those inside each one follow it, which makes containment a test of range. */
function ancestry({ parents, order }: Nesting): (outer: number, inner: number) => boolean {
  const sizes = parents.map(() => 1);
  for (const ring of order.toReversed()) if (parents[ring] !== OUTSIDE) sizes[parents[ring]] += sizes[ring];
  const first = parents.map(() => 0);
  const free = new Map([[OUTSIDE, 0]]);
  for (const ring of order) {
    first[ring] = free.get(parents[ring]) ?? 0;
    free.set(parents[ring], first[ring] + sizes[ring]).set(ring, first[ring] + 1);
  }
  return (outer, inner) => first[outer] < first[inner] && first[inner] < first[outer] + sizes[outer];
}
