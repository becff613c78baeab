import type { Pairs } from "../backend/typeclass.js";
import type { GeometryVector } from "../backend/vector.js";
import { requireSameCrs } from "../crs/crs.js";
import { ellipsoidOf } from "../crs/geodesic/ellipsoid.js";
import { Surface } from "../crs/geodesic/surface.js";
import { GeoframeError, located } from "../errors.js";
import { Neighbours } from "../geometry/proximity/neighbours.js";
import { PLANE } from "../geometry/proximity/plane.js";
import type { Shape } from "../geometry/shape.js";
import { gatherIntegers, rowRange } from "../table/cells.js";
import type { GeometryColumn } from "../table/geometry-column.js";
import { activeGeometry } from "../table/geometry-role.js";
import { bucketRows } from "../table/groups.js";
import { PairList } from "../table/pairs.js";
import type { Table } from "../table/table.js";

const MAX_MATRIX_CELLS = 50_000_000;

type Search = (neighbours: Neighbours, shape: Shape | null, row: number) => void;

/** The pairs of rows that are within a distance, ordered by left row and then right. */
export function pairsWithin(x: Table, y: Table, distance: number): Pairs {
  const pairs = new PairList();
  searchFromEach(x, y, (neighbours, shape, row) => {
    for (const other of neighbours.within(shape, distance)) pairs.add(row, other);
  });
  return pairs.finish();
}

/** Each left row with its `k` nearest right rows, nearest first. The distances are given if `measured`. */
export function nearestPairs(
  x: Table,
  y: Table,
  {
    k,
    maxDistance,
    measured,
  }: { readonly k: number; readonly maxDistance: number; readonly measured: boolean },
): { pairs: Pairs; distances: number[] } {
  const pairs = new PairList();
  const distances: number[] = [];
  const search: Search = (neighbours, shape, row) => {
    for (const neighbour of neighbours.nearest(shape, k, maxDistance, measured)) {
      pairs.add(row, neighbour.row);
      if (measured) distances.push(neighbour.distance);
    }
  };
  searchFromEach(x, y, search, orderByPlace(activeGeometry(x)));
  const { left, right } = pairs.finish();
  const { rows } = bucketRows(left, x.length);
  return {
    pairs: { left: gatherIntegers(left, rows), right: gatherIntegers(right, rows) },
    distances: measured ? Array.from(rows, (pair) => distances[pair]) : [],
  };
}

/** A column's points cell by cell of a grid, so that each search finds the last one's part of the index in the cache. */
function orderByPlace(column: GeometryColumn): Int32Array | undefined {
  const points = column.flatPoints;
  const box = points && column.bbox;
  if (!points || !box) return undefined;
  const { coordinates, stride } = points;
  const side = Math.ceil(Math.sqrt(column.length) / 2);
  const cell = (share: number): number => Math.min(side - 1, Math.floor(share * side) || 0);
  const cells = new Int32Array(column.length).map(
    (_, row) =>
      side * cell((coordinates[row * stride + 1] - box.ymin) / (box.ymax - box.ymin)) +
      cell((coordinates[row * stride] - box.xmin) / (box.xmax - box.xmin)),
  );
  return bucketRows(cells, side * side).rows;
}

/** For each row of `x`, its distance to each row of `y`: null where either is null or empty. */
export function distanceMatrix(x: Table, y: Table): (number | null)[][] {
  if (x.length * y.length > MAX_MATRIX_CELLS) {
    throw new GeoframeError(
      "limit",
      `${x.length} by ${y.length} distances are more than ${MAX_MATRIX_CELLS}. ` +
        "Use nearestJoin with k or maxDistance, or take the rows in parts.",
    );
  }
  const matrix: (number | null)[][] = [];
  searchFromEach(x, y, (neighbours, shape) => matrix.push(neighbours.distances(shape)));
  return matrix;
}

/** Indexes `y`, and visits each row of `x`. Core measures on shapes, so every engine gets the same answer. */
function searchFromEach(x: Table, y: Table, search: Search, order?: Int32Array): void {
  const [left, right] = [activeGeometry(x), activeGeometry(y, "the other frame")];
  const { crs, engine } = left;
  requireSameCrs(crs, right.crs);
  engine.requireUnits(crs);
  const neighbours = new Neighbours(crs?.isGeographic ? new Surface(ellipsoidOf(crs)) : PLANE);
  forEachShape(right.vector, " of the other frame", (shape) => neighbours.add(shape));
  forEachShape(left.vector, "", (shape, row) => search(neighbours, shape, row), order);
}

function forEachShape(
  vector: GeometryVector,
  whose: string,
  visit: (shape: Shape | null, row: number) => void,
  order: Int32Array = rowRange(0, vector.length),
): void {
  vector.engine.requireCodec("give the coordinates that distances are measured between");
  for (const row of order) {
    try {
      visit(vector.heldShapeAt(row), row);
    } catch (error) {
      throw located(`row ${row}${whose}`, error);
    }
  }
}
