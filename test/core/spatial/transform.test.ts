import { describe, expect, test } from "vitest";
import { box, ENGINES, expectError, fromWkt, warningsFrom } from "../../support/frames.js";

const rounded = (table) =>
  table.toWkt().map((wkt) => wkt && wkt.replace(/-?\d+\.\d+(e-\d+)?/g, (n) => `${Math.round(n) + 0}`));

// The metres are from cs2cs 9.1.1.
describe.each(ENGINES)("%s", (backend) => {
  const degrees = (rows) => fromWkt(rows, { backend, crs: 4326 });

  test("keeps types, Z, M, curves, empties and nulls", () => {
    const plain = ["POINT Z (1 1 7)", "GEOMETRYCOLLECTION (POINT (0 60))", "POINT EMPTY", null];
    const expected = [
      "POINT Z (111319 111325 7)",
      "GEOMETRYCOLLECTION (POINT (0 8399738))",
      "POINT EMPTY",
      null,
    ];
    expect(rounded(degrees(plain).transform(3857))).toEqual(expected);
    expect(rounded(degrees(["CIRCULARSTRING M (1 1 4, 0 60 5, -1 1 6)"]).transform(3857))).toEqual([
      "CIRCULARSTRING M (111319 111325 4, 0 8399738 5, -111319 111325 6)",
    ]);
    expect(degrees(plain).slice(0, 0).transform(3857).crs.epsg).toBe(3857);
  });

  test("names the row that is outside, or makes it null, and ignores rows that were dropped", () => {
    const rows = degrees(["LINESTRING (1 1, 0 60)", box(40, 100, 41, 101)]);
    const line = "LINESTRING (111319 111325, 0 8399738)";
    expectError(() => rows.transform(3857), "bad-input", /transform: row 1: .*swapped/);
    expect(rounded(rows.transform(3857, { outside: "null" }))).toEqual([line, null]);
    expect(rounded(rows.slice([0, 0]).transform(3857))).toEqual([line, line]);
  });
});

test.each([
  ["POINT (0 90)", 4326, 3857],
  ["POINT (0 -90)", 4326, 3413],
  ["POINT (0 -90)", 4326, 2154],
  ["POINT (170 0)", 4326, "+proj=ortho"],
  ["POINT (170 0)", 4326, "+proj=gnom"],
  ["POINT (105 0)", 4326, 32633],
  ["POINT (500000 4000000)", 4326, 4269],
  ["POINT (16000000 8000000)", "ESRI:54009", 4326],
  ["POINT (0 30000000)", 5070, 4326],
  ["POINT (1e9 0)", 3857, 4326],
])("%s in %s has no place in %s", (wkt, from, to) => {
  expectError(() => fromWkt([wkt], { crs: from }).transform(to), "bad-input", /row 0/);
});

test.each([3857, 8857, "ESRI:54009", "ESRI:54030"])("the edges of the world come back from %s", (code) => {
  const world = fromWkt([box(-180, -80, 180, 80)], { crs: 4326 });
  expect(rounded(world.transform(code).transform(4326))).toEqual(world.toWkt());
});

test.each([
  ["POINT (-80 35)", 4267, 4326, [/needs a grid/]],
  ["POINT (-80 35)", 4267, 26717, []],
  ["POINT (-80 35)", 4269, 4326, []],
  ["POINT (5 52)", "+proj=longlat +ellps=bessel", 4326, [/no shift is known/]],
  ["POINT (50 10)", 4289, 4326, [/outside every area/]],
  ["POINT Z (5 52 0)", 4979, 7415, [/height/]],
])("%s from %s to %s warns only of what may be wrong", (wkt, from, to, messages) => {
  const heard = warningsFrom(() => fromWkt([wkt], { crs: from }).transform(to));
  expect(heard).toEqual(
    messages.map((text) => ({ code: "inexact-transform", message: expect.stringMatching(text) })),
  );
});

test("refuses what it cannot do", () => {
  const point = fromWkt(["POINT (1 1)"], { crs: 4326 });
  expectError(() => point.setCrs(null).transform(3857), "bad-input", /setCrs/);
  expectError(() => point.transform(3857, { axisOrder: "yx" }), "bad-input", /axisOrder/);
  expectError(() => point.transform(4978), "unsupported", /geocentric/);
  expectError(() => point.transform(2218), "unsupported", /West Orientated/);
  expectError(() => point.transform("ESRI:104905"), "unsupported", /same planet/);
});

test("setCrs moves nothing, and warns only when it replaces another CRS", () => {
  const point = fromWkt(["POINT (1 1)"]);
  expect(warningsFrom(() => point.setCrs(4326).setCrs("OGC:CRS84"))).toEqual([]);
  const heard = warningsFrom(() => expect(point.setCrs(4326).setCrs(3857).toWkt()).toEqual(["POINT (1 1)"]));
  expect(heard.map(({ code }) => code)).toEqual(["crs-replaced"]);
});

test("the poles come back from Van der Grinten's map, whose inverse formula fails there", () => {
  const poles = fromWkt(["POINT (0 90)", "POINT (0 -90)"], { crs: 4326 });
  expect(poles.transform("ESRI:54029").transform(4326).toWkt()).toEqual(poles.toWkt());
});
