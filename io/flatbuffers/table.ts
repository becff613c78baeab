import { damaged, utf8Text } from "../columnar/bytes.js";

/** Where a vector's items start in the buffer, and how many there are. */
export interface FlatVector {
  readonly start: number;
  readonly count: number;
}

const ABSENT: FlatVector = { start: 0, count: 0 };

/**
 * A table of a FlatBuffers message, with its fields found by their place in the schema. The generated
 * JavaScript readers have no verifier, whereas here every offset and count must lie inside the message.
 */
export class FlatTable {
  private readonly slots: number;
  private readonly slotsEnd: number;

  private constructor(
    readonly view: DataView,
    private readonly start: number,
    private readonly end: number,
    private readonly position: number,
  ) {
    const vtable = this.within(position - view.getInt32(this.within(position, 4), true), 4);
    const size = view.getUint16(vtable, true);
    this.slots = vtable + 4;
    this.slotsEnd = this.within(vtable, size) + size;
  }

  /** The root of the message that lies between two offsets. */
  static root(view: DataView, start = 0, end = view.byteLength): FlatTable {
    if (end - start < 4) throw damaged("a record is too short to hold anything.");
    return new FlatTable(view, start, end, start + view.getUint32(start, true));
  }

  /** The size of the whole message, in bytes. */
  get messageSize(): number {
    return this.end - this.start;
  }

  has(slot: number): boolean {
    return this.field(slot, 1) >= 0;
  }

  uint8(slot: number, otherwise = 0): number {
    const at = this.field(slot, 1);
    return at < 0 ? otherwise : this.view.getUint8(at);
  }

  uint16(slot: number, otherwise = 0): number {
    const at = this.field(slot, 2);
    return at < 0 ? otherwise : this.view.getUint16(at, true);
  }

  int32(slot: number, otherwise = 0): number {
    const at = this.field(slot, 4);
    return at < 0 ? otherwise : this.view.getInt32(at, true);
  }

  /** Rounded past 2^53, which no true count reaches. */
  uint64(slot: number): number {
    const at = this.field(slot, 8);
    return at < 0 ? 0 : Number(this.view.getBigUint64(at, true));
  }

  table(slot: number): FlatTable | null {
    const at = this.field(slot, 4);
    return at < 0 ? null : this.tableAt(at);
  }

  tables(slot: number): FlatTable[] {
    const { start, count } = this.vector(slot, 4);
    return Array.from({ length: count }, (_, i) => this.tableAt(start + 4 * i));
  }

  vector(slot: number, itemSize: number): FlatVector {
    const at = this.field(slot, 4);
    if (at < 0) return ABSENT;
    const head = this.within(at + this.view.getUint32(at, true), 4);
    const count = this.view.getUint32(head, true);
    return { start: this.within(head + 4, count * itemSize), count };
  }

  /** Empty when it is absent. */
  text(slot: number): string {
    const { start, count } = this.vector(slot, 1);
    return utf8Text(new Uint8Array(this.view.buffer, this.view.byteOffset + start, count), 0, count);
  }

  private tableAt(pointer: number): FlatTable {
    return new FlatTable(this.view, this.start, this.end, pointer + this.view.getUint32(pointer, true));
  }

  private field(slot: number, size: number): number {
    const entry = this.slots + 2 * slot;
    const offset = entry + 2 <= this.slotsEnd ? this.view.getUint16(entry, true) : 0;
    return offset === 0 ? -1 : this.within(this.position + offset, size);
  }

  private within(offset: number, size: number): number {
    if (offset >= this.start && offset + size <= this.end) return offset;
    throw damaged(`an offset or count leads outside its record of ${this.messageSize} bytes.`);
  }
}
