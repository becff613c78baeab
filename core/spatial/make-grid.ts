import { boxArgument, numberList } from "../backend/operations/arguments.js";
import { badInput } from "../errors.js";
import type { Box } from "../geometry/box.js";
import { cutCell, flatHexagonalGrid, hexagonalGrid, squareGrid } from "../geometry/grid.js";
import type { Grid } from "../geometry/grid.js";
import { planarCentroid } from "../geometry/measures.js";
import { pointShape } from "../geometry/shape.js";
import type { Shape } from "../geometry/shape.js";
import { checkOptions, flag, oneOf, positiveNumber, wholeNumber } from "../options.js";
import { NumberColumn } from "../table/column.js";
import type { Column } from "../table/column.js";
import { GeometryColumn } from "../table/geometry-column.js";
import { activeGeometry, geometryBinding } from "../table/geometry-role.js";
import { rebuild } from "../table/primitives.js";
import type { Table } from "../table/table.js";
import { requireFew } from "../verbs/limits.js";

const MAX_CELLS = 10_000_000;

export interface GridOptions {
  /** A cell's width, or its width and height, in the units of the coordinates. A hexagon's is edge to edge. */
  readonly cellSize?: number | readonly [width: number, height: number];
  /** In place of a size, how many cells go across, or across and up. The default is 10. */
  readonly n?: number | readonly [columns: number, rows: number];
  readonly shape?: "square" | "hexagon";
  /** Whether hexagons have an edge at the top, and not a corner. */
  readonly flatTopped?: boolean;
  /** Whether to give the centre of each cell in place of its polygon. */
  readonly centres?: boolean;
  /** The box to cover. By default it is the frame's. */
  readonly extent?: Box;
}

/** Cells that cover a box, row by row from the bottom left, in the CRS and on the engine of a table. */
export function makeGrid(table: Table, options: GridOptions): Table {
  checkOptions(options, ["cellSize", "n", "shape", "flatTopped", "centres", "extent"]);
  const { engine, crs, bbox } = activeGeometry(table);
  const box = options.extent === undefined ? bbox : boxArgument("extent", options.extent);
  if (box === null)
    throw badInput("the frame has no vertices, so there is nothing to cover. Give an extent.");
  const size = cellSize(box, options);
  if (crs?.isGeographic && Math.max(...size) > 360) {
    throw badInput(
      `on longitude/latitude cellSize is in degrees, and ${size[0]} is too many. For metres, transform to a projected CRS first.`,
    );
  }
  const grid = gridOver(box, size, options);
  requireFew(grid.columns * grid.rows, "cells", "Use larger cells.", MAX_CELLS);
  const centres = flag("centres", options.centres);
  const map = crs?.degreesPerUnit ? worldAround(box, crs.degreesPerUnit) : null;
  const placeOf = (cell: number): [number, number] => [cell % grid.columns, Math.floor(cell / grid.columns)];
  const every = new Int32Array(grid.columns * grid.rows).map((_, cell) => cell);
  const cells = map ? every.filter((cell) => cutCell(grid.ring(...placeOf(cell)), map).length > 0) : every;
  const { length } = cells;
  const cellAt = (row: number): Shape => {
    const place = placeOf(cells[row]);
    const whole = grid.ring(...place);
    const ring = map ? cutCell(whole, map) : whole;
    const polygon: Shape = { type: "Polygon", dimensions: "XY", rings: [ring] };
    if (!centres) return polygon;
    return ring === whole ? pointShape(...grid.centre(...place)) : planarCentroid(polygon);
  };
  const columns = new Map<string, Column>([
    ["cell", NumberColumn.of(new Float64Array(length).map((_, cell) => cell))],
    ["geometry", GeometryColumn.fromShapes(engine, crs, length, cellAt)],
  ]);
  const template = { ...table, columns, roles: [geometryBinding("geometry")] };
  return rebuild(template, { columns, length, grouping: null });
}

/** Where longitude and latitude end. A box that already passes the antimeridian has no end on that side. */
function worldAround({ xmin, ymin, xmax, ymax }: Box, degreesPerUnit: number): Box {
  const [pole, half] = [90 / degreesPerUnit, 180 / degreesPerUnit];
  const slack = 1 + 1e-5;
  if (Math.max(-ymin, ymax) > pole * slack) {
    const latitude = ymax > pole * slack ? ymax : ymin;
    throw badInput(
      `the box reaches the latitude ${latitude}, past the pole. Are x and y swapped, or is the CRS wrong?`,
    );
  }
  return {
    xmin: xmin < -half || xmax <= -half ? -Infinity : -half,
    ymin: -pole,
    xmax: xmax > half || xmin >= half ? Infinity : half,
    ymax: pole,
  };
}

function cellSize({ xmin, ymin, xmax, ymax }: Box, { cellSize, n, shape }: GridOptions): number[] {
  if (cellSize !== undefined && n !== undefined)
    throw badInput("cellSize and n both set the size. Give only one.");
  const [name, given] = cellSize === undefined ? ["n", n ?? 10] : ["cellSize", cellSize];
  if (Array.isArray(given) && shape === "hexagon")
    throw badInput(`hexagons are regular, so ${name} must be one number.`);
  const pair = Array.isArray(given) ? numberList(name, given, 2) : [given, given];
  if (cellSize !== undefined) return pair.map((value) => positiveNumber(name, value));
  const size = [xmax - xmin, ymax - ymin].map((span, axis) => span / wholeNumber(name, pair[axis], 1));
  if (size.includes(0)) throw badInput("the box has no area, so it cannot be divided. Give a cellSize.");
  return size;
}

function gridOver(box: Box, [width, height]: readonly number[], options: GridOptions): Grid {
  const flatTopped = flag("flatTopped", options.flatTopped);
  if (oneOf("shape", options.shape ?? "square", ["square", "hexagon"]) === "hexagon") {
    return (flatTopped ? flatHexagonalGrid : hexagonalGrid)(box, width);
  }
  if (flatTopped) throw badInput('flatTopped is for hexagons. Add shape: "hexagon", or leave it out.');
  return squareGrid(box, width, height);
}
