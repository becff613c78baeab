import type { Shape } from "geoframe/core";
import initGeos from "geos-wasm";
import { expect, test, vi } from "vitest";

// The application starts geos-wasm first, with the default handler, which throws.
const library = await initGeos();
const { box, engine, heapBytes, line, value } = await import("./support.js");
const raw = library.Module as unknown as Record<string, (...args: number[]) => number>;

const square = value(box(0, 0, 2, 2));
const wave = (count: number, y = 0) => line(Array.from({ length: count }, (_, i) => [i, y + (i % 2)]));
const coded = (code: string, message: RegExp) =>
  expect.objectContaining({ name: "GeoframeError", code, message: expect.stringMatching(message) });

test("a long synchronous loop leaves the heap flat", () => {
  const long = wave(10_000);
  const unclosed = engine.fromShape({
    type: "GeometryCollection",
    dimensions: "XY",
    parts: [
      long.shape,
      { type: "Polygon", dimensions: "XY", rings: [Float64Array.of(0, 0, 1, 0, 1, 1, 0, 1)] },
    ],
  });
  const round = () => {
    engine.batch(() => engine.distance(long, square));
    engine.makeValid(square);
    engine.unionGeometry([square, square]);
    const prepared = engine.prepare(long);
    prepared.intersects(square);
    prepared.dispose();
    expect(() => engine.area(unclosed)).toThrow(coded("bad-input", /closed/));
  };
  round();
  const before = heapBytes();
  // Leaking one copy of the line a round would take 48 MB.
  for (let i = 0; i < 200; i++) round();
  expect(heapBytes()).toBe(before);
});

test("after 10,000 failing calls the next is right", () => {
  let failures = 0;
  for (let i = 0; i < 10_000; i++) {
    try {
      engine.simplifyGeometry(square, -1);
    } catch (error) {
      if (/Tolerance must be non-negative/.test(String(error))) failures++;
    }
  }
  expect(failures).toBe(10_000);
  expect(engine.area(engine.unionGeometry([square, value(box(1, 1, 3, 3))]))).toBe(7);
});

test("a topology failure is invalid-geometry, with GEOS's message", () => {
  const bowTie = value("POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))");
  expect(() => engine.unionGeometry([bowTie, square])).toThrow(
    coded("invalid-geometry", /TopologyException/),
  );
});

test("a batch builds an operand once, and holds a bounded amount", () => {
  const [long, other] = [wave(50_000), wave(50_000, 5)];
  const before = heapBytes();
  engine.intersects(long, other);
  const built = vi.spyOn(raw, "_GEOSGeom_createLineString_r");
  engine.batch(() => {
    for (let i = 0; i < 20; i++) expect(engine.intersects(long, other)).toBe(false);
    expect(built).toHaveBeenCalledTimes(2);
    // These come to 240 MB in GEOS.
    for (let i = 0; i < 200; i++)
      expect(engine.intersects(long, engine.fromShape({ ...other.shape }))).toBe(false);
    expect(built).toHaveBeenCalledTimes(202);
  });
  built.mockRestore();
  expect(heapBytes() - before).toBeLessThan(64 * 2 ** 20);
});

test("answers are right while the heap grows", () => {
  const before = heapBytes();
  const coordinates = new Float64Array(2 * Math.ceil(before / 32)).map((_, i) => (i % 2 ? 0 : i / 2));
  expect(engine.length(engine.fromShape({ type: "LineString", dimensions: "XY", coordinates }))).toBe(
    coordinates.length / 2 - 1,
  );
  expect(heapBytes()).toBeGreaterThan(before);
});

test("nesting past the limit is refused", () => {
  const nested = (depth: number): Shape =>
    depth === 0 ? square.shape : { type: "GeometryCollection", dimensions: "XY", parts: [nested(depth - 1)] };
  expect(() => engine.area(engine.fromShape(nested(500)))).toThrow(coded("limit", /nest/));
  expect(engine.area(engine.unionGeometry([engine.fromShape(nested(64))]))).toBe(4);
});

test("a full heap is a limit error, after which GEOS still works", () => {
  // The blocks are never written, so they take address space and next to no memory.
  const blocks: number[] = [];
  for (let size = 2 ** 30; size >= 2 ** 20; size /= 2) {
    for (let block = raw._malloc(size); block !== 0; block = raw._malloc(size)) blocks.push(block);
  }
  const many = Array<typeof square>(200).fill(wave(2000));
  expect(() => engine.length(wave(100_000))).toThrow(coded("limit", /2 GiB/));
  expect(() => engine.unionGeometry(many)).toThrow(coded("limit", /2 GiB/));
  for (const block of blocks) raw._free(block);
  expect(engine.length(wave(100_000))).toBeCloseTo(99_999 * Math.SQRT2, 4);
});
