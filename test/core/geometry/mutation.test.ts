import fc from "fast-check";
import { expect, test } from "vitest";
import { GeoframeError } from "../../../core/errors.js";
import {
  invalidReason,
  readGeoJSON,
  readWkb,
  readWkt,
  writeGeoJSON,
  writeWkb,
  writeWkt,
} from "../../../core/geometry/index.js";
import { wellFormedShapes } from "./shapes.js";

const editsOf = (inserted) =>
  fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.array(inserted, { maxLength: 2 })), {
    minLength: 1,
    maxLength: 2,
  });

function edited(items, edits) {
  const result = [...items];
  for (const [place, removed, inserted] of edits)
    result.splice(place % (result.length + 1), removed, ...inserted);
  return result;
}

/** A copy with one value, anywhere in it, replaced. */
function replaced(value, [step, ...steps], replacement) {
  const keys = typeof value === "object" ? Object.keys(value) : [];
  if (step === undefined || keys.length === 0) return replacement;
  const key = keys[step % keys.length];
  return Object.assign(Array.isArray(value) ? [...value] : { ...value }, {
    [key]: replaced(value[key], steps, replacement),
  });
}

const wktPieces = fc.constantFrom(..."(),;=.-+e 09ZM\0é", "EMPTY", "NaN", "1e999", "POINT", "SRID");
const jsonValues = fc.constantFrom(
  null,
  undefined,
  1,
  NaN,
  Infinity,
  1n,
  "1",
  "Point",
  "MultiPolygon",
  [],
  [[]],
  [1, 2],
  [1, 2, 3],
  {},
);

const damaged = {
  WKB: [
    readWkb,
    fc
      .tuple(wellFormedShapes(), editsOf(fc.nat(255)))
      .map(([shape, edits]) => Uint8Array.from(edited(writeWkb(shape), edits))),
  ],
  WKT: [
    readWkt,
    fc
      .tuple(wellFormedShapes(), editsOf(wktPieces))
      .map(([shape, edits]) => edited(writeWkt(shape), edits).join("")),
  ],
  GeoJSON: [
    readGeoJSON,
    fc
      .tuple(wellFormedShapes({ curves: false }), fc.array(fc.nat(), { maxLength: 8 }), jsonValues)
      .map(([shape, steps, value]) => replaced(writeGeoJSON(shape), steps, value)),
  ],
};

test.each(Object.keys(damaged))(
  "damaged %s is refused with its place, or gives a well-formed shape",
  (format) => {
    const [read, inputs] = damaged[format];
    const outcomes = { read: 0, refused: 0 };
    for (const input of fc.sample(inputs, { seed: 1, numRuns: 2000 })) {
      let shape;
      try {
        shape = read(input);
      } catch (error) {
        expect(error).toBeInstanceOf(GeoframeError);
        expect(`${error.code} ${error.message}`).toMatch(new RegExp(`^bad-input ${format}( at .+)?: `));
        outcomes.refused++;
        continue;
      }
      expect(writeWkt(readWkb(writeWkb(shape)))).toBe(writeWkt(readWkt(writeWkt(shape))));
      if (format === "GeoJSON")
        expect(invalidReason(shape) ?? "").not.toMatch(/Invalid Coordinate|not closed/);
      outcomes.read++;
    }
    expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(50);
  },
);

test("WKB and WKT that are cut short are always refused", () => {
  for (const shape of fc.sample(wellFormedShapes(), { seed: 2, numRuns: 25 })) {
    for (const [read, whole] of [
      [readWkb, writeWkb(shape)],
      [readWkt, writeWkt(shape)],
    ]) {
      for (let end = 0; end < whole.length; end += 3)
        expect(() => read(whole.slice(0, end))).toThrow(GeoframeError);
    }
  }
});
