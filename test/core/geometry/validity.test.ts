import fc from "fast-check";
import initGeos from "geos-wasm";
import { expect, test } from "vitest";
import {
  invalidReason,
  mapSequences,
  readGeoJSON,
  readWkt,
  writeWkb,
  writeWkt,
} from "../../../core/geometry/index.js";
import { atlasGeometries } from "./shapes.js";

const geos = await initGeos();

/** GEOS's reason without its place, or null. */
function geosReason(shape) {
  const bytes = writeWkb(shape);
  const buffer = geos.Module._malloc(bytes.length);
  geos.Module.HEAPU8.set(bytes, buffer);
  const geometry = geos.GEOSGeomFromWKB_buf(buffer, bytes.length);
  const text = geos.GEOSisValidReason(geometry);
  const reason = typeof text === "string" ? text : geos.Module.UTF8ToString(text);
  geos.GEOSGeom_destroy(geometry);
  geos.Module._free(buffer);
  return reason === "Valid Geometry" ? null : reason.split("[")[0];
}

const ourReason = (shape) => invalidReason(shape)?.split(" at (")[0] ?? null;

/**
 * A shape with several faults may be given any of them. We report an intersection first, whereas GEOS stops
 * looking for one when it finds two rings that touch twice. Whether the shape is valid must always agree.
 */
function agrees(ours, theirs) {
  return ours === theirs || (theirs !== null && ours?.endsWith("Self-intersection") === true);
}

const box = (x, y, width, height = width) => [
  [x, y],
  [x + width, y],
  [x + width, y + height],
  [x, y + height],
  [x, y],
];
const square = (x, y, side) => `(${box(x, y, side).map((vertex) => vertex.join(" "))})`;
const multiPolygon = (coordinates) => readGeoJSON({ type: "MultiPolygon", coordinates });

test.each([
  ["POLYGON ((0 0, 6 6, 6 0, 0 6, 0 0))", "Self-intersection at (3 3)"],
  ["POLYGON Z ((0 0 1, 4 0 1, 2 2 1, 4 4 1, 0 4 1, 2 2 9, 0 0 1))", "Ring Self-intersection at (2 2)"],
  ["POLYGON ((0 0, 1 1, 1 1, 0 0))", "Too few points in geometry component at (0 0)"],
  [
    "GEOMETRYCOLLECTION (POINT EMPTY, MULTILINESTRING ((1 2, 1 2)))",
    "Too few points in geometry component at (1 2)",
  ],
  [`POLYGON (${square(0, 0, 2)}, ${square(5, 5, 1)})`, "Hole lies outside shell at (5 5)"],
  [`POLYGON (${square(0, 0, 9)}, ${square(1, 1, 5)}, ${square(2, 2, 1)})`, "Holes are nested at (2 2)"],
  [`MULTIPOLYGON ((${square(0, 0, 9)}), (${square(1, 1, 5)}))`, "Nested shells at (1 1)"],
  [`POLYGON (${square(0, 0, 4)}, (0 2, 2 1, 4 2, 0 2))`, "Interior is disconnected at (4 2)"],
  [`MULTIPOLYGON ((${square(0, 0, 9)}, ${square(1, 1, 5)}), EMPTY, (${square(2, 2, 1)}))`, null],
  [`GEOMETRYCOLLECTION (POLYGON (${square(0, 0, 2)}), POLYGON (${square(1, 1, 2)}))`, null],
  ["LINESTRING (0 0, 2 2, 2 0, 0 2)", null],
  ["POLYGON EMPTY", null],
])("%s", (wkt, reason) => {
  expect(invalidReason(readWkt(wkt))).toBe(reason);
  expect(ourReason(readWkt(wkt))).toBe(geosReason(readWkt(wkt)));
});

test("finds what the readers would have refused", () => {
  const polygon = (...ring) => ({ type: "Polygon", dimensions: "XY", rings: [Float64Array.from(ring)] });
  expect(invalidReason(polygon(0, 0, 1, 0, 1, 1, 0, 1))).toBe("Ring is not closed at (0 0)");
  expect(invalidReason(polygon(0, 0, NaN, 0, 1, 1, 0, 0))).toBe("Invalid Coordinate at (NaN 0)");
});

test("is exact at any scale, to the last bit", () => {
  const notched = (y) => readWkt(`POLYGON ((0 0, 24 24, 0 48, 0 30, 12 ${y}, 0 1, 0 0))`);
  for (const scale of [1, 2 ** 900, 2 ** -900]) {
    const reasons = [12 + 2 ** -49, 12, 12 - 2 ** -49].map((y) =>
      ourReason(mapSequences(notched(y), (ring) => ring.map((value) => value * scale))),
    );
    expect(reasons).toEqual([null, "Ring Self-intersection", "Self-intersection"]);
  }
});

test("agrees with GEOS on small grids, where rings often touch", () => {
  const upTo = (most, min = 0) => fc.noBias(fc.integer({ min, max: most }));
  const ringWithin = (size, maxLength) =>
    fc
      .tuple(
        upTo(6 - size),
        upTo(6 - size),
        fc.array(fc.tuple(upTo(size), upTo(size)), { minLength: 3, maxLength }),
      )
      .map(([x, y, list]) => [...list, list[0]].map(([dx, dy]) => [x + dx, y + dy]));
  const centred = upTo(2).map((margin) => box(margin, margin, 6 - 2 * margin));
  const small = fc.oneof(ringWithin(1, 3), ringWithin(2, 3), ringWithin(3, 4), centred);
  const ring = fc.tuple(small, fc.boolean()).map(([list, reversed]) => (reversed ? list.toReversed() : list));
  const holed = fc
    .tuple(centred, fc.array(ring, { maxLength: 4 }))
    .map(([shell, holes]) => [shell, ...holes]);
  const plain = fc.oneof(ring, ringWithin(4, 8)).map((shell) => [shell]);
  const shapes = fc
    .oneof(fc.tuple(holed), fc.array(fc.oneof(plain, plain, holed), { minLength: 1, maxLength: 3 }))
    .map(multiPolygon);
  const answers = fc
    .sample(shapes, { seed: 1, numRuns: 10_000 })
    .map((shape) => ({ shape, ours: ourReason(shape), theirs: geosReason(shape) }));
  expect(
    answers.filter(({ ours, theirs }) => !agrees(ours, theirs)).map(({ shape }) => writeWkt(shape)),
  ).toEqual([]);
  expect(answers.filter(({ ours, theirs }) => ours === theirs).length).toBeGreaterThan(9500);
  expect(new Set(answers.map(({ ours }) => ours)).size).toBe(8);
});

test("agrees with GEOS as valid shapes grow, ring by ring", () => {
  const offset = fc.noBias(fc.nat(3));
  const triangle = fc
    .tuple(
      fc.noBias(fc.nat(9)),
      fc.noBias(fc.nat(9)),
      fc.array(fc.tuple(offset, offset), { minLength: 3, maxLength: 3 }),
    )
    .map(([x, y, list]) => [...list, list[0]].map(([dx, dy]) => [x + dx, y + dy]));
  const additions = fc.sample(fc.tuple(triangle, fc.boolean()), { seed: 2, numRuns: 4000 });
  for (let start = 0; start < additions.length; start += 200) {
    let polygons = [[box(0, 0, 9, 12)]];
    for (const [ring, isHole] of additions.slice(start, start + 200)) {
      const grown = isHole ? polygons.with(0, [...polygons[0], ring]) : [...polygons, [ring]];
      const shape = multiPolygon(grown);
      const reason = geosReason(shape);
      expect(agrees(ourReason(shape), reason), writeWkt(shape)).toBe(true);
      if (reason === null) polygons = grown;
    }
  }
});

test("finds the 40 invalid US counties that sf does", () => {
  const counties = atlasGeometries("us-atlas/counties-10m.json", "counties").map(readGeoJSON);
  const valid = counties.map((county) => invalidReason(county) === null);
  expect([valid.length, valid.filter((each) => !each).length]).toEqual([3231, 40]);
  expect(valid).toEqual(counties.map((county) => geosReason(county) === null));
});

test("copes with rings whose boxes all overlap, and with rings that all meet", () => {
  const count = 20_000;
  const slivers = Array.from({ length: count }, (_, i) => [
    [1, 2 * i + 1],
    [count, 2 * (i + count)],
    [1, 2 * i + 2],
    [1, 2 * i + 1],
  ]);
  const fan = Array.from({ length: count }, (_, i) => [
    [
      [0, 0],
      [count, 2 * i],
      [count, 2 * i + 1],
      [0, 0],
    ],
  ]);
  expect(invalidReason(multiPolygon([[box(0, 0, 5 * count), ...slivers]]))).toBeNull();
  expect(invalidReason(multiPolygon(fan))).toBeNull();
});
