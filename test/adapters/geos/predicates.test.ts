import fc from "fast-check";
import { converse, predicateFromMatrix, PREDICATES } from "geoframe/core";
import { expect, test } from "vitest";
import { box, engine, value } from "./support.js";

const ordinate = fc.integer({ min: 0, max: 4 });
const vertex = fc.tuple(ordinate, ordinate).map((xy) => xy.join(" "));
const point = vertex.map((v) => `(${v})`);
const path = fc.array(vertex, { minLength: 2, maxLength: 4 }).map((vertices) => `(${vertices})`);
const triangle = fc.tuple(vertex, vertex, vertex).map(([a, b, c]) => `((${a}, ${b}, ${c}, ${a}))`);
const simple = fc.oneof(
  ...Object.entries({ POINT: point, LINESTRING: path, POLYGON: triangle }).flatMap(([type, body]) => [
    body.map((one) => `${type} ${one}`),
    fc.tuple(body, body).map((two) => `MULTI${type} (${two})`),
  ]),
);
const part = fc.oneof(simple, simple, fc.constantFrom("POINT EMPTY", "LINESTRING EMPTY", "POLYGON EMPTY"));
const wkt = fc
  .oneof(
    simple,
    simple,
    fc.tuple(simple, part).map((parts) => `GEOMETRYCOLLECTION (${parts})`),
  )
  .filter((text) => engine.invalidReason(value(text)) === null);

test("plain, prepared, converse and matrix answers agree on shapes that often touch", () => {
  const property = fc.property(wkt, fc.array(wkt, { minLength: 8, maxLength: 8 }), (first, others) =>
    engine.batch(() => {
      const a = value(first);
      const prepared = engine.prepare(a);
      for (const b of others.map(value)) {
        const expected = PREDICATES.map((name) => predicateFromMatrix(name, engine.relate(a, b)));
        expect(PREDICATES.map((name) => engine[name](a, b))).toEqual(expected);
        expect(PREDICATES.map((name) => engine[converse(name)](b, a))).toEqual(expected);
        expect(PREDICATES.map((name) => prepared[name](b))).toEqual(expected);
      }
      prepared.dispose();
    }),
  );
  fc.assert(property, { seed: 1, numRuns: 200 });
});

// The matrices are those of GEOS 3.11.
test.each([
  [box(0, 0, 2, 2), box(1, 1, 3, 3), "212101212"],
  [box(0, 0, 2, 2), "POINT Z (2 1 7)", "FF20F1FF2"],
  ["LINESTRING (7 7, 8 9)", "MULTILINESTRING ((1 1, 2 1), (2 1, 3 1), (0 1, 1 1))", "FF1FF0102"],
  ["MULTILINESTRING ((1 1, 2 1), (2 1, 3 1), (0 1, 1 1))", "LINESTRING (7 7, 8 9)", "FF1FF0102"],
  ["MULTILINESTRING ((1 1, 2 1), (2 1, 2 2, 1 1))", "LINESTRING (7 7, 8 9)", "FF1FFF102"],
])("%s relates to %s as %s", (a, b, matrix) => {
  expect(engine.relate(value(a), value(b))).toBe(matrix);
});

test("an empty part does not change an answer", () => {
  const prepared = engine.prepare(value(box(0, 0, 2, 2)));
  const onEdge = value("GEOMETRYCOLLECTION (POINT (1 0), POLYGON EMPTY)");
  expect([prepared.contains(onEdge), prepared.touches(onEdge)]).toEqual([false, true]);
  prepared.dispose();
  expect(engine.equals(onEdge, value("POINT (1 0)"))).toBe(true);
});

test("a point does not equal a line of no length", () => {
  expect(engine.equals(value("POINT (3 4)"), value("LINESTRING (3 4, 3 4)"))).toBe(false);
});

test("the join of points gives the pairs that the plain predicates do, in order", () => {
  const column = (item: fc.Arbitrary<string>) =>
    fc
      .array(fc.oneof(item, item, item, fc.constantFrom(null, "POINT EMPTY")), { maxLength: 8 })
      .map((texts) => texts.map((text) => (text === null ? null : value(text))));
  const names = ["intersects", "contains", "covers", "touches"] as const;
  const property = fc.property(column(point.map((p) => `POINT ${p}`)), column(wkt), (points, others) => {
    const shapes = [...others, value(box(1, 1, 3, 3))];
    for (const name of names) {
      for (const [x, y, predicate] of [
        [shapes, points, name],
        [points, shapes, converse(name)],
      ] as const) {
        const { left, right } = engine.kernels.match(x, y, predicate);
        expect(Array.from(left, (i, k) => [i, right[k]])).toEqual(
          x.flatMap((a, i) => y.flatMap((b, j) => (a && b && engine[predicate](a, b) ? [[i, j]] : []))),
        );
      }
    }
  });
  fc.assert(property, { seed: 4, numRuns: 60 });
});
