import type { SchemaElement } from "hyparquet";
import { alpDecode } from "hyparquet/src/alp.js";
import { deltaBinaryUnpack, deltaByteArray, deltaLengthByteArray } from "hyparquet/src/delta.js";
import { byteStreamSplit } from "hyparquet/src/encoding.js";
import { readPlain } from "hyparquet/src/plain.js";
import { readVarInt } from "hyparquet/src/thrift.js";
import { unsupported } from "../../core/errors.js";
import { damaged, viewOf } from "../columnar/bytes.js";

/**
 * Fills `output` from Parquet's mix of repeated and bit-packed runs. hyparquet's own decoder trusts the length
 * of a run, so one damaged byte can have it fill memory.
 */
export function readRuns(bytes: Uint8Array, width: number, output: Uint8Array | Uint32Array): void {
  const cutShort = (): Error => damaged("a page has fewer values than it counts.");
  if (width > 32) throw damaged(`a page has values of ${width} bits.`);
  const reader = { view: viewOf(bytes), offset: 0 };
  for (let done = 0; width > 0 && done < output.length;) {
    if (reader.offset >= bytes.length) throw cutShort();
    const header = readVarInt(reader) >>> 0;
    const packed = (header & 1) === 1;
    const count = Math.min((header >>> 1) * (packed ? 8 : 1), output.length - done);
    const start = reader.offset;
    reader.offset += Math.ceil((width * (packed ? count : 1)) / 8);
    if (reader.offset > bytes.length) throw cutShort();
    if (packed)
      for (let i = 0; i < count; i++) output[done + i] = bitsAt(bytes, 8 * start + i * width, width);
    else output.fill(bitsAt(bytes, 8 * start, width), done, done + count);
    done += count;
  }
}

function bitsAt(bytes: Uint8Array, bit: number, width: number): number {
  let at = Math.floor(bit / 8);
  let value = bytes[at] >> (bit & 7);
  for (let have = 8 - (bit & 7); have < width; have += 8) value |= bytes[++at] << have;
  return (value << (32 - width)) >>> (32 - width);
}

/** How many bytes the values of a `DELTA_BYTE_ARRAY` page repeat from those before them. */
export function repeatedBytes(bytes: Uint8Array, count: number): number {
  const prefixes = new Int32Array(count);
  if (count > 0) deltaBinaryUnpack({ view: viewOf(bytes), offset: 0 }, count, prefixes);
  return prefixes.reduce((total, prefix) => total + (prefix >>> 0), 0);
}

/** Decodes values that are stored in the page itself, rather than in a dictionary. */
export function readValues(
  bytes: Uint8Array,
  encoding: string,
  count: number,
  element: SchemaElement,
): ArrayLike<unknown> {
  if (count === 0) return [];
  const reader = { view: viewOf(bytes), offset: 0 };
  const type = element.type as NonNullable<SchemaElement["type"]>;
  const filled = <Values>(
    values: Values,
    fill: (from: typeof reader, count: number, values: Values) => void,
  ): Values => {
    fill(reader, count, values);
    return values;
  };
  const width =
    { BOOLEAN: 1 / 8, INT64: 8, DOUBLE: 8, INT96: 12, FIXED_LEN_BYTE_ARRAY: element.type_length }[
      type as string
    ] ?? 4;
  if (
    (encoding === "PLAIN" || encoding === "BYTE_STREAM_SPLIT") &&
    !(width > 0 && count * width <= bytes.length)
  )
    throw damaged(`a page of ${bytes.length} bytes cannot hold ${count} values.`);
  const ofBytes = type.endsWith("BYTE_ARRAY");
  let values: ArrayLike<unknown>;
  if (encoding === "PLAIN") values = readPlain(reader, type, count, element.type_length);
  else if (encoding === "BYTE_STREAM_SPLIT")
    values = byteStreamSplit(reader, count, type, element.type_length);
  else if (encoding === "ALP") values = alpDecode(reader, count, type);
  else if (encoding === "RLE" && type === "BOOLEAN")
    values = filled(new Uint8Array(count), (_, __, flags) => readRuns(bytes.subarray(4), 1, flags));
  else if (encoding === "DELTA_BINARY_PACKED" && (type === "INT32" || type === "INT64"))
    return filled(type === "INT32" ? new Int32Array(count) : new BigInt64Array(count), deltaBinaryUnpack);
  else if (encoding === "DELTA_LENGTH_BYTE_ARRAY" && ofBytes)
    values = filled<Uint8Array[]>([], deltaLengthByteArray);
  else if (encoding === "DELTA_BYTE_ARRAY" && ofBytes) values = filled<Uint8Array[]>([], deltaByteArray);
  else throw unsupported(`${type} values in the encoding ${encoding} cannot be read. Write the file again.`);
  // The library's views are bounded by the buffer, which may hold more than this page.
  if (reader.offset > bytes.length) throw damaged("a value runs past the end of its page.");
  return values;
}
