import { damaged, viewOf } from "../columnar/bytes.js";

const MAGIC = 0x184d2204;
const [HAS_DICTIONARY, HAS_SIZE, HAS_BLOCK_CHECKSUMS] = [1, 8, 16];
const STORED = 0x8000_0000;
const SHORTEST_MATCH = 4;

/** Unpacks an LZ4 frame, Feather's default. A block may refer to those before it, which hyparquet's decoder cannot follow. */
export function unpackLz4Frame(input: Uint8Array, size: number): Uint8Array {
  const fault = (): Error => damaged("an LZ4 frame cannot be unpacked.");
  const view = viewOf(input);
  const output = new Uint8Array(size);
  if (input.length < 7 || view.getUint32(0, true) !== MAGIC || input[4] & HAS_DICTIONARY) throw fault();
  let at = input[4] & HAS_SIZE ? 15 : 7;
  let done = 0;

  const copyLiterals = (count: number, end: number): void => {
    if (at + count > end || done + count > size) throw fault();
    for (const stop = at + count; at < stop;) output[done++] = input[at++];
  };
  const extended = (count: number, end: number): number => {
    for (let more = count === 15; more && at < end; more = input[at++] === 255) count += input[at];
    return count;
  };
  while (done < size) {
    const header = at + 4 <= input.length ? view.getUint32(at, true) : 0;
    const end = (at += 4) + (header % STORED);
    if (header === 0 || end > input.length) throw fault();
    if (header >= STORED) copyLiterals(end - at, end);
    while (at < end) {
      const token = input[at++];
      copyLiterals(extended(token >> 4, end), end);
      if (at === end) break;
      const distance = input[at++] | (input[at++] << 8);
      const stop = done + extended(token & 15, end) + SHORTEST_MATCH;
      if (distance === 0 || distance > done || stop > size || at > end) throw fault();
      for (; done < stop; done++) output[done] = output[done - distance];
    }
    if (input[4] & HAS_BLOCK_CHECKSUMS) at += 4;
  }
  return output;
}
