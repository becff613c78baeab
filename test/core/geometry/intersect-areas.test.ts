import fc from "fast-check";
import { geom } from "geoframe";
import { invalidReason, readWkt, writeWkt } from "geoframe/core";
import { expect, test } from "vitest";
import { intersectAreas, outlineOf } from "../../../core/geometry/clipping/intersect-areas.js";
import { fromWkt } from "../../support/frames.js";

/** A ring whose vertices are at the given reaches from a centre, at even angles. */
function star(x, y, reaches, round) {
  const places = reaches.map((reach, i) => {
    const angle = x + (2 * Math.PI * i) / reaches.length;
    return `${round(x + reach * Math.cos(angle))} ${round(y + reach * Math.sin(angle))}`;
  });
  return `(${[...places, places[0]]})`;
}

const between = (min, max) =>
  fc.noBias(fc.integer({ min: min * 1000, max: max * 1000 })).map((n) => n / 1000);
const reaches = (min, max) => fc.array(between(min, max), { minLength: 3, maxLength: 10 });

const areas = (round) =>
  fc
    .tuple(between(0, 12), between(0, 12), reaches(5, 12), reaches(1, 3), fc.boolean(), fc.boolean())
    .map(([x, y, shell, hole, hasHole, hasTwin]) => {
      const part = (at) => `(${star(at, y, shell, round)}${hasHole ? `, ${star(at, y, hole, round)}` : ""})`;
      return hasTwin ? `MULTIPOLYGON (${part(x)}, ${part(x + 20)})` : `POLYGON ${part(x)}`;
    })
    .filter((wkt) => invalidReason(readWkt(wkt)) === null);

test.each([
  ["any coordinates", (value) => value],
  ["whole numbers, which often touch", Math.round],
  ["tenths, which nearly touch", (value) => Math.round(value) / 10],
])("the walk gives GEOS's vertices to the last bit, or declines, on %s", (_, round) => {
  const pairs = fc.sample(fc.tuple(areas(round), areas(round)), { seed: 1, numRuns: 300 });
  const answered = pairs.flatMap(([a, b]) => {
    const shape = intersectAreas(outlineOf(readWkt(a)), outlineOf(readWkt(b)));
    return shape ? [[writeWkt(shape), a, b]] : [];
  });
  const [walked, first, second] = [0, 1, 2].map((i) =>
    fromWkt(
      answered.map((row) => row[i]),
      { backend: "geos" },
    ),
  );
  expect(answered.length).toBeGreaterThan(50);
  expect(walked.mutate({ geometry: geom().normalise() }).toWkt()).toEqual(
    first.mutate({ geometry: geom().intersection(second).normalise() }).toWkt(),
  );
});
