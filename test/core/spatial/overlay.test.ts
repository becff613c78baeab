import { describe, expect, test } from "vitest";
import { areasOf, BOW_TIE, box, ENGINES, expectError, fromWkt } from "../../support/frames.js";

// The shapes are boxes on whole numbers, so that each expected area is a product of two sides.
describe.each(ENGINES)("%s", (backend) => {
  const named = (entries) =>
    fromWkt(
      Object.entries(entries).map(([id, geometry]) => ({ geometry, id })),
      { backend },
    );
  const x = named({ p: box(0, 0, 4, 2), none: null, q: box(10, 0, 12, 2) });
  const y = named({ r: box(-1, 0, 1, 2), s: box(2, 0, 10, 2), t: box(20, 0, 21, 1) });
  const shared = ["p r 2", "p s 4"];
  const leftOnly = ["p null 2", "q null 4"];
  const rightOnly = ["null r 2", "null s 12", "null t 1"];

  test.each([
    ["intersection", shared],
    ["identity", [...shared, ...leftOnly]],
    ["union", [...shared, ...leftOnly, ...rightOnly]],
    ["symmetricDifference", [...leftOnly, ...rightOnly]],
  ])("overlay by %s", (how, expected) => {
    const pieces = x.overlay(y, { how });
    const areas = areasOf(pieces);
    expect(pieces.toRows().map((row, i) => `${row.id_x} ${row.id_y} ${areas[i]}`)).toEqual(expected);
    expect([pieces.columnNames, pieces.geometryName]).toEqual([["id_x", "id_y", "geometry"], "geometry"]);
    expect(x.slice(0, 0).overlay(y.slice(0, 0), { how }).columnNames).toEqual(pieces.columnNames);
  });

  test("a difference has only the left columns, however many shapes are taken away", () => {
    const bites = fromWkt([0, 1, 2, 3, 4, 5].map((i) => box(i / 2, 0, i / 2 + 1, 1)));
    const rest = x.overlay(bites, { how: "difference" });
    expect([rest.columnNames, rest.pull("id"), areasOf(rest)]).toEqual([x.columnNames, ["p", "q"], [4.5, 4]]);
  });

  test("overlay drops the line where polygons touch, and clip keeps it, unless told otherwise", () => {
    expect(areasOf(x.overlay(y, { keepGeometryType: false }))).toEqual([2, 4, 0]);
    expect([areasOf(x.clip(y)), areasOf(x.clip(y, { keepGeometryType: true }))]).toEqual([[6, 0], [6]]);
    const hook = fromWkt([`MULTIPOLYGON (((0 0, 1 0, 1 1, 0 1, 0 0)), ((4 0, 5 0, 5 1, 4 1, 4 0)))`]);
    expect(x.overlay(hook).toGeoJSON().features[0].geometry.type).toBe("Polygon");
  });

  test("clip takes a box, and leaves what it covers alone", () => {
    const lines = fromWkt(["LINESTRING M (1 1 7, 2 2 8)", "POINT (9 9)", "LINESTRING (1 1, 9 1)"], {
      backend,
    });
    const mask = { xmin: 0, ymin: 0, xmax: 3, ymax: 3 };
    expect(lines.clip(mask).toWkt()).toEqual(["LINESTRING M (1 1 7, 2 2 8)", "LINESTRING (1 1, 3 1)"]);
    expect(lines.clip(y.slice(0, 0)).length).toBe(0);
  });

  test("largest goes by area, then length, then position", () => {
    const mixed = named({
      area: box(0, 0, 4, 2),
      line: "LINESTRING (0 1, 9 1)",
      tie: box(0, 0, 3, 2),
      none: null,
    });
    expect(mixed.spatialJoin(y, { largest: true }).pull("id_y")).toEqual(["s", "s", "r", null]);
  });

  test("interpolateByArea gives what sf's st_interpolate_aw does, but null where nothing overlaps", () => {
    const rows = [100, 30, null].map((value, i) => ({
      count: value,
      rate: value,
      geometry: [box(0, 0, 4, 2), box(4, 0, 6, 2), box(0, 0, 6, 2)][i],
    }));
    const target = fromWkt([box(-1, 0, 1, 2), box(2, 0, 5, 2), box(6, 0, 7, 1)]);
    const result = fromWkt(rows, { backend }).interpolateByArea(target, {
      extensive: "count",
      intensive: ["rate"],
    });
    expect(result.pull("count")).toEqual([25, 65, null]);
    expect(result.pull("rate")).toEqual([100, expect.closeTo(76.66667, 4), null]);
    expectError(() => x.interpolateByArea(target, { extensive: "id" }), "bad-input", "Only numbers");
    expectError(() => x.interpolateByArea(target, {}), "bad-input", "name the columns");
  });

  test("on longitude/latitude, the shares of a count add up to it, and go by true area", () => {
    const source = (geometry, crs = 4326) => fromWkt([{ count: 1000, geometry }], { backend, crs });
    const shares = (from, n) =>
      from.interpolateByArea(from.makeGrid({ n }), { extensive: "count" }).pull("count");
    const total = shares(source("POLYGON ((0 40, 40 40, 0 70, 0 40))"), 10).reduce(
      (sum, share) => sum + share,
    );
    expect(total).toBeCloseTo(1000, 8);
    // In the equal-area EPSG:6933, cs2cs puts the 30th parallel at 3658789.32 m and the 60th at 6351419.997 m.
    expect(shares(source(box(0, 0, 90, 60)), [1, 2])[0]).toBeCloseTo((1000 * 3658789.32) / 6351419.997, 4);
    const swapped = source(box(0, 100, 10, 110));
    expectError(
      () => swapped.interpolateByArea(swapped.select(), { extensive: "count" }),
      "bad-input",
      /row 0: .*past 90/,
    );
  });

  test("an invalid polygon is named by its own row", () => {
    const bad = named({ far: box(50, 50, 51, 51), tie: BOW_TIE });
    expectError(() => bad.overlay(y), "invalid-geometry", /overlay: .*row 1 is/);
    expectError(() => x.overlay(bad), "invalid-geometry", "row 1 of the other frame");
    expectError(() => x.clip(bad), "invalid-geometry", "row 1 of the mask");
    expectError(() => bad.spatialJoin(y, { largest: true }), "invalid-geometry", "row 1 is");
  });
});
