// The same frame gives the same answers on every engine. AGREE_RUNS and AGREE_SEED widen the search.
import fc from "fast-check";
import { expect, test } from "vitest";
import { frame, geom, n } from "geoframe";
import { PREDICATES, readWkt } from "geoframe/core";
import "geoframe/jsts";
import "geoframe/turf";
import * as arbitrary from "./support/arbitraries.js";
import { shapeDifference } from "./support/shape-difference.js";

const OTHER_ENGINES = ["geoarrow", "jsts", "turf"];
const SEARCH = { seed: Number(process.env.AGREE_SEED ?? 1), numRuns: Number(process.env.AGREE_RUNS ?? 25) };

const column = (wkts) =>
  fc.array(fc.oneof({ weight: 20, arbitrary: wkts }, fc.constant(null)), { minLength: 1, maxLength: 5 });
const valid = column(arbitrary.geometries);
const any = column(arbitrary.anyGeometries);
const withZ = column(arbitrary.geometries.map(arbitrary.elevated));
const inexact = column(arbitrary.geometries.map(arbitrary.inTenths).filter(arbitrary.isValidWkt));

const frameOf = (backend, wkts) => frame({ geometry: wkts }, { wkt: "geometry", backend });
const computed = (f, expression) => f.mutate({ answer: expression }).pull("answer");

const sameValues = (actual, expected, engine) => expect(actual, engine).toEqual(expected);
const sameNumbers = (actual, expected, engine) =>
  sameValues(
    actual,
    expected.map((value) => (value === null ? null : expect.closeTo(value, 9))),
    engine,
  );
const sameShapesAfter = (tidy) => (actual, expected, engine) => {
  const [ours, theirs] = [actual.toWkt(), expected.toWkt()];
  expect([actual.backend, ours.map((wkt) => wkt === null)]).toEqual([
    engine,
    theirs.map((wkt) => wkt === null),
  ]);
  ours.forEach((wkt, row) => {
    const difference = wkt && shapeDifference(tidy(readWkt(wkt)), tidy(readWkt(theirs[row])));
    expect(difference, `${engine}: ${wkt}, but GEOS: ${theirs[row]}`).toBeNull();
  });
};
const sameShapes = sameShapesAfter((shape) => shape);

/**
 * Where three edges meet at a point that doubles cannot hold, each engine may leave its own crack or
 * pinhole, a rounding error wide. This takes them out of a union's rings.
 */
function withoutSlivers(shape) {
  if ("parts" in shape) return { ...shape, parts: shape.parts.map(withoutSlivers) };
  if (shape.type !== "Polygon" || shape.dimensions !== "XY") return shape;
  const rings = shape.rings.map((flat) => {
    const ring = Array.from({ length: flat.length / 2 - 1 }, (_, i) => [flat[2 * i], flat[2 * i + 1]]);
    const isFlat = ([x, y], i) => {
      const [before, after] = [ring.at(i - 1), ring[(i + 1) % ring.length]];
      return Math.abs((before[0] - x) * (after[1] - y) - (before[1] - y) * (after[0] - x)) < 1e-12;
    };
    for (let i = ring.findIndex(isFlat); i >= 0; i = ring.findIndex(isFlat)) ring.splice(i, 1);
    return Float64Array.from([...ring, ...ring.slice(0, 1)].flat());
  });
  return { ...shape, rings };
}

function agree(title, inputs, run, same) {
  test(title, () => {
    const property = fc.property(...inputs, (...input) => {
      const on = (backend) =>
        run(...input.map((each) => (Array.isArray(each) ? frameOf(backend, each) : each)));
      const expected = on("geos");
      for (const engine of OTHER_ENGINES) same(on(engine), expected, engine);
    });
    fc.assert(property, SEARCH);
  });
}

const tenPredicates = (x, y) =>
  Object.fromEntries(PREDICATES.map((predicate) => [predicate, x.matches(y, { predicate })]));
const union = (f) => f.summarise({ n: n() });
const lengths = fc.constantFrom(0, 0.3, 0.5, 1, 1.3, 2, 5);

agree("the ten predicates", [valid, valid], tenPredicates, sameValues);
agree("the ten predicates, on inexact coordinates", [inexact, inexact], tenPredicates, sameValues);
agree("the ten predicates, valid or not", [any, any], tenPredicates, sameValues);
agree(
  "the ten predicates of invalid polygons",
  [column(arbitrary.anyPolygons), column(fc.oneof(arbitrary.anyLines, arbitrary.anyPolygons))],
  tenPredicates,
  sameValues,
);
agree(
  "points in polygons, valid or not",
  [column(arbitrary.points), column(arbitrary.anyPolygons)],
  tenPredicates,
  sameValues,
);
agree(
  "relate",
  [any, arbitrary.anyGeometries],
  (f, other) => computed(f, geom().relate(frameOf(f.backend, [other]).pull("geometry")[0])),
  sameValues,
);
agree("union", [valid], union, sameShapesAfter(withoutSlivers));
agree("union of polygons", [column(arbitrary.polygons)], union, sameShapesAfter(withoutSlivers));
agree("union with Z", [withZ], union, sameShapes);
agree("simplify", [fc.oneof(valid, withZ), lengths], (f, tolerance) => f.simplify(tolerance), sameShapes);
agree(
  "buffer",
  [
    fc.oneof(valid, withZ),
    fc.oneof(
      lengths,
      lengths.map((length) => -length),
    ),
  ],
  (f, distance) => f.buffer(distance),
  sameShapes,
);
agree("centroid", [fc.oneof(any, withZ)], (f) => f.centroid(), sameShapes);
agree("convex hull", [fc.oneof(any, withZ, inexact)], (f) => f.convexHull(), sameShapes);
agree("concave hull", [valid, fc.constantFrom(0, 0.4, 1)], (f, ratio) => f.concaveHull(ratio), sameShapes);
agree("makeValid", [any], (f) => f.makeValid(), sameShapes);
agree("area", [any], (f) => computed(f, geom().area()), sameNumbers);
agree("length", [any], (f) => computed(f, geom().length()), sameNumbers);
