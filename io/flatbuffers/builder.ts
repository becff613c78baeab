import { ByteSink } from "../columnar/bytes.js";

/** A field of a table. A typed array is a vector of numbers, and an array is a vector of tables. */
export type Slot =
  | undefined
  | string
  | Uint8Array
  | Uint32Array
  | Float64Array
  | readonly Slots[]
  | { readonly size: 1 | 2 | 4 | 8; readonly integer: number }
  | { readonly table: Slots }
  | { readonly structs: readonly (readonly number[])[] };

/** A table's fields, in the order of its schema. Each member of a struct is a 64-bit integer. */
export type Slots = readonly Slot[];

export function integer(size: 1 | 2 | 4 | 8, value: number): Slot {
  return { size, integer: value };
}

/** Adds a FlatBuffers message, after its size. The two together are a multiple of 8 bytes. */
export function addSizedMessage(sink: ByteSink, root: Slots): void {
  const start = sink.skip(4);
  addMessage(sink, root);
  sink.view.setUint32(start, sink.size - start - 4, true);
}

/** A message alone, a multiple of 8 bytes long. */
export function message(root: Slots): Uint8Array {
  const sink = new ByteSink();
  addMessage(sink, root);
  return sink.take();
}

function addMessage(sink: ByteSink, root: Slots): void {
  const pointer = sink.skip(4);
  point(sink, pointer, addTable(sink, root));
  sink.align(8);
}

function point(sink: ByteSink, pointer: number, target: number): void {
  sink.view.setUint32(pointer, target - pointer, true);
}

/** Offsets are unsigned, so whatever a table refers to is written after it. */
function addTable(sink: ByteSink, slots: Slots): number {
  sink.align(2);
  const vtable = sink.skip(4 + 2 * slots.length);
  sink.align(4);
  const table = sink.skip(4);
  slots.forEach((slot, i) => {
    if (slot === undefined) return;
    const inline = typeof slot === "object" && "integer" in slot;
    const size = inline ? slot.size : 4;
    sink.align(size);
    const at = sink.skip(size);
    if (inline) setInteger(sink, at, size, slot.integer);
    sink.view.setUint16(vtable + 4 + 2 * i, at - table, true);
  });
  sink.view.setUint16(vtable, 4 + 2 * slots.length, true);
  sink.view.setUint16(vtable + 2, sink.size - table, true);
  sink.view.setInt32(table, table - vtable, true);
  slots.forEach((slot, i) => {
    if (slot === undefined || (typeof slot === "object" && "integer" in slot)) return;
    point(sink, table + sink.view.getUint16(vtable + 4 + 2 * i, true), addReferred(sink, slot));
  });
  return table;
}

function setInteger({ view }: ByteSink, at: number, size: number, value: number): void {
  if (size === 1) view.setUint8(at, value);
  else if (size === 2) view.setUint16(at, value, true);
  else if (size === 4) view.setUint32(at, value, true);
  else view.setBigUint64(at, BigInt(value), true);
}

function addReferred(sink: ByteSink, slot: Exclude<Slot, undefined | { integer: number }>): number {
  if (typeof slot === "string") {
    sink.align(4);
    const start = sink.size;
    sink.addSizedText(slot);
    sink.skip(1);
    return start;
  }
  if ("table" in slot) return addTable(sink, slot.table);
  if ("structs" in slot) {
    const start = startVector(sink, slot.structs.length, 8);
    for (const member of slot.structs.flat()) setInteger(sink, sink.skip(8), 8, member);
    return start;
  }
  if (ArrayBuffer.isView(slot)) {
    const start = startVector(sink, slot.length, slot.BYTES_PER_ELEMENT);
    sink.add(slot);
    return start;
  }
  const start = startVector(sink, slot.length, 4);
  sink.skip(4 * slot.length);
  slot.forEach((table, i) => point(sink, start + 4 + 4 * i, addTable(sink, table)));
  return start;
}

function startVector(sink: ByteSink, count: number, itemSize: number): number {
  sink.align(4);
  if (itemSize === 8 && sink.size % 8 === 0) sink.skip(4);
  const start = sink.skip(4);
  sink.view.setUint32(start, count, true);
  return start;
}
