import type { Pairs } from "../backend/typeclass.js";
import { badInput, describeValue } from "../errors.js";
import { isPlainObject } from "../options.js";
import { alignGeometry, match } from "../spatial/match.js";
import type { Matcher, MatchOptions } from "../spatial/match.js";
import type { Column } from "../table/column.js";
import { geometryName } from "../table/geometry-role.js";
import { sortedRows } from "../table/order.js";
import { byLeftRow, PairList } from "../table/pairs.js";
import { takeRows } from "../table/primitives.js";
import type { Table } from "../table/table.js";
import { partOf } from "../verbs/select.js";
import { timesIn } from "./time-values.js";
import { activeTime } from "./time.js";

export interface TimeWindowOption {
  /**
   * Matches only rows whose times are close: at most this far apart, or `[from, to]` for the other row's time
   * less this one's. Ends are included. Dates count in milliseconds.
   */
  readonly timeWindow?: number | readonly [from: number, to: number];
}

/** Fewer rows than this are not worth an index of their own. */
const LEAST_BLOCK = 512;

/** Takes `timeWindow` out of a spatial verb's options, and gives the way of matching that honours it. */
export function takeTimeWindow<Options extends object>(
  given: Options & TimeWindowOption,
): [Options, Matcher] {
  if (!isPlainObject(given as unknown)) return [given, match];
  const { timeWindow, ...rest } = given;
  if (timeWindow === undefined) return [rest as Options, match];
  const [from, to] = windowEnds(timeWindow);
  return [rest as Options, (x, y, options) => matchInWindow(x, y, options, from, to)];
}

export function windowEnds(window: unknown): readonly [from: number, to: number] {
  const ends: unknown[] =
    typeof window === "number" ? [-window, window] : Array.isArray(window) ? window : [];
  const [from, to] = ends;
  if (ends.length === 2 && typeof from === "number" && typeof to === "number" && from <= to)
    return [from, to];
  throw badInput(
    `timeWindow must be a span of 0 or more, or [from, to] with from ≤ to, not ${describeValue(window)}.`,
  );
}

/**
 * Takes `x` in blocks of time, each against the rows of `y` that its windows reach. Matching in space first
 * would pair every day at a place with every other.
 */
function matchInWindow(x: Table, y: Table, options: MatchOptions, from: number, to: number): Pairs {
  const [left, right] = [activeTime(x, "the frame"), activeTime(y, "the other frame")];
  if (left.type !== right.type && ![left, right].some(({ type }: Column) => type === "null")) {
    throw badInput(
      `one frame's time holds ${left.type} values and the other's ${right.type} values. Convert one.`,
    );
  }
  alignGeometry(x, y);
  const [xTimes, yTimes, xRows, yRows] = [
    timesIn(left),
    timesIn(right),
    inTimeOrder(left),
    inTimeOrder(right),
  ];
  const [xs, ys] = [x, y].map((table) => partOf(table, [geometryName(table) as string]));
  const found = new PairList();
  for (let start = 0, end = 0, low = 0, high = 0; start < xRows.length; start = end) {
    const first = xTimes[xRows[start]];
    while (end < xRows.length && (end - start < LEAST_BLOCK || xTimes[xRows[end]] - first <= to - from))
      end++;
    while (low < yRows.length && yTimes[yRows[low]] - first < from) low++;
    while (high < yRows.length && yTimes[yRows[high]] - xTimes[xRows[end - 1]] <= to) high++;
    const [a, b] = [xRows.subarray(start, end), yRows.slice(low, high).sort()];
    const pairs = match(takeRows(xs, a), takeRows(ys, b), options);
    for (let k = 0; k < pairs.left.length; k++) {
      const [i, j] = [a[pairs.left[k]], b[pairs.right[k]]];
      if (yTimes[j] - xTimes[i] >= from && yTimes[j] - xTimes[i] <= to) found.add(i, j);
    }
  }
  return byLeftRow(found.finish(), x.length);
}

function inTimeOrder(column: Column): Int32Array {
  return sortedRows([{ column, descending: false }], column.length).filter((row) => !column.isNull(row));
}
