import { isOnEdge, side } from "./contacts.js";
import type { Linework, Path } from "./linework.js";

const NO_RINGS: readonly Path[] = [];

/** The rings that surround a point, or `null` if it lies on an edge. Lines surround nothing. */
export function ringsAround(linework: Linework, x: number, y: number): readonly Path[] | null {
  const { xy, isArea, xmin, ymin, xmax, ymax } = linework;
  if (x < xmin || x > xmax || y < ymin || y > ymax) return NO_RINGS;
  let odd: Set<Path> | null = null;
  for (const run of linework.runsIn(x, y, isArea ? xmax : x, y)) {
    const path = linework.runPaths[run];
    let crossed = false;
    for (let at = linework.runStarts[run], end = linework.endOf(run); at < end; at += 2) {
      if (isOnEdge(xy, at, x, y)) return null;
      const rises = xy[at + 3] > y;
      if (rises !== xy[at + 1] > y && side(xy[at], xy[at + 1], xy[at + 2], xy[at + 3], x, y) > 0 === rises)
        crossed = !crossed;
    }
    if (crossed && isArea && !(odd ??= new Set()).delete(path)) odd.add(path);
  }
  return odd === null ? NO_RINGS : [...odd];
}

/**
 * Whether an area holds the first vertex of any path of a linework whose edges do not meet its own.
 * `undefined` where an invalid area makes counting rings disagree with taking holes from shells.
 */
export function holdsAnyPath(area: Linework, { paths, xy }: Linework): boolean | undefined {
  if (!area.isArea) return false;
  for (const { first } of paths) {
    const rings = ringsAround(area, xy[first], xy[first + 1]) ?? NO_RINGS;
    if (rings.length === 0) continue;
    const pierced = new Set(rings.map(({ shell }) => shell));
    const inShell = rings.some((ring) => ring.shell === null && !pierced.has(ring));
    if (inShell !== (rings.length % 2 === 1)) return undefined;
    if (inShell) return true;
  }
  return false;
}
