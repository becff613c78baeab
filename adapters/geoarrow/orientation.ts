import { orient2d } from "robust-predicates";

/** Past this, the products in an orientation test could overflow. */
export const LARGEST_ORDINATE = 1e150;
/** Below this, they could vanish. */
const SMALLEST_ORDINATE = 1e-120;

/** Whether orientation tests are exact on an ordinate. */
export function isSafeOrdinate(value: number): boolean {
  const size = Math.abs(value);
  return size <= LARGEST_ORDINATE && (size >= SMALLEST_ORDINATE || size === 0);
}

/**
 * Exactly whether a simple ring runs anticlockwise, by the turn at its least vertex.
 * `xy` holds it from `first` to its closing vertex at `last`.
 */
export function turnsLeft(xy: ArrayLike<number>, first: number, last: number): boolean {
  let least = first;
  for (let at = first + 2; at < last; at += 2) {
    if (xy[at] < xy[least] || (xy[at] === xy[least] && xy[at + 1] < xy[least + 1])) least = at;
  }
  const x = xy[least];
  const y = xy[least + 1];
  // The least vertex is the first of any repeats, except those that lead up to the closing vertex.
  let before = (least === first ? last : least) - 2;
  let after = least + 2;
  while (before > first && xy[before] === x && xy[before + 1] === y) before -= 2;
  while (after < last && xy[after] === x && xy[after + 1] === y) after += 2;
  return orient2d(xy[before], xy[before + 1], x, y, xy[after], xy[after + 1]) < 0;
}
