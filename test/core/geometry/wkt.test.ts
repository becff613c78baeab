import fc from "fast-check";
import { expect, test } from "vitest";
import wkx from "wkx";
import { readWkb, readWkt, readWktSrid, writeWkb, writeWkt } from "../../../core/geometry/index.js";
import { expectRefusal, wellFormedShapes } from "./shapes.js";

test.each([
  ["point(1 2)", "POINT (1 2)"],
  ["\uFEFF\n Point\t( +1.  -.5E+1 )\r\n", "POINT (1 -5)"],
  ["POINT(1 2 3)", "POINT Z (1 2 3)"],
  ["POINT(1 2 3 4)", "POINT ZM (1 2 3 4)"],
  ["POINTZ(1 2 3)", "POINT Z (1 2 3)"],
  ["pointm(1 2 nan)", "POINT M (1 2 NaN)"],
  ["point zm empty", "POINT ZM EMPTY"],
  ["SRID=4326;POINT(0.10 0.30000000000000004)", "POINT (0.1 0.30000000000000004)"],
  ["MULTIPOINT(1 2,3 4)", "MULTIPOINT ((1 2), (3 4))"],
  ["MULTIPOINT(EMPTY,(1 2 3),4 5 6)", "MULTIPOINT Z (EMPTY, (1 2 3), (4 5 6))"],
  ["POLYGON(EMPTY)", "POLYGON EMPTY"],
  ["MULTIPOLYGON(EMPTY,((0 0,1 0,0 1,0 0),EMPTY))", "MULTIPOLYGON (EMPTY, ((0 0, 1 0, 0 1, 0 0)))"],
  ["GEOMETRYCOLLECTIONM(POINT(1 2 3))", "GEOMETRYCOLLECTION M (POINT M (1 2 3))"],
  [
    "GEOMETRYCOLLECTION(POINT(1 2 3),POINT M(4 5 6))",
    "GEOMETRYCOLLECTION ZM (POINT ZM (1 2 3 NaN), POINT ZM (4 5 NaN 6))",
  ],
  ["MULTICURVE(LINESTRING(0 0,1 1))", "MULTICURVE ((0 0, 1 1))"],
])("reads %j", (text, written) => expect(writeWkt(readWkt(text))).toBe(written));

test("gives the SRID of EWKT", () => {
  expect(["srid = 27700 ; POINT (1 2)", "POINT (1 2)"].map(readWktSrid)).toEqual([27700, null]);
});

test("every shape survives, digit for digit", () => {
  fc.assert(
    fc.property(wellFormedShapes(), (shape) => void expect(readWkt(writeWkt(shape))).toEqual(shape)),
    { seed: 1, numRuns: 500 },
  );
});

test("a long line survives", () => {
  const line = {
    type: "LineString",
    dimensions: "XYZ",
    coordinates: Float64Array.from({ length: 15_000 }, (_, i) => i / 7),
  };
  expect(readWkt(writeWkt(line))).toEqual(line);
});

test("wkx and we read each other's text", () => {
  fc.assert(
    fc.property(wellFormedShapes({ curves: false, gaps: false }), (shape) => {
      expect(readWkt(wkx.Geometry.parse(Buffer.from(writeWkb(shape))).toWkt())).toEqual(shape);
      if (!("parts" in shape))
        expect(readWkb(wkx.Geometry.parse(writeWkt(shape).replaceAll(", ", ",")).toWkb())).toEqual(shape);
    }),
    { seed: 2, numRuns: 300 },
  );
});

test.each([
  ["", "character 1: expected a geometry type such as POINT or POLYGON, but the text ends."],
  ["PIONT (1 2)", `found "PIONT"`],
  ["POINT", `character 6: expected "(" or EMPTY`],
  ["POINT (a b)", `character 8: expected a number, but found "a".`],
  ["POINT (1)", `character 9: expected a number, but found ")".`],
  ["POINT (1-2)", `found "1-2"`],
  ["POINT (1.2.3 4)", `found "1.2.3"`],
  ["POINT (0x10 4)", `found "0x10"`],
  ["POINT (1 2", `character 11: expected ")", but the text ends.`],
  ["POINT (1 2, 3 4)", `character 11: expected ")"`],
  ["POINT (1 2 3 4 5)", `character 16: expected ")"`],
  ["POINT (1 2) x", "character 13: expected nothing after the geometry"],
  ["POINT (NaN 2)", "character 8: x is NaN"],
  ["POINT (1 1e999)", "character 10: y is Infinity"],
  ["POINT Z (1 2)", "a vertex has 2 ordinates, but the geometry is XYZ"],
  ["LINESTRING (0 0, 1 1 2 2)", "character 18: a vertex has 4 ordinates"],
  ["LINESTRING (0 0)", "just one vertex"],
  ["POLYGON ((0 0, 1 0, 1 1, 0 1))", "character 10: a ring is not closed"],
  ["POLYGON ((0 0, 1 0, 0 0))", "at least 4 vertices, not 3"],
  ["POLYGON (EMPTY, (0 0, 1 0, 1 1, 0 0))", "its shell is empty"],
  ["CIRCULARSTRING (0 0, 1 1, 2 0, 3 3)", "an odd number of vertices"],
  ["COMPOUNDCURVE ((0 0, 1 1), (2 2, 3 3))", "character 28: a CompoundCurve is broken"],
  ["CURVEPOLYGON (CIRCULARSTRING (0 0, 1 1, 2 0))", "a ring is not closed"],
  ["CURVEPOLYGON (COMPOUNDCURVE ((0 0, 1 1), (1 1, 0 0)))", "at least 4 vertices"],
  ["MULTICURVE (POINT (1 2))", "a MultiCurve cannot hold a Point"],
  ["SRID=1.5;POINT (1 2)", "an SRID must be an integer"],
  [12, "WKT must be text, not 12"],
])("refuses %j", (text, message) => expectRefusal(() => readWkt(text), message));

test("collections nest 64 deep and no more", () => {
  const nested = (depth) => `${"GEOMETRYCOLLECTION (".repeat(depth)}POINT (1 2)${")".repeat(depth)}`;
  expect(writeWkt(readWkt(nested(64)))).toBe(nested(64));
  for (const depth of [65, 50_000]) expectRefusal(() => readWkt(nested(depth)), "more than 64 deep", "limit");
});
