import type { GeometryVector } from "../backend/vector.js";
import { badInput, quote } from "../errors.js";
import { isEmptyShape, topologicalDimension } from "../geometry/shape.js";
import { checkOptions } from "../options.js";
import { NumberColumn } from "../table/column.js";
import type { Column } from "../table/column.js";
import { activeGeometry } from "../table/geometry-role.js";
import { putColumns } from "../table/primitives.js";
import { columnOf, namedColumns } from "../table/table.js";
import type { Table } from "../table/table.js";
import { selectedNames } from "../verbs/selection.js";
import { matchVectors } from "./indexed-match.js";
import { intersections, overlayAreas, requireBothValid } from "./intersections.js";
import { alignGeometry } from "./match.js";

export interface InterpolationOptions<Names extends string = string> {
  /** Counts, such as population. Each is shared out in proportion to area. */
  readonly extensive?: Names | readonly Names[];
  /** Rates, such as density. Each is averaged over the area that has a value. */
  readonly intensive?: Names | readonly Names[];
}

/** The rows of `target`, with numbers from `source` weighted by the area that each pair shares. */
export function interpolateByArea(source: Table, target: Table, options: InterpolationOptions): Table {
  checkOptions(options, ["extensive", "intensive"]);
  const [extensive, intensive] = [options.extensive, options.intensive].map((names) =>
    selectedNames(source, names ?? []).map((name) => [name, numbersOf(source, target, name)] as const),
  );
  if (extensive.length + intensive.length === 0)
    throw badInput("name the columns to carry over: counts in extensive, and rates in intensive.");
  const [from, to] = alignGeometry(source, target);
  requirePolygons(from, "");
  requirePolygons(to, " of the target");
  requireBothValid(from, to);
  const { crs } = activeGeometry(source);
  const whole = overlayAreas(from, crs);
  const pairs = matchVectors(from, to, "intersects");
  const shared = overlayAreas(intersections(from, to, pairs), crs);

  const carry = (values: Float64Array, isCount: boolean): Column => {
    const [sums, areas] = [new Float64Array(target.length), new Float64Array(target.length)];
    for (const [i, area] of shared.entries()) {
      const row = pairs.left[i];
      if (area === 0 || Number.isNaN(values[row])) continue;
      sums[pairs.right[i]] += values[row] * (isCount ? area / whole[row] : area);
      areas[pairs.right[i]] += area;
    }
    return NumberColumn.of(
      sums.map((sum, row) => (areas[row] === 0 ? NaN : isCount ? sum : sum / areas[row])),
    );
  };
  return putColumns(
    target,
    namedColumns([
      ...extensive.map(([name, values]) => [name, carry(values, true)] as const),
      ...intensive.map(([name, values]) => [name, carry(values, false)] as const),
    ]),
  );
}

function numbersOf(source: Table, target: Table, name: string): Float64Array {
  if (target.columns.has(name))
    throw badInput(`the target already has a column ${quote(name)}. Rename or drop one first.`);
  const column = columnOf(source, name);
  if (!["number", "bigint", "null"].includes(column.type))
    throw badInput(`column ${quote(name)} holds ${column.type} values. Only numbers can be interpolated.`);
  return Float64Array.from(column.toArray(), (value) => Number(value ?? NaN));
}

function requirePolygons(vector: GeometryVector, whose: string): void {
  for (let row = 0; row < vector.length; row++) {
    const shape = vector.heldShapeAt(row);
    if (shape === null || isEmptyShape(shape) || topologicalDimension(shape) === 2) continue;
    throw badInput(
      `row ${row}${whose} is a ${shape.type}, which has no area. Buffer it, or use spatialJoin.`,
    );
  }
}
