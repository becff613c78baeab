import { rulerFor } from "../backend/operations/by-ruler.js";
import { requireValid } from "../backend/require-valid.js";
import type { Crs } from "../crs/crs.js";
import { areaDensity } from "../crs/geodesic/ruler.js";
import { at } from "../errors.js";
import { operand } from "../expr/expression.js";
import { geom } from "../expr/geom.js";
import { Evaluator } from "../expr/memory/evaluate.js";
import { numbersOf } from "../expr/memory/operands.js";
import { assemble } from "../geometry/assemble.js";
import { partsOfType } from "../geometry/parts.js";
import { Route } from "../geometry/route.js";
import { scatter } from "../geometry/scatter.js";
import type { PointShape, Shape } from "../geometry/shape.js";
import { checkOptions, oneOf, wholeNumber } from "../options.js";
import { randomFrom } from "../random.js";
import type { Random } from "../random.js";
import { GeometryColumn } from "../table/geometry-column.js";
import { activeGeometry } from "../table/geometry-role.js";
import type { Table } from "../table/table.js";
import { requireFew } from "../verbs/limits.js";
import { withGeometryAt } from "./explode.js";

const MAX_POINTS = 10_000_000;

export interface SamplePointsOptions {
  /** Whether the count is for each row, as it is by default, or for the whole frame, shared by area or length. */
  readonly per?: "row" | "frame";
  /** The same seed gives the same points, on every backend. */
  readonly seed?: number;
}

/** A row for each point drawn at random from each geometry, with its other values repeated. */
export function samplePoints(table: Table, count: unknown, options: SamplePointsOptions): Table {
  checkOptions(options, ["per", "seed"]);
  const { vector, engine, crs } = activeGeometry(table);
  if (engine.spherical) throw engine.missing("way to sample points");
  const random = randomFrom(options.seed);
  const perRow = oneOf("per", options.per ?? "row", ["row", "frame"]) === "row";
  const counts = perRow
    ? countsOf(table, count)
    : shareOut(table, wholeNumber("the count", count, 0), random);
  const most = counts.reduce((sum, each) => sum + each, 0);
  requireFew(most, "points", "Ask for fewer.", MAX_POINTS);
  requireValid(vector);
  const [rows, xy] = [new Int32Array(most), new Float64Array(2 * most)];
  let found = 0;
  counts.forEach((wanted, row) => {
    const shape = wanted > 0 ? vector.straightShapeAt(row) : null;
    if (shape === null) return;
    const points = at(`row ${row}`, () => draw(shape, wanted, crs, random));
    xy.set(points, 2 * found);
    rows.fill(row, found, (found += points.length / 2));
  });
  return withGeometryAt(
    table,
    rows.slice(0, found),
    GeometryColumn.fromPoints(engine, crs, xy.slice(0, 2 * found)),
  );
}

/** A null counts as none. */
function countsOf(table: Table, count: unknown): Float64Array {
  const node = operand(count);
  if (node.kind === "literal") return new Float64Array(table.length).fill(wholeNumber("the count", count, 0));
  return numbersOf(Evaluator.ungrouped(table).perRow(node), "the count").map((value, row) =>
    Number.isNaN(value) ? 0 : at(`row ${row}`, () => wholeNumber("the count", value, 0)),
  );
}

/** Gives each point to a row, with a chance in proportion to its area, or else its length, or else its points. */
function shareOut(table: Table, count: number, random: Random): Float64Array {
  requireFew(count, "points", "Ask for fewer.", MAX_POINTS);
  const counts = new Float64Array(table.length);
  for (const size of [geom().area(), geom().length(), geom().vertexCount()]) {
    let total = 0;
    const ends = numbersOf(Evaluator.ungrouped(table).perRow(size.node), "the size").map(
      (each) => (total += each || 0),
    );
    if (total === 0) continue;
    let row = 0;
    for (const target of new Float64Array(count).map(() => random() * total).sort()) {
      while (ends[row] <= target) row++;
      counts[row]++;
    }
    break;
  }
  return counts;
}

/** Interleaved x and y, from the parts of the highest dimension. */
function draw(shape: Shape, count: number, crs: Crs | null, random: Random): Float64Array {
  const polygons = partsOfType(shape, "Polygon");
  if (polygons.length > 0)
    return scatter(polygons, count, crs?.isGeographic ? areaDensity(crs) : () => 1, random);
  const [lines, points] = [partsOfType(shape, "LineString"), partsOfType(shape, "Point")];
  if (lines.length + points.length === 0) return new Float64Array(0);
  const route = lines.length > 0 ? new Route(rulerFor(crs), assemble("MultiLineString", lines)) : null;
  const xy = new Float64Array(2 * count);
  for (let i = 0; i < xy.length; i += 2) {
    const point = route?.pointAt(random() * route.length) ?? points[Math.floor(random() * points.length)];
    [xy[i], xy[i + 1]] = (point as PointShape).coordinates;
  }
  return xy;
}
