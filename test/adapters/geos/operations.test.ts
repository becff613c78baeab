import fc from "fast-check";
import { mapSequences, simpleParts } from "geoframe/core";
import type { Shape } from "geoframe/core";
import { describe, expect, test } from "vitest";
import { box, engine, line, text, value } from "./support.js";

const ell = value("POLYGON ((0 0, 4 0, 4 1, 1 1, 1 4, 0 4, 0 0))");

test("measures, hulls and buffers match their formulas", () => {
  expect([engine.area(ell), engine.length(ell), engine.distance(ell, value("POINT (7 5)"))]).toEqual([
    7, 16, 5,
  ]);
  expect(text(engine.centroid(ell))).toBe(`POINT (${19 / 14} ${19 / 14})`);
  expect(engine.area(engine.convexHull(ell))).toBe(11.5);
  expect([0, 1].map((ratio) => engine.area(engine.concaveHull(ell, ratio)))).toEqual([7, 11.5]);
  expect(engine.area(engine.bufferGeometry(value("POINT (0 0)"), 1))).toBeCloseTo(
    60 * Math.sin(Math.PI / 60),
    12,
  );
  expect(text(engine.bufferGeometry(ell, -5))).toBe("POLYGON EMPTY");
});

test("results keep Z and drop M", () => {
  const measured = value("LINESTRING ZM (0 0 1 5, 1 0.01 2 6, 2 0 3 7)");
  expect(text(engine.simplifyGeometry(measured, 0.1))).toBe("LINESTRING Z (0 0 1, 2 0 3)");
  expect(text(engine.simplifyGeometry(value("LINESTRING M (0 0 5, 2 0 7)"), 0))).toBe(
    "LINESTRING (0 0, 2 0)",
  );
  expect(text(engine.unionGeometry([value("POINT Z (0 0 1)"), value("POINT Z (1 1 2)")]))).toBe(
    "MULTIPOINT Z ((0 0 1), (1 1 2))",
  );
});

test("makeValid repairs a bow tie and leaves a valid shape alone", () => {
  const bowTie = value("POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))");
  expect([engine.invalidReason(bowTie), engine.invalidReason(ell)]).toEqual(["Self-intersection[1 1]", null]);
  expect(engine.area(engine.makeValid(bowTie))).toBe(2);
  expect(engine.makeValid(ell)).toBe(ell);
});

test("a ring or line of too few vertices is invalid, and can be repaired", () => {
  const sliver = engine.fromShape({
    type: "Polygon",
    dimensions: "XY",
    rings: [Float64Array.of(1, 2, 1, 2)],
  });
  for (const geometry of [sliver, line([[1, 2]])]) {
    expect(engine.invalidReason(geometry)).toMatch(/Too few points/);
    expect(text(engine.makeValid(geometry))).toBe("POINT (1 2)");
  }
});

describe("simplifying what is too deep for GEOS's stack", () => {
  const zigzag = (count: number) =>
    line(Array.from({ length: count }, (_, i) => [i, i % 2 ? 1e4 + i : -1e4 - i]));

  test("keeps every corner of a long zigzag", () => {
    const long = zigzag(5000);
    expect(engine.simplifyGeometry(long, 0.1)).toEqual(long);
  });

  test("gives a shape beside the zigzag what GEOS gives it alone", () => {
    const deep = zigzag(500).shape;
    const vertex = fc.tuple(fc.nat(12), fc.nat(12)).map((xy) => xy.join(" "));
    const vertices = fc.array(vertex, { minLength: 3, maxLength: 9 });
    const wkt = fc.oneof(
      vertices.map((v) => `LINESTRING (${v})`),
      vertices.map((v) => `LINESTRING (${v}, ${v[0]})`),
      vertices.map((v) => `MULTILINESTRING ((${v}))`),
      vertices.map((v) => `POLYGON ((${v}, ${v[0]}))`),
      vertices.map((v) => `POLYGON ((-1 -1, 13 -1, 13 13, 6 15, -1 13, -1 -1), (${v}, ${v[0]}))`),
      vertices.map((v) => `MULTIPOLYGON (((${v}, ${v[0]})), ((20 0, 30 0, 30 9, 20 0)))`),
    );
    const property = fc.property(wkt, fc.constantFrom(0, 1, 2.5, 5), (source, tolerance) => {
      const alone = value(source);
      const both = engine.fromShape({
        type: "GeometryCollection",
        dimensions: "XY",
        parts: [deep, alone.shape],
      });
      const { parts } = engine.simplifyGeometry(both, tolerance).shape as Extract<Shape, { parts: unknown }>;
      expect(parts[1] ? text(engine.fromShape(parts[1])) : "POLYGON EMPTY").toBe(
        text(engine.simplifyGeometry(alone, tolerance)).replace(/\w+ EMPTY/, "POLYGON EMPTY"),
      );
    });
    fc.assert(property, { seed: 2, numRuns: 300 });
  });
});

describe("coverageUnion", () => {
  test("dissolves shared borders, whichever way the rings run", () => {
    const union = engine.coverageUnion([box(0, 0, 1, 1), box(2, 0, 1, 1), box(5, 5, 6, 6)].map(value));
    expect([engine.area(union), engine.length(union), simpleParts(union.shape).length]).toEqual([3, 10, 2]);
  });

  test("takes -0 for 0", () => {
    const left = mapSequences(value(box(0, 0, 1, 1)).shape, (ring) => ring.map((x, i) => (i % 2 ? x : -x)));
    expect(engine.length(engine.coverageUnion([engine.fromShape(left), value(box(0, 0, 1, 1))]))).toBe(6);
  });

  test.each([
    ["an overlap", [box(0, 0, 2, 2), box(1, 1, 3, 3)]],
    ["a polygon inside another", [box(0, 0, 9, 9), box(1, 1, 2, 2)]],
    ["a tiny polygon given twice", [box(1, 1, 1e6, 1e6), box(0, 0, 1e-6, 1e-6), box(0, 0, 1e-6, 1e-6)]],
    ["a border with a vertex on one side only", [box(0, 0, 2, 2), box(2, 0, 3, 1)]],
    ["a line", [box(0, 0, 1, 1), "LINESTRING (5 5, 6 6)"]],
  ])("declines %s", (_, shapes) => {
    expect(engine.coverageUnion(shapes.map(value))).toBeUndefined();
  });

  test("declines or equals the full union", () => {
    const tile = fc
      .tuple(fc.nat(3), fc.nat(3), fc.constantFrom(1, 1, 1, 1, 1, 2), fc.nat(2))
      .map(([x, y, size, kind]) =>
        kind === 0
          ? `POLYGON ((${x} ${y}, ${x + size} ${y}, ${x} ${y + size}, ${x} ${y}))`
          : box(x, y, x + size, y + size),
      );
    let accepted = 0;
    const property = fc.property(fc.array(tile, { minLength: 2, maxLength: 9 }), (tiles) => {
      const union = engine.coverageUnion(tiles.map(value));
      if (union === undefined) return;
      accepted++;
      expect(engine.equals(union, engine.unionGeometry(tiles.map(value)))).toBe(true);
    });
    fc.assert(property, { seed: 3, numRuns: 600 });
    expect(accepted).toBeGreaterThan(100);
  });
});
