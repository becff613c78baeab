import fc from "fast-check";
import { readWkt, simpleParts } from "geoframe/core";
import type { PolygonShape } from "geoframe/core";
import { expect, test } from "vitest";
import { ringsAreApart } from "../../../core/geometry/validity/rings-apart.js";
import { geos } from "../../../adapters/geos/backend.js";
import { anyPolygons, inTenths } from "../../support/arbitraries.js";

const proves = (wkt: string) => ringsAreApart(simpleParts(readWkt(wkt)) as PolygonShape[], 2);

test("what the quick test proves valid is valid to GEOS", () => {
  let proved = 0;
  const property = fc.property(anyPolygons, fc.boolean(), (exact, inexact) => {
    const wkt = inexact ? inTenths(exact) : exact;
    if (!proves(wkt)) return;
    expect(geos.invalidReason(geos.fromShape(readWkt(wkt)))).toBeNull();
    proved++;
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
  expect(proved).toBeGreaterThan(500);
});

test("and so are long rings with one vertex moved, which may cross or touch far along them", () => {
  const verdicts = new Set();
  const property = fc.property(fc.nat(99), fc.nat(50), fc.nat(6), (moved, x, y) => {
    const ring = Array.from({ length: 100 }, (_, i) =>
      i < 50 ? `${i} ${i % 2}` : `${99 - i} ${4 + (i % 2)}`,
    );
    ring[moved] = `${x} ${y}`;
    const wkt = `POLYGON ((${[...ring, ring[0]].join(", ")}))`;
    verdicts.add(proves(wkt));
    expect(proves(wkt)).toBe(geos.invalidReason(geos.fromShape(readWkt(wkt))) === null);
  });
  fc.assert(property, { seed: 2, numRuns: 500 });
  expect(verdicts.size).toBe(2);
});

const square = (from: number, to: number) =>
  `(${from} ${from}, ${to} ${from}, ${to} ${to}, ${from} ${to}, ${from} ${from})`;

test.each([
  [`POLYGON (${square(0, 9)}, ${square(1, 2)}, ${square(3, 4)})`, true],
  [`MULTIPOLYGON ((${square(0, 3)}, ${square(1, 2)}), (${square(4, 5)}))`, true],
  [`POLYGON (${square(0, 9)}, ${square(1, 5)}, ${square(3, 4)})`, false],
  [`POLYGON (${square(0, 3)}, ${square(4, 5)})`, false],
  [`MULTIPOLYGON ((${square(0, 9)}), (${square(4, 5)}))`, false],
  [`MULTIPOLYGON ((${square(0, 3)}), (${square(4, 5)}, ${square(1, 2)}))`, false],
])("rings that do not touch are judged by their nesting: %s", (wkt, valid) => {
  expect(proves(wkt)).toBe(valid);
});
