import type { Pairs } from "../backend/typeclass.js";
import { GeoframeError } from "../errors.js";
import { gatherIntegers } from "./cells.js";
import { bucketRows } from "./groups.js";

/** The most pairs that one join may give. */
export const MAX_PAIRS = 2 ** 28;

export function requireFewPairs(count: number): void {
  if (count <= MAX_PAIRS) return;
  throw new GeoframeError(
    "limit",
    `the result would have more than ${MAX_PAIRS} rows. Filter the frames, or join them in parts.`,
  );
}

/** Collects pairs of rows in typed arrays. */
export class PairList {
  private left = new Int32Array(64);
  private right = new Int32Array(64);
  private count = 0;

  add(left: number, right: number): void {
    if (this.count === this.left.length) this.grow();
    this.left[this.count] = left;
    this.right[this.count++] = right;
  }

  /** The pairs, in the order that they were added. */
  finish(): Pairs {
    return { left: this.left.slice(0, this.count), right: this.right.slice(0, this.count) };
  }

  private grow(): void {
    requireFewPairs(this.count + 1);
    const [left, right] = [new Int32Array(2 * this.count), new Int32Array(2 * this.count)];
    left.set(this.left);
    right.set(this.right);
    [this.left, this.right] = [left, right];
  }
}

/** Pairs in order of their left rows. Those of one left row stay in the order that they had. */
export function byLeftRow({ left, right }: Pairs, leftLength: number): Pairs {
  const { rows } = bucketRows(left, leftLength);
  return { left: gatherIntegers(left, rows), right: gatherIntegers(right, rows) };
}

/** Adds each pair the other way round. They must be in order, and none may have its left row after its right. */
export function withMirrorImages({ left, right }: Pairs, length: number): Pairs {
  const all = new PairList();
  for (let i = 0; i < left.length; i++) if (left[i] !== right[i]) all.add(right[i], left[i]);
  for (let i = 0; i < left.length; i++) all.add(left[i], right[i]);
  return byLeftRow(all.finish(), length);
}

export type JoinKind = "left" | "inner" | "right" | "full";

/** Adds the rows that matched nothing, against -1: left ones in their place, and right ones at the end. */
export function withUnmatched(pairs: Pairs, how: JoinKind, leftLength: number, rightLength: number): Pairs {
  if (how === "inner") return pairs;
  const matched = pairs.left.length;
  const [keepLeft, keepRight] = [how !== "right", how !== "left"];
  const most = matched + (keepLeft ? leftLength : 0) + (keepRight ? rightLength : 0);
  const [left, right] = [new Int32Array(most), new Int32Array(most)];
  let count = 0;
  for (let row = 0, next = 0; row < leftLength; row++) {
    const start = next;
    for (; next < matched && pairs.left[next] === row; next++) {
      left[count] = row;
      right[count++] = pairs.right[next];
    }
    if (next > start || !keepLeft) continue;
    left[count] = row;
    right[count++] = -1;
  }
  if (keepRight) {
    const used = flagRows(pairs.right, rightLength);
    for (let row = 0; row < rightLength; row++) {
      if (used[row]) continue;
      left[count] = -1;
      right[count++] = row;
    }
  }
  return { left: left.slice(0, count), right: right.slice(0, count) };
}

/** 1 for each row that is among `rows`. */
export function flagRows(rows: Int32Array, length: number): Uint8Array {
  const flags = new Uint8Array(length);
  for (let i = 0; i < rows.length; i++) flags[rows[i]] = 1;
  return flags;
}
