import { expect, test } from "vitest";
import { ByteWindow } from "../../io/storage/byte-window.js";
import { trickle } from "./reading.js";

test.each([1, 3, 16, 200])(
  "ranges that overlap, skip and cross chunks of %i bytes are whole",
  async (size) => {
    const bytes = Uint8Array.from({ length: 200 }, (_, i) => i);
    const window = new ByteWindow({ size: bytes.length, chunks: () => trickle(bytes, size) });
    for (let from = 0; from < 160; from += 1 + (from % 13)) {
      for (const to of [from + 2, from + 3 + (from % 37)]) {
        await window.load(from, to);
        const shown = window.bytes.subarray(from - window.start, to - window.start);
        expect([...shown]).toEqual([...bytes.subarray(from, to)]);
      }
    }
  },
);
