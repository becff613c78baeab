import fc from "fast-check";
import { expect, test } from "vitest";
import { linearise, readWkt, writeGeoJSON, writeWkt } from "../../../core/geometry/index.js";
import { expectRefusal } from "./shapes.js";

const vertices = (wkt, tolerance?) => writeGeoJSON(linearise(readWkt(wkt), tolerance)).coordinates;

test("a quadrant has 32 segments, and Z follows the angle", () => {
  const line = vertices("CIRCULARSTRING Z (1 0 0, 0 1 32, -1 0 64)");
  expect(line.length).toBe(65);
  line.forEach((vertex, i) => {
    const angle = (i * Math.PI) / 64;
    expect(vertex).toEqual([Math.cos(angle), Math.sin(angle), i].map((value) => expect.closeTo(value, 12)));
  });
});

test("any arc stays within the tolerance, turns its own way, and is the same backwards", () => {
  const angle = fc.double({ min: 0.01, max: 3.1, noNaN: true });
  fc.assert(
    fc.property(
      angle,
      angle,
      angle,
      fc.constantFrom(1, -1),
      fc.constantFrom(1, 0.1, 0.001),
      (start, first, second, turn, tolerance) => {
        const controls = [0, first, first + second].map(
          (a) => `${3 + 10 * Math.cos(start + turn * a)} ${10 * Math.sin(start + turn * a)}`,
        );
        const line = vertices(`CIRCULARSTRING (${controls})`, tolerance);
        let swept = 0;
        for (let i = 1; i < line.length; i++) {
          const [ax, ay, bx, by] = [line[i - 1][0] - 3, line[i - 1][1], line[i][0] - 3, line[i][1]];
          expect(Math.hypot(bx, by)).toBeCloseTo(10, 8);
          expect(10 - Math.hypot(ax + bx, ay + by) / 2).toBeLessThan(tolerance * 1.0001);
          swept += Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
        }
        expect(swept).toBeCloseTo(turn * (first + second), 8);
        expect(vertices(`CIRCULARSTRING (${controls.toReversed()})`, tolerance)).toEqual(line.toReversed());
      },
    ),
    { seed: 1 },
  );
});

test("a whole circle is a closed ring, however coarse", () => {
  const circle = "CURVEPOLYGON (CIRCULARSTRING (0 0, 2 0, 0 0))";
  const [ring] = vertices(circle);
  expect([ring.length, ring[0], ring[128], vertices(circle, 100)[0].length]).toEqual([
    129,
    [0, 0],
    [0, 0],
    5,
  ]);
  for (const [x, y] of ring) expect(Math.hypot(x - 1, y)).toBeCloseTo(1, 12);
});

test.each([
  ["CIRCULARSTRING (0 0, 1 1, 3 3)", "LINESTRING (0 0, 1 1, 3 3)"],
  ["CIRCULARSTRING (0 0, 1 1e-200, 2 0)", "LINESTRING (0 0, 1 1e-200, 2 0)"],
  ["CURVEPOLYGON (CIRCULARSTRING (1 1, 1 1, 1 1))", "POLYGON ((1 1, 1 1, 1 1, 1 1))"],
  [
    "MULTICURVE (COMPOUNDCURVE ((0 0, 1 0), (1 0, 1 1)), CIRCULARSTRING EMPTY)",
    "MULTILINESTRING ((0 0, 1 0, 1 1), EMPTY)",
  ],
  [
    "GEOMETRYCOLLECTION M (MULTISURFACE (CURVEPOLYGON EMPTY))",
    "GEOMETRYCOLLECTION M (MULTIPOLYGON M (EMPTY))",
  ],
])("straightens %s", (curved, straight) => expect(writeWkt(linearise(readWkt(curved)))).toBe(straight));

test("a shape with no curves is not copied", () => {
  const shape = readWkt("GEOMETRYCOLLECTION (LINESTRING (0 0, 1 1))");
  expect(linearise(shape)).toBe(shape);
});

test("refuses a tolerance that is meaningless or too fine", () => {
  const arc = readWkt("CIRCULARSTRING (0 0, 1 1, 2 0)");
  for (const tolerance of [0, -1, NaN, "1"]) expectRefusal(() => linearise(arc, tolerance), "above 0");
  expectRefusal(() => linearise(arc, 1e-300), "Give a larger tolerance", "limit");
});
