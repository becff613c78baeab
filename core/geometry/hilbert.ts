import type { Box } from "./box.js";

export const HILBERT_LEVELS = 16;

/** How far along a Hilbert curve over `extent` the centre of a box is. The curve has 4^level cells, as in GEOS. */
export function hilbertDistance(box: Box, extent: Box, level: number): number {
  const last = 2 ** level - 1;
  const cell = (centre: number, least: number, most: number): number =>
    most > least ? Math.min(last, Math.max(0, Math.floor((centre - least) * (last / (most - least))))) : 0;
  let x = cell((box.xmin + box.xmax) / 2, extent.xmin, extent.xmax);
  let y = cell((box.ymin + box.ymax) / 2, extent.ymin, extent.ymax);
  let distance = 0;
  for (let half = 1 << (level - 1); half > 0; half >>= 1) {
    const right = x & half ? 1 : 0;
    const up = y & half ? 1 : 0;
    distance += half * half * ((3 * right) ^ up);
    if (up === 1) continue;
    const turned = right === 1 ? last - x : x;
    x = right === 1 ? last - y : y;
    y = turned;
  }
  return distance;
}
