import fc from "fast-check";
import { frame } from "geoframe";
import { isEmptyShape, mapSequences, predicateFromMatrix, PREDICATES, readWkt } from "geoframe/core";
import type { Shape } from "geoframe/core";
import { expect, test } from "vitest";
import { geoarrow } from "../../../adapters/geoarrow/backend.js";
import { Linework } from "../../../adapters/geoarrow/relate/linework.js";
import { relate } from "../../../adapters/geoarrow/relate/relate.js";
import { geos } from "../../../adapters/geos/backend.js";
import { anyLines, anyPolygons, elevated, inTenths, lines, polygons } from "../../support/arbitraries.js";

const filled = (wkts: fc.Arbitrary<string>) => wkts.filter((wkt) => !isEmptyShape(readWkt(wkt)));
const matrixOf = (a: Shape, b: Shape) => relate(Linework.of(a), Linework.of(b));
const byGeos = (a: Shape, b: Shape) => geos.relate(geos.fromShape(a), geos.fromShape(b));
const ask = (name: string, a: Shape, b: Shape) =>
  geoarrow.prepare(geoarrow.fromShape(a))?.[name](geoarrow.fromShape(b));

/** Cuts each edge in 32, which is exact on a grid, and repeats each vertex. That is enough runs to index. */
const finely = (shape: Shape) =>
  mapSequences(shape, (run) => {
    const cut = [...run.subarray(0, 2)];
    for (let i = 2; i < run.length; i += 2) {
      const at = (share: number) => [0, 1].map((k) => run[i - 2 + k] + share * (run[i + k] - run[i - 2 + k]));
      for (let step = 0; step <= 32; step++) cut.push(...at(step / 32));
    }
    return Float64Array.from(cut);
  });

test("lines and polygons that touch, run together and repeat vertices get GEOS's matrix", () => {
  const valid = filled(fc.oneof(lines, polygons));
  let declined = 0;
  const property = fc.property(valid, valid, (first, second) => {
    const [a, b] = [readWkt(first), readWkt(second)];
    const matrix = matrixOf(a, b);
    if (matrix === undefined) return void declined++;
    expect(matrix).toBe(byGeos(a, b));
    for (const name of PREDICATES) {
      expect(ask(name, a, readWkt(elevated(second))), name).toBe(predicateFromMatrix(name, matrix));
    }
    expect(matrixOf(finely(a), finely(b)) ?? matrix).toBe(matrix);
  });
  fc.assert(property, { seed: 1, numRuns: 700 });
  expect(declined).toBeLessThan(25);
});

test("invalid shapes, and vertices a rounding error off an edge, intersect as they do in GEOS", () => {
  const any = filled(fc.oneof(anyLines, anyPolygons));
  let answered = 0;
  const property = fc.property(any, any, fc.boolean(), (first, second, inexact) => {
    const [a, b] = [first, second].map((wkt) => readWkt(inexact ? inTenths(wkt) : wkt));
    const answer = ask("intersects", a, b);
    if (answer === undefined) return;
    const prepared = geos.prepare(geos.fromShape(a));
    expect(answer).toBe(prepared.intersects(geos.fromShape(b)));
    prepared.dispose?.();
    answered++;
  });
  fc.assert(property, { seed: 2, numRuns: 1000 });
  expect(answered).toBeGreaterThan(700);
});

test("a join with itself, or with a much longer frame, finds the pairs that GEOS does one by one", () => {
  const wkts = fc.sample(filled(fc.oneof(lines, polygons)), { seed: 3, numRuns: 40 });
  const shapes = wkts.map((wkt) => readWkt(wkt));
  const matrices = shapes.map((a) => shapes.map((b) => byGeos(a, b)));
  const all = frame({ wkts }, { wkt: "wkts" });
  const few = all.slice(0, 6);
  for (const predicate of PREDICATES) {
    for (const [x, y] of [
      [all, all],
      [all, few],
      [few, all],
    ]) {
      const expected = matrices
        .slice(0, x.length)
        .map((row) => [...row.keys()].filter((j) => j < y.length && predicateFromMatrix(predicate, row[j])));
      expect(x.matches(y, { predicate }), predicate).toEqual(expected);
    }
  }
});

test.each([
  ["a polygon crosses itself", "POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))"],
  ["a line has no length", "LINESTRING (1 1, 1 1)"],
  ["one is a collection", "GEOMETRYCOLLECTION (LINESTRING (0 1, 1 1))"],
  ["products would overflow", "LINESTRING (0 0, 1e200 1e200)"],
  ["products would vanish", "LINESTRING (0 0, 1e-200 1e-200)"],
  ["a crossing falls on a third vertex", "MULTILINESTRING ((-1 1, 1 1), (0 1, 1 2))"],
])("touches is declined when %s", (_, wkt) => {
  expect(ask("touches", readWkt("POLYGON ((0 0, 3 0, 3 3, 0 3, 0 0))"), readWkt(wkt))).toBeUndefined();
});
