import { relateEmpty } from "../backend/operations/relate-empty.js";
import { matchesPattern } from "../backend/predicates.js";
import type { Pairs } from "../backend/typeclass.js";
import type { GeometryVector } from "../backend/vector.js";
import { emptyShape } from "../geometry/shape.js";
import { PairList, requireFewPairs } from "../table/pairs.js";
import { matchVectors } from "./indexed-match.js";
import { relateRows } from "./row-operations.js";

type Cell = "T" | "F" | "*" | "0" | "1" | "2";

/** A DE-9IM pattern: nine of `T`, `F`, `*`, `0`, `1` and `2`, such as `"F***1****"`. */
export type RelatePattern = `${Cell}${Cell}${string}`;

/** How many pairs are related at once. */
const BATCH_PAIRS = 2 ** 16;

export function isPattern(text: unknown): text is RelatePattern {
  return typeof text === "string" && /^[TF*012]{9}$/.test(text);
}

/** The pairs of rows whose DE-9IM matrix fits a pattern. Only those that intersect are ever related. */
export function matchPattern(x: GeometryVector, y: GeometryVector, pattern: string): Pairs {
  const meeting = matchVectors(x, y, "intersects");
  const fits = new Uint8Array(meeting.left.length);
  for (let start = 0; start < fits.length; start += BATCH_PAIRS) {
    const [left, right] = [meeting.left, meeting.right].map((rows) => rows.slice(start, start + BATCH_PAIRS));
    for (const [i, matrix] of relateRows(x.take(left), y.take(right)).entries())
      fits[start + i] = +matchesPattern(matrix, pattern);
  }
  const apart = matchesWhenApart(x, y, pattern);
  const pairs = new PairList();
  let next = 0;
  for (let row = 0; row < x.length; row++) {
    const takeMeeting = (last: number): void => {
      for (; meeting.left[next] === row && meeting.right[next] <= last; next++)
        if (fits[next]) pairs.add(row, meeting.right[next]);
    };
    for (const other of apart[row] ?? []) {
      takeMeeting(other - 1);
      if (meeting.left[next] !== row || meeting.right[next] !== other) pairs.add(row, other);
    }
    takeMeeting(y.length);
  }
  return pairs.finish();
}

/** For each left row, the right rows that would fit if the two were disjoint, which only their dimensions decide. */
function matchesWhenApart(x: GeometryVector, y: GeometryVector, pattern: string): (readonly number[])[] {
  if (![0, 1, 3, 4].every((cell) => "F*".includes(pattern[cell]))) return [];
  const rightKinds = dimensionsOf(y);
  const byKind = new Map<string | null, number[]>([[null, []]]);
  const lists = dimensionsOf(x).map((kind) => {
    let rows = byKind.get(kind);
    if (rows) return rows;
    const fits = (other: string | null): boolean =>
      kind !== null && other !== null && matchesPattern(`FF${kind[0]}FF${kind[1]}${other}2`, pattern);
    byKind.set(kind, (rows = rightKinds.flatMap((other, row) => (fits(other) ? row : []))));
    return rows;
  });
  requireFewPairs(lists.reduce((count, rows) => count + rows.length, 0));
  return lists;
}

/** The dimensions of each row's interior and boundary, as two cells of a matrix. */
function dimensionsOf(vector: GeometryVector): (string | null)[] {
  const nothing = emptyShape("Point");
  return Array.from({ length: vector.length }, (_, row) => {
    const shape = vector.heldShapeAt(row);
    return shape && (relateEmpty(nothing, shape)?.slice(6, 8) ?? null);
  });
}
