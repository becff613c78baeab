import fc from "fast-check";
import { GeoframeError, read } from "geoframe";
import { expect } from "vitest";
import { warningsOf } from "./reading.js";

const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 127, 128, 255));
const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.array(byte, { minLength: 1, maxLength: 4 })), {
  minLength: 1,
  maxLength: 3,
});

/** Overwrites a few bytes of binary files. Each must then give a frame, or an error of our own. */
export async function expectOwnErrors(samples, options, numRuns) {
  let refused = 0;
  const property = fc.asyncProperty(
    fc.nat(samples.length - 1),
    edits,
    fc.boolean(),
    async (sample, changes, boxed) => {
      const bytes = Uint8Array.from(samples[sample]);
      for (const [at, added] of changes) bytes.set(added, at % (bytes.length - 4));
      const bbox = boxed ? options.bbox : undefined;
      await read(bytes, { ...options, bbox, maxUnzippedBytes: 1e7 }).then(String, (error) => {
        refused++;
        expect(error).toBeInstanceOf(GeoframeError);
        // Any error is given the file's name, so a slip in a parser shows only as the cause.
        expect(error.cause?.name ?? "", error.message).not.toMatch(/TypeError|RangeError/);
      });
    },
  );
  await warningsOf(() => fc.assert(property, { seed: 1, numRuns }));
  expect(refused).toBeGreaterThan(numRuns / 8);
}
