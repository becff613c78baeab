import "geoframe/s2";
import { geom } from "geoframe";
import { describe, expect, test } from "vitest";
import { box, ENGINES, expectError, fromWkt, valuesOf } from "../../support/frames.js";

const numbered = (wkt, options) =>
  fromWkt(
    wkt.map((geometry, id) => ({ id, geometry })),
    options,
  );

describe.each(ENGINES)("in the plane, on %s", (backend) => {
  const origin = fromWkt(["POINT (0 0)", null, "POINT EMPTY"], { backend });
  const around = numbered(["POINT (0 5)", null, "POINT (3 0)", "LINESTRING (-3 -1, -3 7)", "POLYGON EMPTY"]);

  test("distanceMatrix gives what sf's st_distance does", () => {
    const holed = "POLYGON ((20 0, 30 0, 30 10, 20 10, 20 0), (22 2, 28 2, 28 8, 22 8, 22 2))";
    const x = fromWkt(["POINT (1 1)", "LINESTRING (0 5, 10 6)", holed], { backend });
    const y = fromWkt([
      "POINT (25 4)",
      "LINESTRING (5 0, 6 10)",
      box(-5, -5, 3, 3),
      "MULTIPOINT ((21 1), (0 9))",
    ]);
    const expected = [
      [24.1867732448956, 4.07965247986096, 0, 8.06225774829855],
      [15.1327459504216, 0, 2, 3.98014876083996],
      [2, 14, 17, 0],
    ];
    expect(x.distanceMatrix(y)).toEqual(expected.map((row) => row.map((value) => expect.closeTo(value, 11))));
    expect(origin.distanceMatrix()[0]).toEqual([0, null, null]);
  });

  test("neighbours come nearest first, and then by position", () => {
    const joined = origin.nearestJoin(around, { k: 9, distanceColumn: "d" });
    expect(joined.pull("id")).toEqual([2, 3, 0, null, null]);
    expect(joined.pull("d")).toEqual([3, 3, 5, null, null]);
    expect(origin.nearestJoin(around.slice([3, 2]), { how: "inner" }).pull("id")).toEqual([3]);
    expect(origin.nearestJoin(around.slice(0, 0)).pull("id")).toEqual([null, null, null]);
  });

  test("a limit on distance includes its end", () => {
    const joined = origin.nearestJoin(around, { k: 3, maxDistance: 3, how: "right", distanceColumn: "d" });
    expect([joined.pull("id"), joined.pull("d")]).toEqual([
      [2, 3, 0, 1, 4],
      [3, 3, null, null, null],
    ]);
    expect(origin.matches(around, { distance: 3 })).toEqual([[2, 3], [], []]);
    expect(around.spatialFilter(origin, { predicate: "withinDistance", distance: 2.9 }).length).toBe(0);
  });

  test("keepGeometry leaves the other side's geometry as an ordinary column", () => {
    const left = origin.nearestJoin(around, { keepGeometry: true, how: "inner" });
    expect([left.columnNames, left.geometryName]).toEqual([["geometry", "id", "geometry_y"], "geometry"]);
    expect(valuesOf(left, geom().distance(geom("geometry_y")))).toEqual([3]);
    const right = origin.spatialJoin(around, { keepGeometry: true, how: "right", distance: 3 });
    expect([right.columnNames, right.toWkt()[0]]).toEqual([["geometry_x", "id", "geometry"], "POINT (3 0)"]);
  });

  test.each(["F***1****", "T********", "FF*FF****", "FF2******", "**T******"])(
    "the pattern %s agrees with relate on each pair",
    (pattern) => {
      const wkt = [
        box(0, 0, 2, 2),
        box(2, 0, 4, 2),
        box(4, 2, 5, 5),
        "POINT (1 1)",
        null,
        "LINESTRING (0 2, 1 2)",
      ];
      const all = fromWkt(wkt, { backend });
      const fits = new RegExp(pattern.replaceAll("*", ".").replaceAll("T", "[012]"));
      const each = wkt.map((other) => valuesOf(all, geom().relate(other)));
      const expected = wkt.map((_, i) => wkt.flatMap((_, j) => (fits.test(each[j][i] ?? "") ? [j] : [])));
      expect(all.matches(all, { predicate: pattern })).toEqual(expected);
    },
  );
});

describe.each([...ENGINES, "s2"])("on longitude/latitude, on %s", (backend) => {
  const options = { backend, crs: 4326 };

  test.each([
    ["across the antimeridian", "POINT (179.9 0)", "POINT (178 0)", "POINT (-179.9 0)"],
    ["over the pole", "POINT (0 89.9)", "POINT (0 89)", "POINT (180 89.9)"],
    ["where meridians converge", "POINT (0 80)", "POINT (0 79)", "POINT (3 80)"],
    ["to an edge that bulges", "POINT (0 67.8)", "POINT (0 69)", "LINESTRING (-45 60, 45 60)"],
    ["deep in a polygon", "POINT (0 0)", "POINT (0 1)", box(-50, -40, 50, 40)],
  ])("the nearest is found %s", (_, from, ...others) => {
    const [x, y] = [fromWkt([from], options), numbered(others, options)];
    expect(x.nearestJoin(y).pull("id")).toEqual([1]);
    expect(x.matches(y, { distance: 100_000 })).toEqual([[1]]);
  });

  test("ties go by position", () => {
    const [x, y] = [
      fromWkt(["POINT (10 45)"], options),
      numbered(["POINT (11 45)", "POINT (9 45)"], options),
    ];
    expect([y, y.slice([1, 0])].map((each) => x.nearestJoin(each).pull("id")[0])).toEqual([0, 1]);
  });
});

test("mistakes are named", () => {
  const x = numbered(["POINT (0 0)"], { crs: 4326 });
  expectError(() => x.nearestJoin(x, { k: 0 }), "bad-input", /nearestJoin: k must/);
  expectError(() => x.nearestJoin(x, { distanceColumn: "id_x" }), "bad-input", "already a column");
  expectError(() => x.matches(x, { predicate: "withinDistance" }), "bad-input", "distance must be");
  expectError(() => x.matches(x, { predicate: "within", distance: 1 }), "bad-input", "only with");
  expectError(() => x.matches(x, { predicate: "T*F**F**" }), "bad-input", "not a DE-9IM pattern");
  expectError(() => x.nearestJoin(fromWkt(["POINT (0 0)"])), "crs-mismatch", "setCrs");
  const swapped = fromWkt(["POINT (0 0)", "POINT (40 120)"], { crs: 4326 });
  expectError(() => x.nearestJoin(swapped), "bad-input", /row 1 of the other frame.*swapped/);
  const many = x.slice(new Array(8000).fill(0));
  expectError(() => many.distanceMatrix(), "limit", "nearestJoin");
  const unitless = fromWkt(["POINT (0 0)"], { backend: "s2" });
  expectError(() => unitless.nearestJoin(unitless), "unsupported", "setCrs");
});
