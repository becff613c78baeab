import { readWkt, writeWkt } from "geoframe/core";
import { geoarrow } from "../../../adapters/geoarrow/backend.js";
import type { GeoArrowColumn } from "../../../adapters/geoarrow/layout.js";
import { storage } from "../../../adapters/geoarrow/storage.js";

export { storage };
export const kernels = geoarrow.kernels as Required<NonNullable<typeof geoarrow.kernels>>;

export const columnOf = (wkts: (string | null)[]) =>
  storage.fromShapes(wkts.length, (row) => (wkts[row] === null ? null : readWkt(wkts[row])));

export const shapesOf = (column: GeoArrowColumn) =>
  Array.from({ length: column.length }, (_, row) => storage.shapeAt(column, row));

export const wktsOf = (column: GeoArrowColumn) => shapesOf(column).map((shape) => shape && writeWkt(shape));

/** The size of every buffer that a column keeps alive. */
export function bytesOf(column: GeoArrowColumn) {
  const buffers = new Set<ArrayBufferLike>();
  const visit = (value: unknown) => {
    if (ArrayBuffer.isView(value)) buffers.add(value.buffer);
    else if (value instanceof Map) value.forEach(visit);
    else if (typeof value === "object" && value !== null) Object.values(value).forEach(visit);
  };
  visit(column);
  return [...buffers].reduce((sum, buffer) => sum + buffer.byteLength, 0);
}
