import { finiteNumber } from "./options.js";

/** Gives numbers from 0 up to, but not including, 1. */
export type Random = () => number;

/** The generator for a user's `seed` option. */
export function randomFrom(seed: unknown): Random {
  return seed === undefined ? Math.random : seeded(finiteNumber("seed", seed));
}

/** The sfc32 generator, started from all 64 bits of the seed. */
function seeded(seed: number): Random {
  const bits = new DataView(new ArrayBuffer(8));
  bits.setFloat64(0, seed + 0);
  let [a, b, c, counter] = [0, bits.getInt32(0), bits.getInt32(4), 1];
  const next = (): number => {
    const result = (a + b + counter++) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + result) | 0;
    return result >>> 0;
  };
  // Near seeds start from near states, which a few rounds part.
  for (let round = 0; round < 15; round++) next();
  return () => (next() * 2 ** 21 + (next() >>> 11)) / 2 ** 53;
}
