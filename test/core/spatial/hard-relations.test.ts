import { createRegistry, geom } from "geoframe";
import { describe, expect, test } from "vitest";
import { box, ENGINES, fromWkt, valuesOf } from "../../support/frames.js";
import { wrapped } from "../../support/small-backends.js";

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

  // Each matrix is that of the rectangle that the two squares make, which holds the line.
  test("an edge that a collection's polygons share is interior, at any angle", () => {
    const squares = fromWkt([`GEOMETRYCOLLECTION (${box(0, 0, 2, 2)}, ${box(2, 0, 4, 2)})`], { backend });
    for (const angle of [0, 7, 245, 343, 357]) {
      const [areas, line] = [squares, fromWkt(["LINESTRING (1 0.5, 3 1.25)"])].map((each) =>
        each.rotate(angle, { origin: [0, 0] }),
      );
      expect(valuesOf(areas, geom().relate(line))).toEqual(["102FF1FF2"]);
    }
  });

  test("a collection that lies over a hole is not within the polygon", () => {
    const holed = fromWkt(["POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (4 4, 5 4, 5 5, 4 4))"], { backend });
    const members = [
      box(1, 1, 8, 8),
      `${box(1, 1, 2, 8)}, ${box(2, 1, 8, 8)}`,
      `${box(1, 1, 8, 8)}, POINT (1 1)`,
      box(1, 1, 2, 2),
    ];
    const collections = fromWkt(members.map((parts) => `GEOMETRYCOLLECTION (${parts})`));
    for (const predicate of ["contains", "covers"])
      expect(holed.matches(collections, { predicate })).toEqual([[3]]);
  });

  test("a collection of overlapping polygons has a boundary", () => {
    const areas = [box(2, 1, 3, 3), "POLYGON ((2 1, 3 1, 3 3, 2.1 3, 2 1))"].map(
      (first) => `GEOMETRYCOLLECTION (${first}, ${box(1, 0, 3, 2)})`,
    );
    expect(valuesOf(fromWkt(areas, { backend }), geom().relate("LINESTRING (1 3, 1 4)"))).toEqual([
      "FF2FF1102",
      "FF2FF1102",
    ]);
  });

  test.each([
    ["two parts overlap", "MULTIPOLYGON (((0 0, 4 0, 4 4, 0 4, 0 0)), ((2 2, 6 2, 6 6, 2 6, 2 2)))", "3 3"],
    [
      "a hole is beyond its shell's box",
      "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (3 3, 7 3, 7 7, 3 7, 3 3))",
      "5 5",
    ],
  ])("a point is outside where %s, however it is asked", (_, area, place) => {
    const areas = fromWkt([area], { backend });
    const crowd = `MULTIPOINT (${Array(70).fill(place)})`;
    for (const wkts of [
      [`POINT (${place})`, `POINT (${place})`],
      [`MULTIPOINT (${place})`, crowd],
    ]) {
      const points = fromWkt(wkts, { backend });
      expect(points.matches(areas)).toEqual([[], []]);
      expect(areas.matches(points, { predicate: "contains" })).toEqual([[]]);
      expect(valuesOf(points, geom().within(area))).toEqual([false, false]);
      expect(valuesOf(points, geom().relate(area))).toEqual(["FF0FFF212", "FF0FFF212"]);
    }
  });
});

// As in JTS's own relate cases.
test("equals, when derived from relate, tells a point from a line of no length", () => {
  const registry = createRegistry({ borrow: false });
  registry.register(wrapped({ relate: () => "0FFFFFFF2" }));
  const shapes = fromWkt(["POINT (1 1)", "LINESTRING (1 1, 1 1)"], { backend: "wrapped", registry });
  expect(shapes.slice(0, 1).matches(shapes, { predicate: "equals" })).toEqual([[0]]);
});
