import { converse, isEmptyShape, shapeBox, topologicalDimension } from "geoframe/core";
import type { Pairs, PredicateName, Shape } from "geoframe/core";
import { boxAround, boxes } from "../boxes.js";
import { isPointArray, pointArray } from "../layout.js";
import type { GeoArrowColumn, NativeArray } from "../layout.js";
import { LARGEST_ORDINATE } from "../orientation.js";
import { shapeAt } from "../reader.js";
import { withoutRepeats } from "../repeats.js";
import { delegatesOf } from "./delegates.js";
import { Locator } from "./locator.js";
import { checkPairCount, repeatedPairs, repeatLists, swapSides, toPairs, transpose } from "./pairs.js";
import type { RowLists } from "./pairs.js";
import { PointIndex } from "./point-index.js";
import { BOUNDARY, INTERIOR } from "./tracer.js";

/** Where a point must lie on a shape for `predicate(point, shape)` to hold. */
const LOCATIONS: Readonly<Record<Exclude<PredicateName, "disjoint">, number>> = {
  intersects: INTERIOR | BOUNDARY,
  coveredBy: INTERIOR | BOUNDARY,
  within: INTERIOR,
  touches: BOUNDARY,
  equals: INTERIOR,
  contains: INTERIOR,
  covers: INTERIOR,
  crosses: 0,
  overlaps: 0,
};

/** Matches a column of points, on either side, with a column of anything. Declines other columns. */
export function match(x: GeoArrowColumn, y: GeoArrowColumn, predicate: PredicateName): Pairs | undefined {
  const leftPoints = asPoints(x);
  // Of two point columns the longer is indexed, since that costs less a row than being traced.
  const rightPoints = leftPoints === null || y.length > x.length ? asPoints(y) : null;
  if (rightPoints !== null) {
    const pairs = matchPoints(rightPoints, x, converse(predicate));
    return pairs && swapSides(pairs, x.length);
  }
  return leftPoints === null ? undefined : matchPoints(leftPoints, y, predicate);
}

function matchPoints(
  points: NativeArray,
  shapes: GeoArrowColumn,
  predicate: PredicateName,
): Pairs | undefined {
  const delegates = delegatesOf(points, shapes);
  const asked = delegates?.points ?? points;
  const lists = pointsOfShapes(asked, shapes, predicate);
  if (lists === undefined) return undefined;
  const shapesOfPoints = transpose(lists, asked.length);
  return delegates ? repeatedPairs(shapesOfPoints, delegates.places) : toPairs(shapesOfPoints);
}

/** The column as one array of points, or `null` if it holds anything else that is not empty. */
function asPoints(column: GeoArrowColumn): NativeArray | null {
  if (isPointArray(column)) return column;
  let xy: Float64Array | null = null;
  for (let row = 0; row < column.length; row++) {
    const shape = shapeAt(column, row);
    if (shape === null || isEmptyShape(shape)) continue;
    if (shape.type !== "Point") return null;
    xy ??= new Float64Array(2 * column.length).fill(NaN);
    xy[2 * row] = shape.coordinates[0];
    xy[2 * row + 1] = shape.coordinates[1];
  }
  return pointArray(xy ?? new Float64Array(2 * column.length).fill(NaN), "XY", null);
}

/** For each shape, the points for which `predicate(point, shape)` holds, in no order. */
function pointsOfShapes(
  points: NativeArray,
  shapes: GeoArrowColumn,
  predicate: PredicateName,
): RowLists | undefined {
  if (predicate === "disjoint") return undefined;
  const { distinct, places } = withoutRepeats(shapes);
  const rowBoxes = boxes(distinct);
  const box = boxAround(rowBoxes);
  if (box === null || LOCATIONS[predicate] === 0) {
    return { starts: new Int32Array(shapes.length + 1), rows: new Int32Array(0) };
  }
  if (Math.max(-box.xmin, -box.ymin, box.xmax, box.ymax) > LARGEST_ORDINATE) return undefined;

  const mustBePoint = predicate === "equals" || predicate === "contains" || predicate === "covers";
  const index = new PointIndex(points, box);
  const locator = new Locator(index, LOCATIONS[predicate]);
  const starts = new Int32Array(distinct.length + 1);
  for (let row = 0; row < distinct.length; row++) {
    const shape = index.mayHavePointIn(rowBoxes, 4 * row) ? shapeAt(distinct, row) : null;
    if (shape !== null && (!mustBePoint || hasOnePosition(shape))) {
      // A line or polygon that has shrunk to a point is left to an engine with rules for it.
      if (mustBePoint && topologicalDimension(shape) > 0) return undefined;
      if (!locator.locate(shape)) return undefined;
      checkPairCount(locator.found.length);
    }
    starts[row + 1] = locator.found.length;
  }
  return repeatLists({ starts, rows: locator.found.values.subarray(0, locator.found.length) }, places);
}

function hasOnePosition(shape: Shape): boolean {
  const box = shapeBox(shape);
  return box !== null && box.xmin === box.xmax && box.ymin === box.ymax;
}
