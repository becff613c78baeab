import { geom, PREDICATES } from "geoframe";
import { describe, expect, test } from "vitest";
import { box, ENGINES, expectError, fromWkt, valuesOf } from "../../support/frames.js";

describe.each(ENGINES)("%s", (backend) => {
  const named = (entries, options) =>
    fromWkt(
      Object.entries(entries).map(([id, geometry]) => ({ id, geometry })),
      options,
    );
  const sites = named(
    { edge: "POINT (2 1)", none: null, far: "POINT (9 9)", empty: "POINT EMPTY", in: "POINT (1 1)" },
    { backend },
  );
  const zones = named(
    { east: box(2, 0, 4, 2), idle: box(6, 6, 7, 7), west: box(0, 0, 2, 2) },
    { backend: "geos" },
  );
  const pairsOf = (joined) => joined.toRows().map((row) => `${row.id_x} ${row.id_y}`);
  const inner = ["edge east", "edge west", "in west"];
  const left = ["edge east", "edge west", "none null", "far null", "empty null", "in west"];

  test.each([
    ["inner", inner],
    ["left", left],
    ["right", [...inner, "null idle"]],
    ["full", [...left, "null idle"]],
  ])("%s join", (how, expected) => {
    const joined = sites.spatialJoin(zones, { how });
    expect(pairsOf(joined)).toEqual(expected);
    expect([joined.backend, valuesOf(joined, geom().type())[0]]).toEqual([
      backend,
      how === "right" ? "Polygon" : "Point",
    ]);
  });

  test("an empty geometry is disjoint from everything, and a null from nothing", () => {
    expect(sites.matches(zones, { predicate: "disjoint" })).toEqual([[1], [], [0, 1, 2], [0, 1, 2], [0, 1]]);
  });

  test.each(PREDICATES)("%s through the index agrees with a test of each pair", (predicate) => {
    const wkt = [...sites.toWkt(), ...zones.toWkt(), "LINESTRING (1 1, 5 1)", box(1, 1, 3, 3)];
    const all = fromWkt(wkt, { backend });
    const each = wkt.map((other) => valuesOf(all, geom()[predicate](other)));
    const expected = wkt.map((_, i) => wkt.flatMap((_, j) => (each[j][i] ? [j] : [])));
    expect(all.matches(all, { predicate })).toEqual(expected);
    expect(all.slice(4).matches(all, { predicate })).toEqual(expected.slice(4));
  });

  test("spatialFilter keeps each row once", () => {
    expect(sites.spatialFilter(zones).pull("id")).toEqual(["edge", "in"]);
  });

  test("a function can be the predicate, and is checked", () => {
    expect(sites.slice(0, 1).matches(zones, { predicate: () => [[2, 0, 2]] })).toEqual([[0, 2]]);
    expectError(
      () => sites.matches(zones, { predicate: (xs) => xs.map(() => [3]) }),
      "bad-input",
      "positions from 0 to 2",
    );
  });

  test("mistakes are named", () => {
    const [a, b] = [4326, 3857].map((crs) => fromWkt(["POINT (1 1)"], { backend, crs }));
    expectError(() => a.spatialJoin(b), "crs-mismatch", /spatialJoin: .*EPSG:4326.*EPSG:3857.*\n.*transform/);
    expectError(() => a.spatialFilter(sites), "crs-mismatch", "setCrs");
    expectError(() => a.matches(a, { predicate: "intersect" }), "bad-input", 'Did you mean "intersects"?');
    expectError(() => a.spatialJoin(a.dropGeometry()), "bad-input", "the other frame has no active geometry");
  });
});
