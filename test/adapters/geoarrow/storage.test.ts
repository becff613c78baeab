import { inspect } from "node:util";
import fc from "fast-check";
import { readWkt, withDimensions, writeWkt } from "geoframe/core";
import { describe, expect, test } from "vitest";
import { anyGeometries, elevated } from "../../support/arbitraries.js";
import { bytesOf, columnOf, storage, wktsOf } from "./columns.js";

const dimensions = fc.constantFrom("XY", "XYZ", "XYM", "XYZM");
const nested = fc
  .tuple(anyGeometries, anyGeometries)
  .map(([a, b]) => `GEOMETRYCOLLECTION (GEOMETRYCOLLECTION (${a}), ${b})`);
const anything = fc
  .tuple(fc.oneof({ weight: 5, arbitrary: anyGeometries }, nested), dimensions)
  .map(([wkt, kept]) => writeWkt(withDimensions(readWkt(elevated(wkt)), kept, -7)));
const rows = fc.oneof(
  fc.array(fc.option(anything)),
  fc.array(fc.constantFrom("POINT (1 2)", "POINT (3 4)", "POINT EMPTY", null), { maxLength: 20 }),
  fc.array(fc.constantFrom("POINT Z (1 2 3)", "POINT Z (4 5 6)", "POINT Z EMPTY", null)),
);

describe("the layout is GeoArrow's", () => {
  test("polygons are lists of rings of vertices, with a validity bitmap", () => {
    const wkts = [null, "POLYGON ((0 0, 9 0, 0 9, 0 0), (1 1, 2 1, 1 2, 1 1))", "POLYGON EMPTY"];
    expect(columnOf(wkts)).toMatchObject({
      type: "Polygon",
      validity: Uint8Array.of(0b11111110),
      offsets: [Int32Array.of(0, 0, 2, 2), Int32Array.of(0, 4, 8)],
      coordinates: Float64Array.of(0, 0, 9, 0, 0, 9, 0, 0, 1, 1, 2, 1, 1, 2, 1, 1),
    });
  });

  test("mixed kinds are a dense union", () => {
    const wkts = ["POINT (1 2)", "LINESTRING Z (0 0 0, 1 1 1)", "POINT (3 4)", "GEOMETRYCOLLECTION ZM EMPTY"];
    expect(columnOf(wkts)).toMatchObject({
      typeIds: Int8Array.of(1, 12, 1, 37),
      offsets: Int32Array.of(0, 0, 1, 0),
    });
  });

  test("a curve is refused", () => {
    expect(() => columnOf(["CIRCULARSTRING (0 0, 1 1, 2 0)"])).toThrow(/no layout for a CircularString/);
  });
});

test("building, taking and concatenating keep every row exactly", () => {
  const part = fc.tuple(rows, fc.array(fc.array(fc.nat()), { maxLength: 2 }));
  const property = fc.property(fc.array(part, { maxLength: 3 }), (parts) => {
    const expected: (string | null)[] = [];
    const columns = parts.map(([wkts, takes]) => {
      let column = columnOf(wkts);
      expect(wktsOf(column)).toEqual(wkts);
      expect(storage.fromValues(wkts.map((_, row) => storage.get(column, row)))).toEqual(column);
      for (const picks of takes) {
        const taken = picks.map((pick) => (pick % (wkts.length + 1)) - 1);
        column = storage.take(column, Int32Array.from(taken));
        wkts = taken.map((row) => wkts[row] ?? null);
      }
      expected.push(...wkts);
      return column;
    });
    expect(wktsOf(storage.concat([...columns, ...columns]))).toEqual([...expected, ...expected]);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("NaN in either ordinate makes a null point, and the input is left alone", () => {
  const xy = Float64Array.of(1, 2, NaN, NaN, 3, NaN, NaN, 4);
  expect(wktsOf(storage.fromPoints(xy))).toEqual(["POINT (1 2)", null, null, null]);
  expect([...xy]).toEqual([1, 2, NaN, NaN, 3, NaN, NaN, 4]);
});

describe("memory", () => {
  test("a point takes 16 bytes and a bit", () => {
    const column = columnOf(Array.from({ length: 8200 }, (_, i) => (i % 9 ? `POINT (${i} 0)` : null)));
    expect(bytesOf(column)).toBe(8200 * 16.125);
  });

  test("repeats of a large polygon share its coordinates, through concat too", () => {
    const large = columnOf([`POLYGON ((${Array.from({ length: 5000 }, (_, i) => `${i} ${i * i}`)}, 0 0))`]);
    const repeated = storage.take(large, new Int32Array(100_000));
    expect(bytesOf(repeated)).toBe(bytesOf(large) + 400_000);
    expect(bytesOf(storage.concat([repeated, repeated]))).toBe(bytesOf(large) + 800_000);
  });

  test("concatenating single rows copies only those rows", () => {
    const wkts = Array.from({ length: 10_000 }, (_, i) => `LINESTRING (${i} 0, 0 1)`);
    const whole = columnOf(wkts);
    expect(storage.concat(wkts.map((_, row) => storage.take(whole, Int32Array.of(row))))).toEqual(whole);
  });
});

test("a value is frozen, and prints as WKT and as GeoJSON", () => {
  const value = storage.get(columnOf(["POINT Z (1 2 3)"]), 0);
  expect([value.type, Object.isFrozen(value), inspect(value)]).toEqual(["Point", true, "<POINT Z (1 2 3)>"]);
  expect(JSON.stringify(value)).toBe('{"type":"Point","coordinates":[1,2,3]}');
});
