import { isEmptyShape, simpleParts } from "geoframe/core";
import type { PolygonShape, Shape } from "geoframe/core";
import { fromShapes } from "../builder.js";
import { isPointArray } from "../layout.js";
import type { GeoArrowColumn } from "../layout.js";
import { shapeAt } from "../reader.js";
import { coverageUnion } from "./coverage.js";
import { combinePoints, unitePoints } from "./points.js";

/** Combines or unites points, and unites polygons that form a coverage. Other sets are left null. */
export function dissolve(
  column: GeoArrowColumn,
  sets: readonly Int32Array[],
  how: "union" | "combine",
): GeoArrowColumn | undefined {
  if (how === "combine") return isPointArray(column) ? combinePoints(column, sets) : undefined;
  if (isPointArray(column)) return column.dimensions === "XY" ? unitePoints(column, sets) : undefined;
  return fromShapes(sets.length, (set) => unitePolygons(column, sets[set]));
}

function unitePolygons(column: GeoArrowColumn, rows: Int32Array): Shape | null {
  const polygons: PolygonShape[] = [];
  for (const row of rows) {
    const shape = shapeAt(column, row);
    if (shape === null || isEmptyShape(shape)) continue;
    for (const part of simpleParts(shape)) {
      if (part.type !== "Polygon" || part.dimensions !== "XY") return null;
      if (!isEmptyShape(part)) polygons.push(part);
    }
  }
  return polygons.length === 0 ? null : coverageUnion(polygons);
}
