import { pointShape, type Shape } from "../../core/geometry/shape.js";
import { readWkb } from "../../core/geometry/wkb-reader.js";
import { writeWkb } from "../../core/geometry/wkb-writer.js";
import { CHUNK_BYTES } from "../storage/stored.js";
import type { Draft } from "../writing/draft.js";
import { Spool } from "../writing/spool.js";
import { Pending } from "./pending.js";

// A record is its length, then nothing for a null, x and y for a plain point, or else WKB.

const LENGTH_BYTES = 4;
/** No WKB has this length. A buffer of WKB for each point would be most of the memory of a conversion. */
const POINT_BYTES = 16;

/** Shapes that wait in a scratch file. None may be empty. */
export class ShapeSpool {
  private readonly spool: Spool;
  private readonly pending = new Pending();

  constructor(scratch: Draft) {
    this.spool = new Spool(scratch);
  }

  /** If it gives a promise, wait for that before adding more. */
  add(shape: Shape | null): Promise<void> | undefined {
    const { pending } = this;
    if (shape === null) pending.integer(0);
    else if (shape.type === "Point" && shape.dimensions === "XY") {
      pending.integer(POINT_BYTES);
      const at = pending.extend(POINT_BYTES);
      pending.view.setFloat64(at, shape.coordinates[0], true);
      pending.view.setFloat64(at + 8, shape.coordinates[1], true);
    } else {
      const wkb = writeWkb(shape);
      pending.integer(wkb.length);
      const at = pending.extend(wkb.length);
      new Uint8Array(pending.view.buffer).set(wkb, at);
    }
    return pending.size < CHUNK_BYTES ? undefined : this.spool.add(pending.take());
  }

  async *shapes(): AsyncGenerator<Iterable<Shape | null>, void> {
    if (this.pending.size > 0) await this.spool.add(this.pending.take());
    for await (const block of this.spool.blocks()) yield shapesIn(block);
  }
}

function* shapesIn(block: Uint8Array): Generator<Shape | null, void> {
  const view = new DataView(block.buffer, block.byteOffset, block.length);
  for (let end = 0; end < block.length;) {
    const length = view.getUint32(end, true);
    const at = end + LENGTH_BYTES;
    end = at + length;
    if (length === POINT_BYTES) yield pointShape(view.getFloat64(at, true), view.getFloat64(at + 8, true));
    else yield length === 0 ? null : readWkb(block.subarray(at, end));
  }
}
