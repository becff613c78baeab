// Operations in which each row's result depends on the other rows.
import { applyOperation } from "../backend/apply.js";
import type { Operation } from "../backend/operations/operation.js";
import { OPERATIONS } from "../backend/operations/table.js";
import { requireValid } from "../backend/require-valid.js";
import { GeometryVector } from "../backend/vector.js";
import { badInput, located } from "../errors.js";
import type { CoverageOptions, VoronoiOptions } from "../expr/geom-methods/shapes.js";
import { assemble } from "../geometry/assemble.js";
import { membersOf } from "../geometry/parts.js";
import { emptyShape, isEmptyShape } from "../geometry/shape.js";
import type { PointShape, Shape, ShapeType } from "../geometry/shape.js";
import { checkOptions } from "../options.js";
import { GeometryColumn } from "../table/geometry-column.js";
import type { Table } from "../table/table.js";
import { warn } from "../warnings.js";
import { replaceGeometry } from "./active-geometry.js";

/** The geometry of each row, which must be null, empty or of one of some types. */
function shapesOf({ vector }: GeometryColumn, types: readonly ShapeType[], fix: string): (Shape | null)[] {
  return Array.from({ length: vector.length }, (_, row) => {
    const shape = vector.straightShapeAt(row);
    if (shape === null || isEmptyShape(shape) || types.includes(shape.type)) return shape;
    throw located(`row ${row}`, badInput(`a ${shape.type} is not a ${types.join(" or ")}. ${fix}`));
  });
}

/** Runs an operation on valid shapes as one collection, and gives the members of its result. */
function together(
  { engine, crs }: GeometryColumn,
  operation: Operation,
  shapes: readonly Shape[],
  ...rest: unknown[]
): readonly Shape[] {
  const x = GeometryVector.fromShapes(engine, 1, () => assemble("GeometryCollection", shapes));
  x.knownValid = true;
  return membersOf((applyOperation({ operation, crs, x, rest }) as GeometryVector).shapeAt(0) as Shape);
}

const isFilled = (shape: Shape | null): shape is Shape => shape !== null && !isEmptyShape(shape);

/** Simplifies polygons so that the borders that they share still match. */
export function simplifyCoverage(table: Table, tolerance: number, options: CoverageOptions): Table {
  return replaceGeometry(table, (column) => {
    const shapes = shapesOf(column, ["Polygon", "MultiPolygon"], "Filter such rows out first.");
    requireValid(column.vector);
    const rows = [...shapes.keys()].filter((row) => isFilled(shapes[row]));
    const polygons = shapes.filter(isFilled);
    const simplified = together(column, OPERATIONS.simplifyCoverage, polygons, tolerance, options);
    const faulty = together(column, OPERATIONS.invalidCoverageEdges, polygons).findIndex(isFilled);
    if (faulty >= 0) {
      warn(
        "invalid-coverage",
        `the polygon in row ${rows[faulty]} overlaps another, or their shared border has different vertices. ` +
          "Gaps or overlaps may open there. Snap them together first.",
      );
    }
    rows.forEach((row, position) => (shapes[row] = simplified[position]));
    return GeometryColumn.fromShapes(column.engine, column.crs, shapes.length, (row) => shapes[row]);
  });
}

/** Replaces each point with its Voronoi cell. Points in the same place have the same cell. */
export function voronoi(table: Table, options: VoronoiOptions): Table {
  checkOptions(options, ["extent"]);
  return replaceGeometry(table, (column) => {
    const points = shapesOf(column, ["Point"], "Take its centroid() first.");
    const cells = together(column, OPERATIONS.voronoi, points.filter(isFilled), options);
    const cellAt = new Map<string, Shape>();
    return GeometryColumn.fromShapes(column.engine, column.crs, points.length, (row) => {
      const point = points[row];
      if (!isFilled(point)) return points[row] && emptyShape("Polygon");
      const place = (point as PointShape).coordinates.subarray(0, 2).join();
      if (!cellAt.has(place)) cellAt.set(place, cells[cellAt.size] ?? emptyShape("Polygon"));
      return cellAt.get(place) as Shape;
    });
  });
}
