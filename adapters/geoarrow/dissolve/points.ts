import type { Dissolved } from "geoframe/core";
import { KeySorter } from "../key-sorter.js";
import { typeId, withNull } from "../layout.js";
import type { GeometryArray, NativeArray, Validity } from "../layout.js";
import { take } from "../storage.js";

const LAST_KEY = 2 ** 30 - 1;

/** A multipoint for each set, of its points in their order. A set with none is left to core. */
export function combinePoints(points: NativeArray, sets: readonly Int32Array[]): Dissolved<GeometryArray> {
  const { rows, starts } = filledRows(points, sets);
  return { column: multiPoints(points, rows, starts), unfinished: emptySets(starts) };
}

/** As GEOS unites XY points: each position once, in order of x and then y, and a lone one as a point. */
export function unitePoints(points: NativeArray, sets: readonly Int32Array[]): Dissolved<GeometryArray> {
  const { rows, starts } = filledRows(points, sets);
  const xy = points.coordinates;
  sortSets(xy, rows, starts);
  let count = 0;
  for (let set = 0, i = 0; set < sets.length; set++) {
    const start = count;
    for (const end = starts[set + 1]; i < end; i++) {
      if (count === start || compareRows(xy, rows[count - 1], rows[i]) !== 0) rows[count++] = rows[i];
    }
    starts[set + 1] = count;
  }
  const column = withLonePoints(multiPoints(points, rows.subarray(0, count), starts));
  return { column, unfinished: emptySets(starts) };
}

/** The rows of all the sets end to end, without nulls and empties, and where each set starts. */
function filledRows(
  points: NativeArray,
  sets: readonly Int32Array[],
): { rows: Int32Array; starts: Int32Array } {
  const { coordinates } = points;
  const stride = points.dimensions.length;
  const rows = new Int32Array(sets.reduce((sum, set) => sum + set.length, 0));
  const starts = new Int32Array(sets.length + 1);
  let count = 0;
  for (let set = 0; set < sets.length; set++) {
    const own = sets[set];
    for (let i = 0; i < own.length; i++)
      if (!Number.isNaN(coordinates[own[i] * stride])) rows[count++] = own[i];
    starts[set + 1] = count;
  }
  return { rows: rows.subarray(0, count), starts };
}

function compareRows(xy: Float64Array, a: number, b: number): number {
  return xy[2 * a] - xy[2 * b] || xy[2 * a + 1] - xy[2 * b + 1];
}

/** Sorts by an integer that never falls as x rises, and then compares only the points whose integers tie. */
function sortSets(xy: Float64Array, rows: Int32Array, starts: Int32Array): void {
  let [left, right, longest] = [Infinity, -Infinity, 0];
  for (let i = 0; i < rows.length; i++) {
    left = Math.min(left, xy[2 * rows[i]]);
    right = Math.max(right, xy[2 * rows[i]]);
  }
  const keysPerUnit = LAST_KEY / (right - left);
  const keys = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) keys[i] = Math.min(LAST_KEY, (xy[2 * rows[i]] - left) * keysPerUnit);
  for (let set = 1; set < starts.length; set++) longest = Math.max(longest, starts[set] - starts[set - 1]);
  const sorter = new KeySorter(keys, rows, longest);
  const compare = (a: number, b: number): number => compareRows(xy, a, b);
  for (let set = 1; set < starts.length; set++) {
    sorter.sort(starts[set - 1], starts[set]);
    for (let from = starts[set - 1], to = from + 1; from < starts[set]; from = to++) {
      while (to < starts[set] && keys[to] === keys[from]) to++;
      if (to - from > 1) rows.subarray(from, to).sort(compare);
    }
  }
}

function emptySets(starts: Int32Array): number[] {
  const sets: number[] = [];
  for (let set = 0; set + 1 < starts.length; set++) if (starts[set] === starts[set + 1]) sets.push(set);
  return sets;
}

function multiPoints(points: NativeArray, rows: Int32Array, starts: Int32Array): NativeArray {
  const length = starts.length - 1;
  let validity: Validity = null;
  for (const set of emptySets(starts)) validity = withNull(validity, length, set);
  return { ...(take(points, rows) as NativeArray), type: "MultiPoint", length, validity, offsets: [starts] };
}

/** The same geometries, with each multipoint of one position made a point. Both kinds share the vertices. */
function withLonePoints(multi: NativeArray): GeometryArray {
  const { length, coordinates } = multi;
  const [starts] = multi.offsets;
  const lone: NativeArray = {
    ...multi,
    type: "Point",
    length: starts[length],
    validity: null,
    offsets: [],
    coordinates,
  };
  const [loneId, multiId] = [typeId("Point", "XY"), typeId("MultiPoint", "XY")];
  const typeIds = new Int8Array(length).map((_, set) =>
    starts[set + 1] - starts[set] === 1 ? loneId : multiId,
  );
  if (!typeIds.includes(loneId)) return multi;
  if (!typeIds.includes(multiId)) return lone;
  const offsets = new Int32Array(length).map((_, set) => (typeIds[set] === loneId ? starts[set] : set));
  const children = new Map([
    [loneId, lone],
    [multiId, multi],
  ]);
  return { layout: "union", length, typeIds, offsets, children };
}
