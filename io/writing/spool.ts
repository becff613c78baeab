import { ByteWindow } from "../storage/byte-window.js";
import type { Draft } from "./draft.js";

/** Blocks of bytes that wait in a scratch file until the header that must come before them is known. */
export class Spool {
  private readonly sizes: number[] = [];

  constructor(private readonly scratch: Draft) {}

  async add(block: Uint8Array): Promise<void> {
    this.sizes.push(block.length);
    await this.scratch.write(block);
  }

  async *blocks(): AsyncGenerator<Uint8Array, void> {
    const window = new ByteWindow({ size: this.scratch.size, chunks: () => this.scratch.chunks() });
    let offset = 0;
    for (const size of this.sizes) {
      await window.load(offset, offset + size);
      yield window.bytes.subarray(offset - window.start, offset - window.start + size);
      offset += size;
    }
  }
}
