import type { Box } from "./box.js";

/** Cells in rows and columns, from the bottom left. */
export interface Grid {
  readonly columns: number;
  readonly rows: number;
  /** The closed, anticlockwise ring of a cell. Neighbours share their vertices exactly. */
  ring(column: number, row: number): Float64Array;
  centre(column: number, row: number): [x: number, y: number];
}

/** Lines at equal steps from `start`, of which the last is at or past `end`. */
function divide(start: number, end: number, step: number): { count: number; at(index: number): number } {
  // The allowance stops rounding from adding a cell where the steps fit exactly.
  const count = Math.max(1, Math.ceil((end - start) / step - 1e-9));
  const last = Math.abs(start + count * step - end) <= 1e-9 * step ? end : start + count * step;
  return { count, at: (index) => (index === count ? last : start + index * step) };
}

/** Rectangles that cover a box, from its bottom left corner. */
export function squareGrid({ xmin, ymin, xmax, ymax }: Box, width: number, height: number): Grid {
  const [xs, ys] = [divide(xmin, xmax, width), divide(ymin, ymax, height)];
  return {
    columns: xs.count,
    rows: ys.count,
    ring(column, row) {
      const [left, right, bottom, top] = [xs.at(column), xs.at(column + 1), ys.at(row), ys.at(row + 1)];
      return Float64Array.of(left, bottom, right, bottom, right, top, left, top, left, bottom);
    },
    centre: (column, row) => [xs.at(column + 0.5), ys.at(row + 0.5)],
  };
}

/** The corners of a hexagon from its centre, in half widths and half sides. */
const CORNERS = [
  [0, -2],
  [1, -1],
  [1, 1],
  [0, 2],
  [-1, 1],
  [-1, -1],
  [0, -2],
];

/** Hexagons with a corner at the top that cover a box. `width` is the distance between opposite edges. */
export function hexagonalGrid({ xmin, ymin, xmax, ymax }: Box, width: number): Grid {
  const [dx, dy] = [width / 2, width / Math.sqrt(12)];
  // The first centre is on the corner of the box, and every other row is shifted half a cell to the right.
  const place = (column: number, row: number, [i, j]: readonly number[]): [number, number] => [
    xmin + (2 * column + (row % 2) + i) * dx,
    ymin + (3 * row + j) * dy,
  ];
  return {
    columns: Math.ceil((xmax - xmin) / width + 0.5),
    rows: Math.ceil(((ymax - ymin) / dy + 2) / 3),
    ring: (column, row) => Float64Array.from(CORNERS.flatMap((corner) => place(column, row, corner))),
    centre: (column, row) => place(column, row, [0, 0]),
  };
}

/** Hexagons with an edge at the top: the others, mirrored in the diagonal. */
export function flatHexagonalGrid({ xmin, ymin, xmax, ymax }: Box, height: number): Grid {
  const mirrored = hexagonalGrid({ xmin: ymin, ymin: xmin, xmax: ymax, ymax: xmax }, height);
  return {
    columns: mirrored.rows,
    rows: mirrored.columns,
    ring: (column, row) => mirrored.ring(row, column).reverse(),
    centre: (column, row) => mirrored.centre(row, column).reverse() as [number, number],
  };
}

/** The part of a cell's ring that is in a box. It is the same object if all of it is, and empty if no area is. */
export function cutCell(ring: Float64Array, { xmin, ymin, xmax, ymax }: Box): Float64Array {
  const inX = cutAt(cutAt(ring, 0, xmin, -1), 0, xmax, 1);
  return cutAt(cutAt(inX, 1, ymin, -1), 1, ymax, 1);
}

/** Cuts off what lies beyond a line, on the side that `sign` gives. The ring must be convex. */
function cutAt(ring: Float64Array, axis: number, limit: number, sign: number): Float64Array {
  const beyond = (at: number): number => Math.sign(sign * (ring[at + axis] - limit));
  if (ring.every((_, at) => at % 2 === 1 || beyond(at) <= 0)) return ring;
  const kept: number[] = [];
  for (let at = 0; at + 2 < ring.length; at += 2) {
    if (beyond(at) <= 0) kept.push(ring[at], ring[at + 1]);
    if (beyond(at) * beyond(at + 2) >= 0) continue;
    // Working from the inner end gives the two cells that share an edge the same vertex.
    const [inner, outer] = beyond(at) < 0 ? [at, at + 2] : [at + 2, at];
    const share = (limit - ring[inner + axis]) / (ring[outer + axis] - ring[inner + axis]);
    const along = ring[inner + 1 - axis] + share * (ring[outer + 1 - axis] - ring[inner + 1 - axis]);
    kept.push(...(axis === 0 ? [limit, along] : [along, limit]));
  }
  return Float64Array.from(kept.length < 6 ? [] : [...kept, kept[0], kept[1]]);
}
