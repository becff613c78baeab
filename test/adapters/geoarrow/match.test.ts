import { createRequire } from "node:module";
import fc from "fast-check";
import {
  forEachSequence,
  isEmptyShape,
  pointShape,
  predicateFromMatrix,
  PREDICATES,
  readGeoJSON,
  readWkt,
  shapeBox,
} from "geoframe/core";
import type { Pairs, Shape } from "geoframe/core";
import type { FeatureCollection } from "geojson";
import { orient2d } from "robust-predicates";
import { feature } from "topojson-client";
import { expect, test } from "vitest";
import { delegatesOf } from "../../../adapters/geoarrow/match/delegates.js";
import { withoutHoles } from "../../../adapters/geoarrow/without-holes.js";
import { geos } from "../../../adapters/geos/backend.js";
import { anyGeometries, anyPolygons, geometries, inTenths } from "../../support/arbitraries.js";
import { columnOf, kernels, shapesOf, storage } from "./columns.js";

const listed = (pairs?: Pairs) => pairs && Array.from(pairs.left, (left, i) => `${left} ${pairs.right[i]}`);
const pointsOf = (xy: number[][]) => storage.fromPoints(Float64Array.from(xy.flat()));
const lattice = (count: number, at: (i: number) => number) =>
  Array.from({ length: count ** 2 }, (_, i) => [at(i % count), at(Math.floor(i / count))]);

function pairsWhere(lefts: number, rights: number, holds: (left: number, right: number) => boolean) {
  const pairs: string[] = [];
  for (let i = 0; i < lefts; i++) for (let j = 0; j < rights; j++) if (holds(i, j)) pairs.push(`${i} ${j}`);
  return pairs;
}

/** The plain test: every edge against a ray to the right. */
function locate(x: number, y: number, area: Shape) {
  let [inside, onEdge] = [false, false];
  forEachSequence(area, (ring) => {
    for (let i = 2; i < ring.length; i += 2) {
      const [ax, ay, bx, by] = [ring[i - 2], ring[i - 1], ring[i], ring[i + 1]];
      if (y < Math.min(ay, by) || y > Math.max(ay, by)) continue;
      const turn = orient2d(ax, ay, bx, by, x, y);
      if (turn === 0 && x >= Math.min(ax, bx) && x <= Math.max(ax, bx)) onEdge = true;
      if (ay > y !== by > y && turn < 0 === by > y) inside = !inside;
    }
  });
  return onEdge ? "touches" : inside ? "within" : null;
}

function expectPlainAnswers(xy: number[][], areas: Shape[]) {
  const [points, column] = [pointsOf(xy), storage.fromShapes(areas.length, (row) => areas[row])];
  const boxes = areas.map((area) => shapeBox(withoutHoles(area)));
  const expected = { within: [] as string[], touches: [] as string[] };
  xy.forEach(([x, y], i) =>
    boxes.forEach((box, j) => {
      if (!box || x < box.xmin || x > box.xmax || y < box.ymin || y > box.ymax) return;
      const location = locate(x, y, areas[j]);
      if (location) expected[location].push(`${i} ${j}`);
    }),
  );
  expect(listed(kernels.match(points, column, "within"))).toEqual(expected.within);
  expect(listed(kernels.match(points, column, "touches"))).toEqual(expected.touches);
  return expected;
}

test("every predicate agrees with GEOS's matrix, with the points on either side", () => {
  const grid = lattice(7, (i) => i).map(([x, y]) => `POINT (${x} ${y})`);
  const points = columnOf([null, ...grid, "POINT EMPTY", "POINT Z (2.5 2 9)", "POINT (1.5 1.5)", grid[24]]);
  const property = fc.property(fc.array(fc.option(geometries), { minLength: 1, maxLength: 3 }), (wkts) => {
    const others = storage.take(columnOf(wkts), Int32Array.of(0, -1, ...wkts.keys()));
    for (const [x, y] of [
      [points, others],
      [others, points],
    ]) {
      const [lefts, rights] = [x, y].map((column) =>
        shapesOf(column).map((shape) => (shape && !isEmptyShape(shape) ? geos.fromShape(shape) : null)),
      );
      const matrices = geos.batch(() => lefts.map((a) => rights.map((b) => a && b && geos.relate(a, b))));
      for (const predicate of PREDICATES.filter((name) => name !== "disjoint")) {
        const found = listed(kernels.match(x, y, predicate));
        const holds = (i: number, j: number) =>
          !!matrices[i][j] && predicateFromMatrix(predicate, matrices[i][j]);
        if (found) expect(found, predicate).toEqual(pairsWhere(x.length, y.length, holds));
        else expect(wkts.join()).toMatch(/COLLECTION/);
      }
    }
  });
  fc.assert(property, { seed: 3, numRuns: 120 });
});

test("invalid polygons follow the even-odd rule, as GEOS's prepared ones do", () => {
  const xy = lattice(13, (i) => i / 2);
  const values = xy.map(([x, y]) => geos.fromShape(pointShape(x, y)));
  const property = fc.property(
    anyPolygons.filter((wkt) => !isEmptyShape(readWkt(wkt))),
    (wkt) => {
      const prepared = geos.prepare(geos.fromShape(readWkt(wkt)));
      // GEOS answers the first call without its index, and by another rule.
      for (const value of values) prepared.intersects(value);
      const expected = pairsWhere(1, xy.length, (_, j) => prepared.intersects(values[j]));
      prepared.dispose?.();
      expect(listed(kernels.match(columnOf([wkt]), pointsOf(xy), "intersects"))).toEqual(expected);
    },
  );
  fc.assert(property, { seed: 4, numRuns: 100 });
});

test("points on edges, and a rounding error off them, get the plain test's answer", () => {
  const exact = lattice(25, (i) => i / 4);
  const tenths = lattice(25, (i) => (i / 4 - 2) / 10);
  const property = fc.property(
    fc.array(anyPolygons, { maxLength: 4 }),
    fc.nat(exact.length),
    (wkts, count) => {
      expectPlainAnswers(
        exact.slice(count),
        wkts.map((wkt) => readWkt(wkt)),
      );
      expectPlainAnswers(
        tenths.slice(0, count),
        wkts.map((wkt) => readWkt(inTenths(wkt))),
      );
    },
  );
  fc.assert(property, { seed: 5, numRuns: 150 });
});

test("points so many that one answers for its neighbours get the answers that they get a few at a time", () => {
  const xy = lattice(81, (i) => i / 8 - 2);
  const property = fc.property(
    fc.array(anyGeometries, { minLength: 1, maxLength: 4 }),
    fc.constantFrom("intersects", "within", "touches"),
    fc.boolean(),
    (wkts, predicate, inexact) => {
      const shapes = columnOf(inexact ? wkts.map(inTenths) : wkts);
      const all = [[NaN, NaN], ...(inexact ? xy.map((point) => point.map((value) => (value - 2) / 10)) : xy)];
      const [first, second] = [all.slice(0, 3300), all.slice(3300)].map((half) =>
        kernels.match(pointsOf(half), shapes, predicate),
      );
      const whole = kernels.match(pointsOf(all), shapes, predicate);
      if (!first || !second) return void expect(whole).toBeUndefined();
      const later = { ...second, left: second.left.map((row) => row + 3300) };
      expect(listed(whole).join()).toBe([...listed(first), ...listed(later)].join());
    },
  );
  fc.assert(property, { seed: 6, numRuns: 150 });
  const square = columnOf(["POLYGON ((0 0, 6 0, 6 6, 0 6, 0 0))"]);
  expect(delegatesOf(pointsOf(xy), square).points.length).toBeLessThan(xy.length / 5);
});

test.each([
  [
    "clusters at every scale",
    (i: number) => [1 + 2 ** -(i % 50) * Math.sin(i), 1 + 2 ** -(i % 47) * Math.cos(i)],
  ],
  ["ever smaller ordinates", (i: number) => [2 ** -(i % 1075), 2]],
  ["one position", () => [1, 1]],
  ["an upright line", (i: number) => [1, i / 1000]],
  ["a level line", (i: number) => [i / 1000, 1]],
])("points in %s get the plain test's answer", (_, at) => {
  const areas = ["POLYGON ((0 0, 2 2, 0 2, 0 0))", "POLYGON ((1 1, 3 0, 0 -1, 1 1))"].map((wkt) =>
    readWkt(wkt),
  );
  const { touches } = expectPlainAnswers(
    Array.from({ length: 3000 }, (_, i) => at(i)),
    areas,
  );
  expect(touches.length).toBeGreaterThan(0);
});

test("the vertices and midpoints of county borders get the plain test's answer", () => {
  const topology = createRequire(import.meta.url)("us-atlas/counties-10m.json");
  const { features } = feature(topology, topology.objects.counties) as unknown as FeatureCollection;
  const counties = features.slice(0, 500).map(({ geometry }) => readGeoJSON(geometry));
  const xy: number[][] = [];
  for (const county of counties) {
    forEachSequence(county, (ring) => {
      for (let i = 2; i < ring.length; i += 4) {
        xy.push([ring[i], ring[i + 1]], [(ring[i - 2] + ring[i]) / 2, (ring[i - 1] + ring[i + 1]) / 2]);
      }
    });
  }
  const { within, touches } = expectPlainAnswers(xy, counties);
  expect(Math.min(within.length, touches.length)).toBeGreaterThan(1000);
});

test("a polygon with a stray line, as makeValid leaves, is answered", () => {
  const repaired = columnOf(["GEOMETRYCOLLECTION (POLYGON ((0 0, 2 0, 2 2, 0 0)), LINESTRING (2 2, 4 2))"]);
  const points = pointsOf([
    [1.5, 1],
    [2, 2],
    [3, 2],
    [4, 2],
    [3, 1],
  ]);
  expect(listed(kernels.match(points, repaired, "within"))).toEqual(["0 0", "2 0"]);
  expect(listed(kernels.match(points, repaired, "touches"))).toEqual(["1 0", "3 0"]);
});

test.each([
  ["no side is points", "LINESTRING (0 0, 1 1)", "POLYGON ((0 0, 2 0, 2 2, 0 0))"],
  ["products would overflow", "POINT (2 1)", "POLYGON ((0 0, 1e200 0, 1e200 1e200, 0 0))"],
  [
    "two members share the border",
    "POINT (1 1)",
    "GEOMETRYCOLLECTION (POLYGON ((0 0, 2 0, 2 2, 0 0)), POLYGON ((0 0, 0 2, 2 2, 0 0)))",
  ],
])("it declines when %s", (_, x, y) => {
  expect(kernels.match(columnOf([x]), columnOf([y]), "within")).toBeUndefined();
});

test("too many pairs are refused", () => {
  const areas = storage.take(columnOf(["POLYGON ((-1 -1, 2 -1, -1 2, -1 -1))"]), new Int32Array(20_000));
  expect(() => kernels.match(storage.fromPoints(new Float64Array(40_000)), areas, "within")).toThrow(
    expect.objectContaining({ code: "limit" }),
  );
});
