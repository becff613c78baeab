import type { Pairs } from "../backend/typeclass.js";
import { GeometryVector } from "../backend/vector.js";
import { assemble } from "../geometry/assemble.js";
import { partsOfType } from "../geometry/parts.js";
import { isEmptyShape, topologicalDimension } from "../geometry/shape.js";
import type { Shape } from "../geometry/shape.js";
import { GeometryColumn } from "../table/geometry-column.js";
import { PairList } from "../table/pairs.js";
import { takeRows } from "../table/primitives.js";
import type { Table } from "../table/table.js";
import { replaceGeometry } from "./active-geometry.js";

/** Geometry, with the rows of each table that it came from, or -1. */
export interface Pieces extends Pairs {
  readonly vector: GeometryVector;
}

/** A row of `x` for each piece, with the piece as its geometry. */
export function withPieces(x: Table, { left, vector }: Pieces): Table {
  return replaceGeometry(takeRows(x, left), ({ crs }) => GeometryColumn.of(vector, crs));
}

/** The pieces that are not empty, cut down to the dimension of their row of `x` if `keepType`. */
export function filled(sets: readonly Pieces[], x: GeometryVector, keepType: boolean): Pieces {
  const dimensions = Array.from({ length: keepType ? x.length : 0 }, (_, row) =>
    dimensionOf(x.heldShapeAt(row)),
  );
  const known = new Set(dimensions.filter((dimension) => dimension !== null));
  const rows = new PairList();
  const shapes: Shape[] = [];
  for (const { left, right, vector } of sets) {
    for (let i = 0; i < vector.length; i++) {
      let shape = vector.shapeAt(i);
      const wanted = left[i] >= 0 ? dimensions[left[i]] : known.size === 1 ? [...known][0] : null;
      if (shape && wanted != null) shape = ofDimension(shape, wanted);
      if (shape === null || isEmptyShape(shape)) continue;
      rows.add(left[i], right[i]);
      shapes.push(shape);
    }
  }
  const vector = GeometryVector.fromShapes(x.engine, shapes.length, (row) => shapes[row]);
  vector.knownValid = true;
  return { ...rows.finish(), vector };
}

/** A collection may mix dimensions, so it has none to keep. */
function dimensionOf(shape: Shape | null): number | null {
  return shape === null || shape.type === "GeometryCollection" ? null : topologicalDimension(shape);
}

function ofDimension(shape: Shape, dimension: number): Shape | null {
  if (shape.type !== "GeometryCollection") return topologicalDimension(shape) === dimension ? shape : null;
  const type = (["Point", "LineString", "Polygon"] as const)[dimension];
  const parts = partsOfType(shape, type);
  return parts.length === 1 ? parts[0] : assemble(`Multi${type}`, parts);
}
