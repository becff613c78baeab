import { damaged, viewOf } from "../columnar/bytes.js";
import { loadCodec, type Unpack } from "../columnar/codecs.js";
import type { Pass } from "../columnar/scan.js";
import type { FlatTable } from "../flatbuffers/table.js";
import { type ArrowArray, bufferRoles, type Dictionary, hasValidity, storedType } from "./array.js";
import { unpackLz4Frame } from "./lz4-frame.js";
import { type Message, V4 } from "./messages.js";
import type { Field } from "./schema.js";

const [LENGTH, NODES, BUFFERS, COMPRESSION, VARIADIC_COUNTS] = [0, 1, 2, 3, 4];
const NOT_COMPRESSED = -1n;
const MOST_ROWS = 2 ** 31 - 1;

/** Gives each field's array in turn. One that is not wanted is passed over, and none of it is unpacked. */
export type NextArray = (field: Field, wanted: boolean) => ArrowArray;

export async function openBatch(
  batch: FlatTable,
  { body, version }: Message,
  dictionaries: ReadonlyMap<number, Dictionary>,
  pass: Pass,
): Promise<{ length: number; nextArray: NextArray }> {
  const compression = batch.table(COMPRESSION);
  const unpack = compression && (compression.uint8(0) === 0 ? unpackLz4Frame : await loadCodec("ZSTD"));
  const [nextNode, nextRegion, nextCount] = [NODES, BUFFERS, VARIADIC_COUNTS].map((slot) => {
    const { start, count } = batch.vector(slot, slot === VARIADIC_COUNTS ? 8 : 16);
    const end = start + count * (slot === VARIADIC_COUNTS ? 8 : 16);
    let at = start;
    return (): number => {
      if (at === end) throw damaged("it has fewer buffers than the schema needs.");
      return Number(batch.view.getBigUint64((at += 8) - 8, true));
    };
  });
  let spanned = 0;
  const nextBuffer = (wanted: boolean): Uint8Array => {
    const [start, size] = [nextRegion(), nextRegion()];
    if (start + size > body.length) throw damaged(`a buffer lies outside its body of ${body.length} bytes.`);
    // Buffers may overlap, and so stand for more than the body holds.
    if ((spanned += size) > body.length) pass.expand(size);
    const bytes = body.subarray(start, start + size);
    return wanted && unpack && size > 0 ? unpacked(bytes, unpack, pass) : bytes;
  };
  const nextArray: NextArray = (field, wanted) => {
    const type = storedType(field);
    const [length, nulls] = [rowCount(nextNode()), nextNode()];
    const bits =
      hasValidity(type) || (type.name === "Union" && version === V4) ? nextBuffer(wanted && nulls > 0) : null;
    const buffers = bufferRoles(type).map(() => nextBuffer(wanted));
    if (type.name === "Utf8View" || type.name === "BinaryView")
      for (let left = nextCount(); left > 0; left--) buffers.push(nextBuffer(wanted));
    return {
      length,
      validity: nulls > 0 ? bits : null,
      buffers,
      children: field.dictionary ? [] : field.children.map((child) => nextArray(child, wanted)),
      dictionary: field.dictionary && dictionaries.get(field.dictionary.id),
    };
  };
  return { length: rowCount(batch.uint64(LENGTH)), nextArray };
}

function rowCount(count: number): number {
  if (count > MOST_ROWS) throw damaged(`it counts ${count} rows in one batch.`);
  return count;
}

function unpacked(bytes: Uint8Array, unpack: Unpack, pass: Pass): Uint8Array {
  const size = bytes.length < 8 ? null : viewOf(bytes).getBigInt64(0, true);
  if (size === null || size < NOT_COMPRESSED) throw damaged("a compressed buffer does not state its size.");
  if (size === NOT_COMPRESSED) return bytes.subarray(8);
  pass.expand(Number(size));
  return unpack(bytes.subarray(8), Number(size));
}
