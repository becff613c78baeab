import { applyOperation } from "../../core/backend/apply.js";
import { OPERATIONS } from "../../core/backend/operations/table.js";
import type { GeometryVector } from "../../core/backend/vector.js";
import { badInput } from "../../core/errors.js";
import { createTable } from "../../core/frame/create.js";
import { orient } from "../../core/geometry/direction.js";
import { linearise } from "../../core/geometry/linearise.js";
import { hasCurves, type Shape } from "../../core/geometry/shape.js";
import { forEachSequence } from "../../core/geometry/traverse.js";
import { transform } from "../../core/spatial/transform.js";
import type { GeometryColumn } from "../../core/table/geometry-column.js";
import { activeGeometry } from "../../core/table/geometry-role.js";
import type { WriterOptions } from "../writing/options.js";

/** An edge wider than this, in degrees, is taken to cross the antimeridian, as in GDAL. */
const CROSSING_WIDTH = 350;

/** A column's shapes as RFC 7946 wants them: in WGS 84, cut at the antimeridian, with shells anticlockwise. */
export function strictShapes(column: GeometryColumn, { warn }: WriterOptions): (row: number) => Shape | null {
  if (column.crs === null)
    throw badInput("rfc7946 needs a CRS to transform from, and the frame has none. Give it one with setCrs.");
  const { vector, crs } =
    column.crs.epsg === 4326
      ? column
      : activeGeometry(transform(createTable({ geometry: column }, {}), 4326, {}));
  const cut = (row: number): Shape | null => {
    const x = vector.take(Int32Array.of(row));
    return (
      applyOperation({ operation: OPERATIONS.cutAtAntimeridian, crs, x, rest: [] }) as GeometryVector
    ).shapeAt(0);
  };
  return (row) => {
    const shape = vector.shapeAt(row);
    if (shape === null) return null;
    const straight = hasCurves(shape) ? linearise(shape) : shape;
    const { widest, beyond } = reach(straight);
    if (beyond || widest > CROSSING_WIDTH) return orient(cut(row) ?? straight, false);
    if (widest > 180) {
      warn(
        "wide-edge",
        "an edge spans over 180° of longitude, and was kept. If it is meant to cross the antimeridian, use geom().cutAtAntimeridian() first.",
      );
    }
    return orient(straight, false);
  };
}

function reach(shape: Shape): { widest: number; beyond: boolean } {
  const stride = shape.dimensions.length;
  let [widest, beyond] = [0, false];
  forEachSequence(shape, (run) => {
    for (let i = 0; i < run.length; i += stride) {
      beyond ||= Math.abs(run[i]) > 180;
      if (i > 0) widest = Math.max(widest, Math.abs(run[i] - run[i - stride]));
    }
  });
  return { widest, beyond };
}
