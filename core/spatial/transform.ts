import { GeometryVector } from "../backend/vector.js";
import { crs } from "../crs/crs.js";
import type { CrsInput } from "../crs/crs.js";
import { Transformer } from "../crs/transform/transformer.js";
import { badInput } from "../errors.js";
import type { Shape } from "../geometry/shape.js";
import { mapSequences } from "../geometry/traverse.js";
import { checkOptions, oneOf } from "../options.js";
import { GeometryColumn } from "../table/geometry-column.js";
import type { Table } from "../table/table.js";
import { warn } from "../warnings.js";
import { replaceGeometry } from "./active-geometry.js";

export interface TransformOptions {
  /** `"xy"`, the default, is east then north. `"authority"` reads and writes each CRS's own order of axes. */
  readonly axisOrder?: "xy" | "authority";
  /** What becomes of a geometry with a vertex outside either CRS's domain. The default is `"error"`. */
  readonly outside?: "error" | "null";
}

/** Says what CRS the active geometry is in, and moves nothing. */
export function setCrs(table: Table, input: CrsInput | null): Table {
  const next = input === null ? null : crs(input);
  return replaceGeometry(table, (column) => {
    const relabelled = column.withCrs(next);
    if (column.crs !== null && next !== null && !column.crs.equals(next)) {
      warn(
        "crs-replaced",
        `${column.crs} was replaced by ${next}, and no coordinate changed. To reproject, use transform.`,
      );
    }
    return relabelled;
  });
}

/** Reprojects the active geometry. */
export function transform(table: Table, input: CrsInput | null, options: TransformOptions): Table {
  checkOptions(options, ["axisOrder", "outside"]);
  const axisOrder = oneOf("axisOrder", options.axisOrder ?? "xy", ["xy", "authority"]);
  const outside = oneOf("outside", options.outside ?? "error", ["error", "null"]);
  if (input === null)
    throw badInput("the CRS to transform to is null. If it is another frame's, call setCrs on that first.");
  const target = crs(input);
  return replaceGeometry(table, (column) => {
    if (column.crs === null)
      throw badInput("the frame has no CRS. Say what its coordinates are with setCrs first.");
    column.engine.requireSuits(target);
    const transformer = new Transformer(column.crs.definition, target.definition, axisOrder);
    const vector = byBuffer(column.vector, transformer) ?? byRow(column.vector, transformer, outside);
    for (const doubt of transformer.doubts) warn("inexact-transform", doubt);
    return GeometryColumn.of(vector, target);
  });
}

/** `undefined` when the backend has no such kernel, or when some row needs to be looked at. */
function byBuffer(vector: GeometryVector, transformer: Transformer): GeometryVector | undefined {
  if (vector.originals !== null) return undefined;
  let hasFailed = false;
  const data = vector.kernel("mapCoordinates", (coordinates: Float64Array, stride: number) => {
    const moved = hasFailed ? undefined : transformer.transform(coordinates, stride);
    hasFailed = moved === undefined;
    return moved ?? coordinates;
  });
  return data === undefined || hasFailed ? undefined : new GeometryVector(vector.engine, vector.length, data);
}

function byRow(vector: GeometryVector, transformer: Transformer, outside: "error" | "null"): GeometryVector {
  return GeometryVector.fromShapes(vector.engine, vector.length, (row): Shape | null => {
    const shape = vector.shapeAt(row);
    if (shape === null) return null;
    const stride = shape.dimensions.length;
    let hasFailed = false;
    const result = mapSequences(shape, (coordinates) => {
      const moved = transformer.transform(coordinates, stride);
      if (moved) return moved;
      if (outside === "error") {
        const cause = transformer.explain(coordinates, stride);
        throw badInput(`row ${row}: ${cause} To make such rows null, pass outside: "null".`);
      }
      hasFailed = true;
      return coordinates;
    });
    return hasFailed ? null : result;
  });
}
