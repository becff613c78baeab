import type { Path } from "./paths.js";

/** Whether a vertex is on the antimeridian or at a pole, where the map cuts what the globe has whole. */
export function isOnCut(path: Path, at: number): boolean {
  return isAntimeridian(path[at]) || Math.abs(path[at + 1]) === 90;
}

const isAntimeridian = (longitude: number): boolean => Math.abs(longitude % 360) === 180;

/** The lines that bound some rings on the globe: no edge at a pole, nor where two meet along the antimeridian. */
export function trueBorders(rings: readonly Path[]): Path[] {
  const borders: Path[] = [];
  const seamEnds: number[] = [];
  for (const ring of rings) {
    let start = 0;
    for (let to = 2; to <= ring.length; to += 2) {
      const onSeam = ring[to] === ring[to - 2] && isAntimeridian(ring[to]);
      const atPole = ring[to + 1] === ring[to - 1] && Math.abs(ring[to + 1]) === 90;
      if (to < ring.length && !onSeam && !atPole) continue;
      if (onSeam) seamEnds.push(ring[to - 1], ring[to + 1]);
      if (to - start > 2) borders.push(ring.slice(start, to));
      start = to;
    }
  }
  // Paired off in order, the ends leave just the stretches that have a polygon on one side only.
  seamEnds.sort((a, b) => a - b);
  for (let i = 0; i < seamEnds.length; i += 2) {
    if (seamEnds[i + 1] - seamEnds[i] > 1e-9) borders.push([180, seamEnds[i], 180, seamEnds[i + 1]]);
  }
  return borders;
}
