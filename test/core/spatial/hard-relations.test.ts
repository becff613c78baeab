import { geom } from "geoframe";
import { describe, expect, test } from "vitest";
import { box, ENGINES, fromWkt, valuesOf } from "../../support/frames.js";

// Matrices from GEOS 3.11, which relates by another algorithm than the 3.13 of geos-wasm.
const TOUCHING_HOLE = "POLYGON ((0 0, 6 0, 6 6, 0 6, 0 0), (1 2, 2 1, 3 1, 3 0, 5 4, 2 4, 1 2))";

describe.each(ENGINES)("%s", (backend) => {
  test.each([
    ["POLYGON ((0 0, 6 0, 6 6, 0 6, 0 0), (2 4, 4 4, 4 3, 2 3, 2 4))", "2FF11F212", "within"],
    [box(0, 0, 6, 6), "2FF11F2F2", "within"],
    ["POLYGON ((0 0, 6 0, 6 -6, 0 0))", "FF2F11212", "touches"],
  ])("a hole that touches its shell between vertices, against %s", (other, matrix, predicate) => {
    const holed = fromWkt([TOUCHING_HOLE], { backend });
    expect(valuesOf(holed, geom().relate(other))).toEqual([matrix]);
    expect(holed.matches(fromWkt([other]), { predicate })).toEqual([[0]]);
  });

  test("a collection of polygons with repeated vertices", () => {
    const both = fromWkt(
      ["GEOMETRYCOLLECTION (POLYGON ((0 0, 6 1, 6 1, 0 1, 0 0)), POLYGON ((0 1, 6 1, 6 0, 0 0, 0 1)))"],
      { backend },
    );
    expect(
      both.matches(fromWkt(["POLYGON ((6 1, 0 0, 0 0, 0 1, 6 1))", "POINT (6 1)"]), { predicate: "covers" }),
    ).toEqual([[0, 1]]);
  });
});
