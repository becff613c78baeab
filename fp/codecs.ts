import { chain, exists, isLeft, map } from "fp-ts/lib/Either.js";
import type { Geometry } from "geojson";
import * as t from "io-ts";
import { badInput } from "../core/errors.js";
import { frame } from "../core/frame/create.js";
import type { Built, FrameOptions } from "../core/frame/create.js";
import { Frame } from "../core/frame/frame.js";
import type { Box } from "../core/geometry/box.js";
import { readGeoJSON, readWkb, readWkt, writeGeoJSON, writeWkb, writeWkt } from "../core/geometry/index.js";
import { hasCurves, hasM } from "../core/geometry/shape.js";
import type { Shape } from "../core/geometry/shape.js";
import { rowReader } from "../core/frame/export.js";
import type { Column } from "../core/table/column.js";
import { GeometryColumn } from "../core/table/geometry-column.js";
import { tableOf } from "../core/table/table.js";
import { attempt } from "./attempts.js";

/** What `decode` gives, or a failure with the message that it threw. */
function validated<A>(input: unknown, context: t.Context, decode: () => A): t.Validation<A> {
  const result = attempt(decode)();
  return isLeft(result) ? t.failure(input, context, result.left.message) : result;
}

function geoJSONOf(shape: Shape): Geometry {
  if (!hasM(shape.dimensions) && !hasCurves(shape)) return writeGeoJSON(shape);
  throw badInput("GeoJSON cannot hold M values or curves. Keep the WKT, and give frame() its wkt option.");
}

const isGeometry = (input: unknown): input is Geometry => !isLeft(attempt(readGeoJSON)(input));

/** A GeoJSON geometry, checked down to its coordinates. */
export const geometryCodec = new t.Type<Geometry>(
  "Geometry",
  isGeometry,
  (input, context) => map(() => input as Geometry)(validated(input, context, () => readGeoJSON(input))),
  t.identity,
);

/** WKT, decoded to a GeoJSON geometry. */
export const wktCodec = new t.Type<Geometry, string>(
  "WKT",
  isGeometry,
  (input, context) =>
    typeof input === "string"
      ? validated(input, context, () => geoJSONOf(readWkt(input)))
      : t.failure(input, context),
  (geometry) => writeWkt(readGeoJSON(geometry)),
);

/** The bytes of WKB or EWKB, decoded to a GeoJSON geometry. */
export const wkbCodec = new t.Type<Geometry, Uint8Array>(
  "WKB",
  isGeometry,
  (input, context) =>
    input instanceof Uint8Array
      ? validated(input, context, () => geoJSONOf(readWkb(input)))
      : t.failure(input, context),
  (geometry) => writeWkb(readGeoJSON(geometry)),
);

/** A box with finite edges, whose minima are no greater than its maxima. */
export const boxCodec: t.Type<Box> = t.refinement(
  t.type({ xmin: t.number, ymin: t.number, xmax: t.number, ymax: t.number }),
  ({ xmin, ymin, xmax, ymax }) =>
    [xmin, ymin, xmax, ymax].every(Number.isFinite) && xmin <= xmax && ymin <= ymax,
  "Box",
);

/**
 * An array of rows, each checked by `row`, decoded to a frame.
 * `row` sees geometry as GeoJSON, and `options` are those of `frame`.
 */
export function frameCodec<
  Row extends object,
  Encoded,
  const O extends Omit<FrameOptions, "wkt" | "x" | "y"> = object,
>(row: t.Type<Row, Encoded>, options?: O): t.Type<Frame<Built<Row, O>>, Encoded[]> {
  type Decoded = Frame<Built<Row, O>>;
  const rows = t.array(row);
  return new t.Type<Decoded, Encoded[]>(
    `Frame<${row.name}>`,
    (input): input is Decoded => input instanceof Frame && exists(rows.is)(attempt(plainRows)(input)),
    (input, context) =>
      chain((decoded: Row[]) => validated(input, context, () => frame(decoded, options)))(
        rows.validate(input, context),
      ),
    (decoded) => rows.encode(plainRows(decoded) as Row[]),
  );
}

function plainRows(source: unknown): unknown[] {
  const { columns, length } = tableOf(source, "the value to encode");
  const rowAt = rowReader(columns, (column: Column, row) => {
    if (!(column instanceof GeometryColumn)) return column.get(row);
    const shape = column.shapeAt(row);
    return shape && geoJSONOf(shape);
  });
  return Array.from({ length }, (_, row) => rowAt(row));
}
