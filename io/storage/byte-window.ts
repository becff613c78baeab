import { badInput } from "../../core/errors.js";
import { CHUNK_BYTES, type Chunks, concatenate, type RandomAccess } from "./stored.js";

/** What to fetch after a jump backwards, where the next read may well be somewhere else again. */
const JUMP_BYTES = 1 << 12;

interface Windowed {
  readonly size: number;
  /** Present if the bytes can be gone through in order any number of times. */
  chunks?(): Chunks;
  randomAccess?(): Promise<RandomAccess>;
}

/**
 * A moving view of a file, so that a loop over small records waits only when it runs off the end. Going forwards
 * takes bounded memory even in a zip.
 */
export class ByteWindow {
  readonly size: number;
  bytes: Uint8Array = new Uint8Array(0);
  view: DataView = new DataView(this.bytes.buffer);
  /** The offset in the file of the first of `bytes`. */
  start = 0;
  private chunks?: Chunks;
  /** The last chunk to arrive, and its offset in the file. */
  private latest = { bytes: this.bytes, start: 0 };
  private ranges?: RandomAccess;

  constructor(private readonly file: Windowed) {
    this.size = file.size;
    this.rewind();
  }

  has(from: number, to: number): boolean {
    return from >= this.start && to <= this.start + this.bytes.length;
  }

  async load(from: number, to: number): Promise<void> {
    if (this.has(from, to)) return;
    if (to > this.size) throw cutShort(this.size, to);
    const backwards = from < this.start;
    if (backwards) this.chunks = undefined;
    if (this.chunks !== undefined) return this.advance(this.chunks, from, to);
    this.ranges ??= (await this.file.randomAccess?.()) as RandomAccess;
    const end = Math.min(this.size, Math.max(to, from + (backwards ? JUMP_BYTES : CHUNK_BYTES)));
    this.show(await this.ranges.slice(from, end), from);
  }

  /** Starts another pass from the beginning. */
  rewind(): void {
    this.chunks = this.file.chunks?.();
    this.show(new Uint8Array(0), 0);
    this.latest = { bytes: this.bytes, start: 0 };
  }

  /** Goes on to the end, where a zip checks its checksum. */
  async finish(): Promise<void> {
    while (this.chunks !== undefined && !(await this.chunks.next()).done);
  }

  /** Shows the chunk that has the range. Only a range that lies across chunks is copied. */
  private async advance(chunks: Chunks, from: number, to: number): Promise<void> {
    let { bytes, start } = this.latest;
    const parts = from < start ? [this.bytes.subarray(from - this.start, start - this.start)] : [];
    for (let end = start + bytes.length; end < to; end += bytes.length) {
      if (end > from) parts.push(bytes.subarray(Math.max(0, from - start)));
      const next = await chunks.next();
      if (next.done) throw cutShort(end, to);
      [bytes, start] = [next.value, end];
    }
    this.latest = { bytes, start };
    if (parts.length === 0) this.show(bytes, start);
    else this.show(concatenate([...parts, bytes.subarray(0, to - start)]), from);
  }

  private show(bytes: Uint8Array, start: number): void {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.start = start;
  }
}

function cutShort(size: number, needed: number): Error {
  return badInput(`it ends at offset ${size}, before ${needed}. It is cut short, so get a new copy.`);
}
