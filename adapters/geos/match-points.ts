import Flatbush from "flatbush";
import { converse, shapeBox } from "geoframe/core";
import type { Pairs, PredicateName } from "geoframe/core";
import type { GeosGeometry } from "./geometry.js";
import { POINT_TESTS, Preparation } from "./preparation.js";
import { relatable } from "./relatable.js";

type Column = readonly (GeosGeometry | null)[];

/**
 * Joins a column of points to a column of other shapes, and declines any other join. Tests read the
 * points from one flat array: reaching each through its value took longer than GEOS's test of it.
 */
export function matchPoints(x: Column, y: Column, predicate: PredicateName): Pairs | undefined {
  const pointsOnLeft = allPoints(x);
  if (pointsOnLeft === allPoints(y) || predicate === "disjoint") return undefined;
  const [points, shapes] = pointsOnLeft ? [x, y] : [y, x];
  const test = POINT_TESTS[pointsOnLeft ? converse(predicate) : predicate];
  if (test === undefined) return undefined;
  const { rows, xy } = gather(points);
  if (rows.length === 0) return { left: rows, right: rows };
  const index = new Flatbush(rows.length);
  for (let i = 0; i < xy.length; i += 2) index.add(xy[i], xy[i + 1], xy[i], xy[i + 1]);
  index.finish();

  const pointRows: number[] = [];
  const shapeRows: number[] = [];
  shapes.forEach((geometry, row) => {
    const box = geometry && shapeBox(geometry.shape);
    if (!geometry || !box) return;
    const { shape } = geometry;
    const preparation = new Preparation(shape.type === "GeometryCollection" ? relatable(shape) : shape);
    try {
      for (const i of index.search(box.xmin, box.ymin, box.xmax, box.ymax)) {
        if (!test(preparation.pointer(), xy[2 * i], xy[2 * i + 1])) continue;
        pointRows.push(rows[i]);
        shapeRows.push(row);
      }
    } finally {
      preparation.dispose();
    }
  });
  const byPoint = sortByLeft(pointRows, shapeRows, points.length);
  return pointsOnLeft ? byPoint : sortByLeft(byPoint.right, byPoint.left, shapes.length);
}

function allPoints(column: Column): boolean {
  return column.every((geometry) => geometry === null || geometry.shape.type === "Point");
}

/** The rows that are neither null nor empty, and their coordinates. */
function gather(points: Column): { rows: Int32Array; xy: Float64Array } {
  const rows = new Int32Array(points.length);
  const xy = new Float64Array(2 * points.length);
  let count = 0;
  for (let row = 0; row < points.length; row++) {
    const shape = points[row]?.shape;
    if (shape?.type !== "Point" || shape.coordinates.length === 0) continue;
    xy[2 * count] = shape.coordinates[0];
    xy[2 * count + 1] = shape.coordinates[1];
    rows[count++] = row;
  }
  return { rows: rows.subarray(0, count), xy: xy.subarray(0, 2 * count) };
}

/** A stable counting sort. Every left row is below `rowCount`. */
function sortByLeft(left: ArrayLike<number>, right: ArrayLike<number>, rowCount: number): Pairs {
  const next = new Int32Array(rowCount + 1);
  for (let i = 0; i < left.length; i++) next[left[i] + 1]++;
  for (let row = 0; row < rowCount; row++) next[row + 1] += next[row];
  const sorted = { left: new Int32Array(left.length), right: new Int32Array(left.length) };
  for (let i = 0; i < left.length; i++) {
    const position = next[left[i]]++;
    sorted.left[position] = left[i];
    sorted.right[position] = right[i];
  }
  return sorted;
}
