import { badInput, type GeoframeError } from "../../core/errors.js";
import { type Chunks, concatenate } from "../storage/stored.js";

const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const encoder = new TextEncoder();
/** Up to this length, joining characters is quicker than a call of the decoder. */
const SHORT_TEXT = 12;

export function damaged(cause: string, options?: ErrorOptions): GeoframeError {
  return badInput(`${cause} It is damaged or cut short, so get a new copy.`, options);
}

export function viewOf({ buffer, byteOffset, byteLength }: ArrayBufferView): DataView {
  return new DataView(buffer, byteOffset, byteLength);
}

export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

export function utf8Text(bytes: Uint8Array, start: number, end: number): string {
  if (end - start <= SHORT_TEXT) {
    let text = "";
    let at = start;
    while (at < end && bytes[at] < 0x80) text += String.fromCharCode(bytes[at++]);
    if (at === end) return text;
  }
  try {
    return decoder.decode(bytes.subarray(start, end));
  } catch {
    throw damaged("some text is not UTF-8.");
  }
}

/** Bytes that are added at the end. `view` may be replaced by any addition. */
export class ByteSink {
  size = 0;
  private bytes = new Uint8Array(256);
  view: DataView = viewOf(this.bytes);

  /** Adds zeros, and gives the offset of the first. */
  skip(count: number): number {
    this.reserve(count);
    this.size += count;
    return this.size - count;
  }

  align(multiple: number): void {
    this.skip(-this.size & (multiple - 1));
  }

  add(data: ArrayBufferView): void {
    const start = this.skip(data.byteLength);
    this.bytes.set(data instanceof Uint8Array ? data : bytesOf(data), start);
  }

  addText(text: string): void {
    this.reserve(3 * text.length);
    this.size += encoder.encodeInto(text, this.bytes.subarray(this.size)).written;
  }

  /** Adds text after its 32-bit length. */
  addSizedText(text: string): void {
    const start = this.skip(4);
    this.addText(text);
    this.view.setUint32(start, this.size - start - 4, true);
  }

  /** Gives a copy of the bytes, and starts again. */
  take(): Uint8Array {
    const taken = this.bytes.slice(0, this.size);
    this.bytes.fill(0, 0, this.size);
    this.size = 0;
    return taken;
  }

  private reserve(count: number): void {
    if (this.size + count <= this.bytes.length) return;
    const larger = new Uint8Array(Math.max(this.size + count, 2 * this.bytes.length));
    larger.set(this.bytes);
    this.bytes = larger;
    this.view = viewOf(larger);
  }
}

/** Reads a file from its start, in pieces of any size. A size from the file is never allocated on trust. */
export class ByteSource {
  /** How many bytes have been read. */
  offset = 0;
  /** What has arrived and is yet to be read. */
  held: Uint8Array = new Uint8Array(0);

  constructor(
    private readonly chunks: Chunks,
    private readonly size: number | null,
  ) {}

  /** Waits until `held` has `count` bytes. It is false if the file ends first. */
  async hold(count: number): Promise<boolean> {
    if (this.held.length >= count) return true;
    const parts = this.held.length > 0 ? [this.held] : [];
    for (let size = this.held.length; size < count;) {
      const next = await this.chunks.next();
      if (next.done) break;
      parts.push(next.value);
      size += next.value.length;
    }
    this.held = concatenate(parts);
    return this.held.length >= count;
  }

  /** As `hold`, but for bytes that must be there. */
  async require(count: number, what: string): Promise<void> {
    if (!this.mayHave(count) || !(await this.hold(count))) throw this.endsEarly(count, what);
  }

  /** Moves past bytes that are held. */
  advance(count: number): Uint8Array {
    const passed = this.held.subarray(0, count);
    this.held = this.held.subarray(count);
    this.offset += count;
    return passed;
  }

  async read(count: number, what: string): Promise<Uint8Array> {
    await this.require(count, what);
    return this.advance(count);
  }

  async skip(count: number, what: string): Promise<void> {
    if (!this.mayHave(count)) throw this.endsEarly(count, what);
    for (const end = this.offset + count; this.offset < end;) {
      await this.require(1, what);
      this.advance(Math.min(end - this.offset, this.held.length));
    }
  }

  private mayHave(count: number): boolean {
    return this.size === null || this.offset + count <= this.size;
  }

  private endsEarly(count: number, what: string): GeoframeError {
    return damaged(`${what} needs ${count} bytes at offset ${this.offset}, but the file ends before that.`);
  }
}
