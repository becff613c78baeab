import { readFileSync } from "node:fs";
import { capabilities, createRegistry, fromGeoJSON, geom, n } from "geoframe";
import { s2 } from "s2js";
import { feature } from "topojson-client";
import { describe, expect, test } from "vitest";
import { areasOf, BOW_TIE, box, expectError, fromWkt, valuesOf } from "../../support/frames.js";
import { onSphere } from "./support.js";

const united = (table) => table.summarise({ count: n() });
const verticesOf = (wkt) => [...new Set(wkt.match(/[-\d.e]+( [-\d.e]+)+/g))].sort();

describe("shared borders", () => {
  const neighbours = onSphere([box(0.1, 0.1, 2.3, 2.7), box(2.3, 1.3, 3.9, 3.1)]);

  test("touch, though neither has the other's vertices", () => {
    expect(neighbours.matches(neighbours, { predicate: "touches" })).toEqual([[1], [0]]);
  });

  test("dissolve into one ring of exactly the vertices given", () => {
    const [wkt] = united(neighbours).toWkt();
    expect(wkt).toMatch(/^POLYGON \(\([^(]*$/);
    expect(verticesOf(wkt)).toEqual(verticesOf(neighbours.toWkt().join()));
  });

  test("keep Z", () => {
    const [wkt] = united(
      onSphere(["POLYGON Z ((0 0 1, 1 0 2, 0 1 3, 0 0 1))", "POLYGON Z ((1 1 4, 1 0 2, 0 1 3, 1 1 4))"]),
    ).toWkt();
    expect(verticesOf(wkt)).toEqual(["0 0 1", "0 1 3", "1 0 2", "1 1 4"]);
  });

  test("a meridian crosses the equator at whole degrees", () => {
    const equator = onSphere(["LINESTRING (-20 0, 50 0)"]);
    const crossed = onSphere(["LINESTRING (7 -3, 7 40)"]).mutate({ geometry: geom().intersection(equator) });
    expect(crossed.toWkt()).toEqual(["POINT (7 0)"]);
  });
});

test("one place has many names", () => {
  const places = onSphere(["POINT (180 5)", "POINT (-180 5)", "POINT (350 1)", "POINT (-10 1)"]);
  expect(places.matches(places, { predicate: "equals" })).toEqual([
    [0, 1],
    [0, 1],
    [2, 3],
    [2, 3],
  ]);
  expect(onSphere(["POINT (12 90)"]).matches(onSphere(["POINT (-99 90)"]))).toEqual([[0]]);
});

describe("data cut for a flat map", () => {
  const cut = onSphere([
    "MULTIPOLYGON (((170 0, 180 0, 180 9, 170 0)), ((-180 0, -170 0, -180 9, -180 0)))",
    "POLYGON ((-180 -90, -180 -80, -180 -70, -60 -70, 60 -70, 180 -70, 180 -90, 0 -90, -180 -90))",
  ]);
  const uncut = onSphere([
    "POLYGON ((170 0, -170 0, 180 9, 170 0))",
    "POLYGON ((180 -70, -60 -70, 60 -70, 180 -70))",
  ]);

  test("is valid, and equal to the uncut shape", () => {
    expect(valuesOf(cut, geom().isValid())).toEqual([true, true]);
    expect(valuesOf(cut, geom().equals(uncut))).toEqual([true, true]);
    expect(areasOf(cut)).toEqual(areasOf(uncut).map((area) => expect.closeTo(area, -1)));
  });

  test("has no border along the cut", () => {
    const places = onSphere(["POINT (180 4)", "POINT (180 -85)", "POINT (0 -90)"]);
    expect(places.matches(cut, { predicate: "within" })).toEqual([[0], [1], [1]]);
  });
});

describe("the countries of the world", () => {
  const path = new URL("../../../node_modules/world-atlas/countries-110m.json", import.meta.url);
  const topology = JSON.parse(readFileSync(path, "utf8"));
  const world = fromGeoJSON(feature(topology, topology.objects.countries), { backend: "s2", crs: 4326 });
  const repaired = world.makeValid();

  test("have the neighbours that R's s2 finds", () => {
    expect(repaired.matches(repaired).flat()).toHaveLength(807);
    expect(repaired.matches(repaired, { predicate: "touches" }).flat()).toHaveLength(620);
  });

  test("unite, though no hemisphere holds them", () => {
    const land = united(repaired);
    const total = areasOf(repaired).reduce((sum, area) => sum + area);
    expect(valuesOf(land, geom().isValid())).toEqual([true]);
    // A few of these coarse outlines overlap a little.
    expect(areasOf(land)[0] / total).toBeCloseTo(1, 6);
  });

  test("stay valid when simplified", () => {
    expect(valuesOf(repaired.simplify(1), geom().isValid())).not.toContain(false);
  });
});

test("a buffer is right over the antimeridian and the poles", () => {
  const places = onSphere(["POINT (179.9 10)", "POINT (20 89.9)", "POINT (0 -90)"]);
  const discs = places.buffer(100_000);
  expect(valuesOf(discs, geom().length().div(2e5))).toEqual(Array(3).fill(expect.closeTo(Math.PI, 2)));
  expectError(() => places.slice(2, 3).buffer(12_000_000), "unsupported", /over half of the sphere/);
  expect(valuesOf(discs, geom().isValid())).toEqual([true, true, true]);
  expect(places.matches(discs, { predicate: "within" })).toEqual([[0], [1], [2]]);
  expect(areasOf(discs).map((area) => area / (Math.PI * 1e10))).toEqual(Array(3).fill(expect.closeTo(1, 2)));
});

test("overlay and clip cut along great circles", () => {
  const [a, b] = [onSphere([box(170, -10, -170, 0)]), onSphere([box(175, 0, -160, -5)])];
  const shared = a.mutate({ geometry: geom().intersection(b) });
  for (const cut of [a.overlay(b, { how: "intersection" }), a.clip(b)])
    expect(valuesOf(cut, geom().equals(shared))).toEqual([true]);
  expect(shared.toWkt()[0]).toContain("175 -5");
});

test("simplify measures from the great circle, in degrees of arc", () => {
  // The great circle between the ends passes (0 60), as tan 60° · cos 60° = tan 40.893°.
  const lines = onSphere([0, 60].map((y) => `LINESTRING (-60 40.893, 0 ${y || 40.893}, 60 40.893)`));
  const counts = (tolerance) =>
    lines
      .simplify(tolerance)
      .toWkt()
      .map((wkt) => verticesOf(wkt).length);
  expect([counts(0.01), counts(19), counts(19.2)]).toEqual([
    [3, 2],
    [3, 2],
    [2, 2],
  ]);
});

test("the hull of points on one great circle is a line", () => {
  const [hull] = onSphere(["MULTIPOINT (7 1, 7 2, 7 9, 7 3, 7 4)"]).convexHull().toWkt();
  expect([hull.split(" ")[0], verticesOf(hull)]).toEqual(["LINESTRING", ["7 1", "7 9"]]);
});

test("validity is judged with great circles, and its place is in degrees", () => {
  // The lower edge bulges over the notch, which it clears in the plane.
  const notched = "POLYGON ((-60 40, 60 40, 60 70, 0 45, -60 70, -60 40))";
  expect(valuesOf(fromWkt([notched]), geom().isValid())).toEqual([true]);
  expectError(() => united(onSphere([notched])), "invalid-geometry", /row 0.*Self-intersection/);
  expect(valuesOf(onSphere([BOW_TIE]), geom().invalidReason())[0]).toMatch(/at \(1 1\.000\d+\)$/);
  expect(valuesOf(onSphere([notched, BOW_TIE]).makeValid(), geom().isValid())).toEqual([true, true]);
});

test("nulls and empties match nothing", () => {
  const rows = onSphere([null, "POLYGON EMPTY", "GEOMETRYCOLLECTION (POINT EMPTY, POINT (1 2))"]);
  expect(rows.matches(rows, { predicate: "covers" })).toEqual([[], [], [2]]);
  expect(rows.centroid().toWkt()).toEqual([null, "POINT EMPTY", "POINT (1 2)"]);
});

test("values give s2js's own objects", () => {
  const wkt = `GEOMETRYCOLLECTION (POINT (1 2), LINESTRING (0 0, 1 1), ${box(1, 0, 0, 1)})`;
  const [point, line, polygon] = onSphere([wkt]).pull("geometry")[0].toRegions();
  expect([point.constructor, line.constructor]).toEqual([s2.Point, s2.Polyline]);
  expect(polygon.containsPoint(s2.Point.fromLatLng(s2.LatLng.fromDegrees(0.5, 0.5)))).toBe(true);
});

describe("refuses", () => {
  const square = [box(0, 0, 1, 1)];

  test("a projected CRS", () => {
    expectError(() => onSphere(square, { crs: 3857 }), "unsupported", /is projected/);
    expectError(() => fromWkt(square, { crs: 3857 }).withBackend("s2"), "unsupported", /is projected/);
  });

  test("angles that are not degrees", () => {
    const crs =
      'GEOGCS["in grads",DATUM["d",SPHEROID["s",6378137,298.257]],PRIMEM["Greenwich",0],UNIT["grad",0.015707963267949]]';
    expectError(() => onSphere(square, { crs }), "unsupported", /is in grads/);
  });

  test("to measure with no CRS, though it still relates", () => {
    const bare = fromWkt(square, { backend: "s2" });
    expect(bare.matches(bare)).toEqual([[0]]);
    for (const measure of [geom().area(), geom().length(), geom().distance(bare), geom().buffer(1)])
      expectError(() => valuesOf(bare, measure), "unsupported", /no CRS.*setCrs/);
  });

  test("what is not on the sphere", () => {
    expectError(() => onSphere(["POINT (45 120)"]).centroid(), "bad-input", /row 0.*swapped/);
    expectError(() => onSphere(["LINESTRING (0 0, 180 0)"]).centroid(), "invalid-geometry", /antipodes/);
    expect(valuesOf(onSphere([box(-180, -90, 180, 90)]), geom().invalidReason())).toEqual([
      "Edge between antipodes at (180 -90)",
    ]);
  });

  test("what has no answer as a polygon", () => {
    const belt = onSphere([0, 120, 240].map((x) => box(x, -5, x + 120, 5)));
    expectError(() => united(belt), "unsupported", /over half of the sphere/);
    const spread = onSphere(["MULTIPOINT (0 -30, 120 -30, -120 -30, 0 90)"]);
    expectError(() => spread.convexHull(), "unsupported", /no hemisphere/);
  });

  test("a planar answer", () => {
    expect(capabilities("s2").concaveHull).toBe("missing");
    expectError(() => onSphere(square).concaveHull(0.5), "unsupported", /great circles/);
  });

  test("to borrow where borrowing is off", () => {
    const alone = onSphere(square, { registry: createRegistry({ borrow: false }) });
    expect(alone.matches(alone)).toEqual([[0]]);
    expectError(() => alone.convexHull(), "unsupported", /geoframe\/geos/);
  });
});
