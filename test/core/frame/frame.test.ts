import { inspect } from "node:util";
import { frame } from "geoframe";
import { describe, expect, test } from "vitest";
import { box, expectError, fromWkt } from "../../support/frames.js";

describe("frame", () => {
  test("finds each column's type, with null for all that is missing", () => {
    const table = frame([
      { a: 1, b: 1n, c: true, d: "x", e: new Date(0), f: [1], g: 1, h: null },
      { a: NaN, b: 2, g: "one" },
    ]);
    expect(Object.values(table.columnTypes)).toEqual([
      "number",
      "bigint",
      "boolean",
      "text",
      "date",
      "nested",
      "mixed",
      "null",
    ]);
    expect(table.toRows()[1]).toEqual({
      a: null,
      b: 2n,
      c: null,
      d: null,
      e: null,
      f: null,
      g: "one",
      h: null,
    });
  });

  test("does not see later changes to its input", () => {
    const [x, at] = [Float64Array.of(1), { type: "Point", coordinates: [1, 2] }];
    const table = frame({ x, at: [at] }, { backend: "turf" });
    x[0] = at.coordinates[0] = 7;
    expect([table.pull("x"), table.toWkt()]).toEqual([[1], ["POINT (1 2)"]]);
  });

  test("makes points from two columns", () => {
    expect(frame({ e: [1, null], n: [2, 3] }, { x: "e", y: "n" }).toWkt()).toEqual(["POINT (1 2)", null]);
  });

  test.each([
    [() => frame({ a: [1, 2], b: [1] }), "bad-input", 'column "b" has 1 values, and "a" has 2'],
    [() => frame([{ a: 1 }, 2]), "bad-input", "row 1 is 2"],
    [() => fromWkt(["POINT (1 2)", "POINT (1"]), "bad-input", 'frame: column "geometry": row 1:'],
    [() => frame({ g: [{ type: "Point", coordinates: [1, 2] }, 5] }), "bad-input", "row 1: 5 is not GeoJSON"],
    [() => frame({ g: [{ type: "Point", coordinates: [1, Infinity] }] }), "bad-input", "row 0"],
    [() => frame({ x: [Infinity], y: [0] }, { x: "x", y: "y" }), "bad-input", 'column "x", row 0'],
    [() => frame({ shape: [] }, { wkt: "shpae" }), "unknown-column", 'Did you mean "shape"?'],
    [() => frame([], { backend: "nope" }), "bad-input", 'no backend "nope"'],
  ])("refuses bad input: %#", expectError);
});

describe("printing", () => {
  const table = fromWkt(
    Array.from({ length: 12 }, (_, i) => ({
      name: `東京\u001b${i % 2}`,
      share: 1 / 3,
      geometry: box(i, 0, i + 1, 1),
    })),
    { crs: 3857 },
  ).groupBy("name");

  test("shows the header, the types and the first rows", () => {
    expect(table.toString({ rows: 1, width: 70 }).split("\n")).toEqual([
      "Frame: 12 rows × 3 columns",
      "Backend: geoarrow",
      "Geometry: geometry, Polygon (XY)",
      "Box: xmin 0, ymin 0, xmax 12, ymax 1",
      "CRS: WGS 84 / Pseudo-Mercator (EPSG:3857)",
      "Groups: name (2)",
      "   name             share  geometry",
      "   <text>        <number>  <geometry>",
      "0  東京\\u001b0  0.3333333  POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))",
      "… 11 more rows",
    ]);
    expect(inspect(table)).toBe(table.toString());
  });

  test("fits a narrow terminal, and lists what it left out", () => {
    const text = table.toString({ width: 40 });
    expect(Math.max(...text.split("\n").map((line) => line.length))).toBeLessThanOrEqual(40);
    expect(text).toContain("1 more column: share <number>");
  });
});
