// Members are called directly, so nothing is borrowed. GEOS gives the expected values.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createRegistry, frame, n } from "geoframe";
import { isEmptyShape, PREDICATES, readGeoJSON, readWkt, writeGeoJSON } from "geoframe/core";
import { geos } from "geoframe/geos";
import { jsts } from "geoframe/jsts";
import { turf } from "geoframe/turf";
import * as arbitrary from "../support/arbitraries.js";
import { shapeDifference } from "../support/shape-difference.js";

const CASES = 150;

const valueOn = (backend, wkt) => backend.fromShape?.(readWkt(wkt)) ?? writeGeoJSON(readWkt(wkt));
const shapeOn = (backend, value) => backend.toShape?.(value) ?? readGeoJSON(value);
const filled = (wkts) => wkts.filter((wkt) => !isEmptyShape(readWkt(wkt)));

const [points, lines, polygons, valid, any] = [
  arbitrary.points,
  arbitrary.lines,
  arbitrary.polygons,
  arbitrary.geometries,
  arbitrary.anyGeometries,
].map(filled);
const some = (wkts) => fc.array(wkts, { minLength: 1, maxLength: 4 });
const point = points.filter((wkt) => wkt.startsWith("POINT"));
const lengths = fc.constantFrom(0.3, 0.7, 1, 1.3, 2);

const call = (member) => (backend, inputs) =>
  backend[member](...inputs.map((input) => (typeof input === "string" ? valueOn(backend, input) : input)));
const unite = (backend, wkts) => backend.unionGeometry(wkts.map((wkt) => valueOn(backend, wkt)));
const tenPredicates = (backend, pair) => {
  const answers = PREDICATES.map((name) => call(name)(backend, pair));
  return answers.includes(undefined) ? undefined : answers.join();
};
const prepared =
  (names) =>
  (backend, [a, b]) => {
    const ready = backend.prepare(valueOn(backend, a));
    const answers = names.map((name) => ready?.[name](valueOn(backend, b)));
    ready?.dispose?.();
    return answers.includes(undefined) ? undefined : answers.join();
  };

// The last two columns are the least share of the inputs that JSTS and Turf must answer themselves.
const MEMBERS = [
  ["relate", fc.tuple(valid, valid), call("relate"), 0.3, 0.05],
  ["relate of valid polygons", fc.tuple(polygons, polygons), call("relate"), 0.5, null],
  ["predicates", fc.tuple(valid, valid), tenPredicates, 0.4, 0.05],
  ["predicates of points and polygons", fc.tuple(points, polygons), tenPredicates, 1, 1],
  ["prepared predicates", fc.tuple(polygons, valid), prepared(PREDICATES), 0.5, 0.1],
  ["prepared intersects", fc.tuple(polygons, fc.oneof(lines, polygons)), prepared(["intersects"]), 1, null],
  [
    "a point all but on an edge",
    fc.tuple(polygons, point).map((pair) => pair.map(arbitrary.inTenths)),
    prepared(["contains", "covers"]),
    1,
    0.9,
  ],
  ["union", some(valid), unite, 0.4, 0.05],
  ["union of polygons", some(polygons), unite, 0.8, 0.8],
  ["simplify", fc.tuple(valid, lengths), call("simplifyGeometry"), 0.6, 0.4],
  ["simplify with Z", fc.tuple(valid.map(arbitrary.elevated), lengths), call("simplifyGeometry"), 0.6, 0.4],
  ["buffer", fc.tuple(valid, lengths), call("bufferGeometry"), 0.4, null],
  ["centroid", fc.tuple(any), call("centroid"), 0.9, 0.25],
  ["convex hull", fc.tuple(any), call("convexHull"), 1, 0.6],
  ["convex hull with Z", fc.tuple(any.map(arbitrary.elevated)), call("convexHull"), 1, 0],
  ["area", fc.tuple(any), call("area"), 1, null],
  ["length", fc.tuple(any), call("length"), 1, null],
  ["distance", fc.tuple(valid, valid), call("distance"), 1, null],
];

describe.each([
  ["jsts", jsts, 3],
  ["turf", turf, 4],
])("%s", (_name, backend, column) => {
  for (const row of MEMBERS.filter((each) => each[column] !== null)) {
    const [title, inputs, run] = row;
    test(`${title} equals GEOS's, for at least ${row[column] * 100}% of inputs`, () => {
      let answered = 0;
      const agrees = fc.property(inputs, (input) => {
        const answer = run(backend, input);
        if (answer === undefined) return;
        answered++;
        const expected = run(geos, input);
        if (typeof answer === "number") expect(answer).toBeCloseTo(expected, 9);
        else if (typeof answer === "string") expect(answer).toBe(expected);
        else expect(shapeDifference(shapeOn(backend, answer), shapeOn(geos, expected))).toBeNull();
      });
      fc.assert(agrees, { seed: 7, numRuns: CASES });
      expect(answered / CASES).toBeGreaterThanOrEqual(row[column]);
    });
  }
});

describe.each(["jsts", "turf"])("%s with borrowing off", (backend) => {
  const registry = createRegistry({ borrow: false });
  const shapes = (...geometry) => frame({ geometry }, { wkt: "geometry", backend, registry });

  test("places points in overlapping parts by the even-odd rule", () => {
    const squares = shapes("MULTIPOLYGON (((0 0, 4 0, 4 4, 0 4, 0 0)), ((2 2, 6 2, 6 6, 2 6, 2 2)))");
    const sites = shapes("POINT (1 1)", "POINT (3 3)", "POINT (2 3)", "POINT (5 1)");
    expect(squares.matches(sites, { predicate: "contains" })).toEqual([[0]]);
    expect(sites.matches(squares, { predicate: "touches" })).toEqual([[], [], [0], []]);
  });

  test("unites one geometry, and drops a ring's first vertex when simplifying", () => {
    const square = "((0 0, 4 0, 4 4, 0 4, 0 0))";
    expect(shapes(`MULTIPOLYGON (${square})`).summarise({ n: n() }).toWkt()).toEqual([`POLYGON ${square}`]);
    expect(shapes("POLYGON ((2 0.1, 4 0, 5 4, 0 3, 0 0, 2 0.1))").simplify(0.5).toWkt()).toEqual([
      "POLYGON ((4 0, 5 4, 0 3, 0 0, 4 0))",
    ]);
  });

  test("refuses what its library would get wrong", () => {
    const bowTie = shapes("POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))");
    const ramps = shapes(
      "POLYGON Z ((0 0 1, 2 0 2, 0 2 3, 0 0 1))",
      "POLYGON Z ((1 0 1, 3 0 2, 1 2 3, 1 0 1))",
    );
    const unsupported = expect.objectContaining({ code: "unsupported" });
    expect(() => bowTie.matches(bowTie, { predicate: "touches" })).toThrow(unsupported);
    expect(() => ramps.summarise({ n: n() })).toThrow(unsupported);
  });
});
