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
 * `xy` holds it from `first` to its closing vertex at `last`, and no vertex repeats the one before.
 */
export function turnsLeft(xy: ArrayLike<number>, first: number, last: number): boolean {
  let least = first;
  for (let at = first + 2; at < last; at += 2) {
    if (xy[at] < xy[least] || (xy[at] === xy[least] && xy[at + 1] < xy[least + 1])) least = at;
  }
  const before = (least === first ? last : least) - 2;
  return orient2d(xy[before], xy[before + 1], xy[least], xy[least + 1], xy[least + 2], xy[least + 3]) < 0;
}
