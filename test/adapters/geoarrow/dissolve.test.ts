import fc from "fast-check";
import { frame } from "geoframe";
import {
  combineShapes,
  invalidReason,
  isEmptyShape,
  planarArea,
  planarLength,
  readWkt,
  writeWkt,
} from "geoframe/core";
import type { Shape } from "geoframe/core";
import { expect, test } from "vitest";
import { geos } from "../../../adapters/geos/backend.js";
import { inTenths, lines, polygons } from "../../support/arbitraries.js";
import { columnOf, kernels, shapesOf, wktsOf } from "./columns.js";

function united(wkts: string[]) {
  const { column, unfinished } = kernels.dissolve(columnOf(wkts), [Int32Array.from(wkts.keys())], "union");
  return unfinished.length > 0 ? null : shapesOf(column)[0];
}
const byGeos = (shapes: Shape[]) => geos.unionGeometry(shapes.map((shape) => geos.fromShape(shape)));
const normal = (shape: Shape) => writeWkt(geos.normalise(geos.fromShape(shape)).shape);

/** A cell of a grid: nothing, a square, or one or both of its triangles, running either way. */
function cell(kind: number, position: number) {
  const [x, y] = [position % 6, Math.floor(position / 6)];
  const [a, b, c, d] = [`${x} ${y}`, `${x + 1} ${y}`, `${x + 1} ${y + 1}`, `${x} ${y + 1}`];
  const rings = [
    [],
    [[a, b, c, d]],
    [[c, c, b, a, d]],
    [[a, a, b, c, a]],
    [[b, a, a, d]],
    [
      [a, b, d],
      [d, c, b],
    ],
  ][kind];
  return rings.map((ring) => `POLYGON ((${[...ring, ring[0]].join(", ")}))`);
}

test("tiles that leave holes, islands and pinches unite to GEOS's vertices", () => {
  const kinds = fc.array(fc.noBias(fc.nat(5)), { minLength: 36, maxLength: 36 });
  const property = fc.property(kinds, fc.boolean(), (cells, inexact) => {
    const wkts = cells.flatMap(cell).map((wkt) => (inexact ? inTenths(wkt) : wkt));
    expect(normal(united(wkts))).toBe(normal(byGeos(wkts.map((wkt) => readWkt(wkt))).shape));
  });
  fc.assert(property, { seed: 1, numRuns: 120 });
});

test("polygons that may overlap, nest or meet between vertices get GEOS's union, or are declined", () => {
  const outcomes = { declined: 0, answered: 0 };
  const property = fc.property(fc.array(polygons, { minLength: 2, maxLength: 3 }), (wkts) => {
    const union = united(wkts);
    outcomes[union ? "answered" : "declined"]++;
    if (union === null) return;
    expect(invalidReason(union)).toBeNull();
    expect(geos.equals(geos.fromShape(union), byGeos(wkts.map((wkt) => readWkt(wkt))))).toBe(true);
  });
  fc.assert(property, { seed: 2, numRuns: 800 });
  expect(Math.min(outcomes.declined, outcomes.answered)).toBeGreaterThan(40);
});

test("tiles with a stray polygon or line among them are finished by GEOS", () => {
  const kinds = fc.array(fc.noBias(fc.nat(5)), { minLength: 36, maxLength: 36 });
  const property = fc.property(kinds, fc.oneof(polygons, lines), (cells, stray) => {
    const wkts = [...cells.flatMap(cell), stray];
    const [wkt] = frame({ wkts }, { wkt: "wkts" }).summarise({}).toWkt();
    const expected = byGeos(wkts.map((text) => readWkt(text))).shape;
    for (const measure of [planarArea, planarLength])
      expect(measure(readWkt(wkt))).toBeCloseTo(measure(expected), 9);
  });
  fc.assert(property, { seed: 4, numRuns: 40 });
});

test.each([
  ["one lies inside another", "POLYGON ((1 1, 2 1, 2 2, 1 1))"],
  ["one is repeated", "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))"],
  ["a border is not shared vertex for vertex", "POLYGON ((4 0, 5 0, 4 2, 4 0))"],
  ["one has Z", "POLYGON Z ((4 0 1, 5 0 1, 4 4 1, 4 0 1))"],
  ["one is a line", "LINESTRING (7 7, 8 8)"],
])("a union is declined when %s", (_, wkt) => {
  expect(united(["POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))", wkt])).toBeNull();
});

test("sets of points unite as in GEOS, and combine as in core", () => {
  const ordinate = fc.constantFrom(-3, 0, 1, 1 + 2 ** -50, 2, 1e9);
  const point = fc.tuple(ordinate, ordinate).map(([x, y]) => `POINT (${x} ${y})`);
  const row = fc.oneof({ weight: 6, arbitrary: point }, fc.constantFrom(null, "POINT EMPTY"));
  const sets = fc.array(
    fc.oneof(fc.array(row, { maxLength: 2 }), fc.array(row, { maxLength: 80, size: "max" })),
  );
  const property = fc.property(sets, (lists) => {
    let next = 0;
    const rows = lists.map((list) => Int32Array.from(list, () => next++));
    const filled = lists.map((list) =>
      shapesOf(columnOf(list)).filter((shape) => shape && !isEmptyShape(shape)),
    );
    const expected = (dissolve: (shapes: Shape[]) => Shape) =>
      filled.map((shapes) => (shapes.length > 0 ? writeWkt(dissolve(shapes)) : null));
    const column = columnOf(lists.flat());
    expect(wktsOf(kernels.dissolve(column, rows, "union").column)).toEqual(
      expected((shapes) => byGeos(shapes).shape),
    );
    expect(wktsOf(kernels.dissolve(column, rows, "combine").column)).toEqual(expected(combineShapes));
  });
  fc.assert(property, { seed: 3, numRuns: 80 });
});
