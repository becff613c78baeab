import { badInput, unsupported } from "../../core/errors.js";
import type { Box } from "../../core/geometry/box.js";
import type { Shape } from "../../core/geometry/shape.js";
import { consumeWkb } from "../../core/geometry/wkb-reader.js";
import { writeWkb } from "../../core/geometry/wkb-writer.js";
import type { ShapeCollector } from "../shape-collector.js";
import { meetsBox } from "../wanted.js";
import type { Cell } from "./database.js";

// A blob is "GP", a version, flags and the CRS's id, then perhaps an envelope, then WKB.

const [G, P] = [0x47, 0x50];
const HEADER_BYTES = 8;
const [LITTLE_ENDIAN, XY_ENVELOPE, EMPTY, EXTENDED] = [1, 2, 16, 32];
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];
const POINT_BYTES = 21;

// A view of each small blob would cost more than copying it here.
const scratch = new Uint8Array(HEADER_BYTES + 64 + POINT_BYTES);
const view = new DataView(scratch.buffer);

/** Adds the geometry in a cell, unless `bbox` rules it out, and says whether it did. It uses up the blob. */
export function addBlob(blob: Cell, collector: ShapeCollector, bbox: Box | undefined): boolean {
  if (blob === null) {
    if (bbox === undefined) collector.add(null);
    return bbox === undefined;
  }
  if (!(blob instanceof Uint8Array) || blob[0] !== G || blob[1] !== P || blob[2] !== 0) throw notGeometry();
  const flags = blob[3];
  if (flags & EXTENDED)
    throw unsupported("its geometry is of a kind that only the program that wrote it knows.");
  const start = HEADER_BYTES + ENVELOPE_BYTES[(flags >> 1) & 7];
  if (!(start < blob.length)) throw notGeometry();
  scratch.set(blob.length <= scratch.length ? blob : blob.subarray(0, start));
  if (blob.length === start + POINT_BYTES && blob[start] === 1 && view.getUint32(start + 1, true) === 1) {
    const x = view.getFloat64(start + 5, true);
    const y = view.getFloat64(start + 13, true);
    if (Number.isFinite(x + y)) {
      if (bbox !== undefined && !meetsBox(bbox, x, y, x, y)) return false;
      collector.addPoint(x, y);
      return true;
    }
  }
  if (bbox !== undefined && start > HEADER_BYTES) {
    const side = (i: number): number => view.getFloat64(HEADER_BYTES + 8 * i, (flags & LITTLE_ENDIAN) !== 0);
    if (!meetsBox(bbox, side(0), side(2), side(1), side(3))) return false;
  }
  collector.add(consumeWkb(blob.subarray(start)));
  return true;
}

function notGeometry(): Error {
  return badInput(
    "its geometry does not start as a GeoPackage's does. Mend it in the program that wrote it.",
  );
}

/** `box` is `null` for an empty shape. */
export function writeBlob(shape: Shape, box: Box | null, systemId: number): Uint8Array {
  const envelope = box === null || shape.type === "Point" ? [] : [box.xmin, box.xmax, box.ymin, box.ymax];
  scratch.set([
    G,
    P,
    0,
    LITTLE_ENDIAN | (envelope.length > 0 ? XY_ENVELOPE : 0) | (box === null ? EMPTY : 0),
  ]);
  view.setInt32(4, systemId, true);
  envelope.forEach((side, i) => view.setFloat64(HEADER_BYTES + 8 * i, side, true));
  const start = HEADER_BYTES + 8 * envelope.length;
  const wkb = writeWkb(shape);
  const blob = new Uint8Array(start + wkb.length);
  for (let at = 0; at < start; at++) blob[at] = scratch[at];
  blob.set(wkb, start);
  return blob;
}
