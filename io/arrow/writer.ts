import { badInput } from "../../core/errors.js";
import { ByteSink, bytesOf } from "../columnar/bytes.js";
import { integer, message, type Slots } from "../flatbuffers/builder.js";
import { concatenate } from "../storage/stored.js";
import type { Contents } from "../writing/contents.js";
import type { WriterOptions } from "../writing/options.js";
import type { Output } from "../writing/output.js";
import { type ArrowArray, hasValidity, nullCount } from "./array.js";
import { tableEncoder } from "./encoders.js";
import { CONTINUATION, FILE_MAGIC, RECORDS, SCHEMA, V5 } from "./messages.js";
import { type Field, type Schema, schemaSlots } from "./schema.js";

const END_MARK = Uint32Array.of(CONTINUATION, 0);

function framed(kind: number, header: Slots, bodySize: number): Uint8Array {
  const sink = new ByteSink();
  sink.add(Uint32Array.of(CONTINUATION));
  // Counted from after its size, as Arrow's verifier does, a message is aligned to 8 bytes.
  const bytes = message([integer(2, V5), integer(1, kind), { table: header }, integer(8, bodySize)]);
  sink.add(Uint32Array.of(bytes.length));
  sink.add(bytes);
  return sink.take();
}

/** A whole stream, with no rows. */
export function emptyStream(schema: Schema): Uint8Array {
  return concatenate([framed(SCHEMA, schemaSlots(schema), 0), bytesOf(END_MARK)]);
}

function recordBatch(
  fields: readonly Field[],
  arrays: readonly ArrowArray[],
  length: number,
): [head: Uint8Array, body: Uint8Array] {
  const body = new ByteSink();
  const nodes: number[][] = [];
  const regions: number[][] = [];
  const add = ({ type, children }: Field, array: ArrowArray): void => {
    nodes.push([array.length, nullCount(type, array)]);
    for (const buffer of hasValidity(type) ? [array.validity ?? new Uint8Array(0), ...array.buffers] : []) {
      regions.push([body.size, buffer.byteLength]);
      body.add(buffer);
      body.align(8);
    }
    children.forEach((child, i) => add(child, array.children[i]));
  };
  fields.forEach((field, i) => add(field, arrays[i]));
  return [
    framed(RECORDS, [integer(8, length), { structs: nodes }, { structs: regions }], body.size),
    body.take(),
  ];
}

export async function writeIpc(
  contents: Contents,
  { file, extension }: Output,
  { geometryEncoding }: WriterOptions,
): Promise<void> {
  if (geometryEncoding === "ewkt")
    throw badInput('Arrow keeps the CRS in its metadata, so geometryEncoding is "wkb" or "wkt".');
  const { schema, encode } = tableEncoder(contents, geometryEncoding);
  const asStream = extension === "arrows";
  if (!asStream) await file.write(FILE_MAGIC.padEnd(8, "\0"));
  await file.write(framed(SCHEMA, schemaSlots(schema), 0));
  const blocks: number[][] = [];
  for await (const { columns, start, length } of contents.batches) {
    const [head, body] = recordBatch(schema.fields, encode(columns, start), length);
    blocks.push([file.size, head.length, body.length]);
    await file.write(head);
    await file.write(body);
  }
  await file.write(bytesOf(END_MARK));
  if (asStream) return;
  const footer = message([
    integer(2, V5),
    { table: schemaSlots(schema) },
    { structs: [] },
    { structs: blocks },
  ]);
  await file.write(concatenate([footer, bytesOf(Uint32Array.of(footer.length))]));
  await file.write(FILE_MAGIC);
}
