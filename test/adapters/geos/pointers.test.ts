import { fromPointer, withPointer } from "geoframe/geos";
import { expect, test, vi } from "vitest";
import { box, engine, text, value } from "./support.js";

test.each([
  "POINT (0.30000000000000004 1e-300)",
  "POINT EMPTY",
  "POLYGON EMPTY",
  "POINT M (1 2 3)",
  "LINESTRING ZM (1 2 3 4, 5 6 7 8)",
  "POLYGON Z ((0 0 1, 9 0 2, 0 9 3, 0 0 1), (1 1 4, 2 1 5, 1 2 6, 1 1 4))",
  "MULTILINESTRING M ((1 2 3, 4 5 6), (0 0 0, 1 1 1))",
  "GEOMETRYCOLLECTION (POINT EMPTY, MULTIPOINT ((1 2)), GEOMETRYCOLLECTION (LINESTRING (0 0, 1 1)))",
])("%s passes through GEOS unchanged", (wkt) => {
  expect(withPointer(value(wkt), fromPointer)).toEqual(value(wkt));
});

test("a user can call geos-wasm and keep the result", () => {
  const overlap = withPointer(value(box(0, 0, 2, 2)), (a, geos) =>
    withPointer(value(box(1, 1, 3, 3)), (b) => {
      const pointer = geos.GEOSIntersection(a, b);
      const result = fromPointer(pointer);
      geos.GEOSGeom_destroy(pointer);
      return result;
    }),
  );
  expect([engine.isGeometry(overlap), engine.area(overlap)]).toEqual([true, 1]);
});

test("changing the pointer leaves the value alone", () => {
  const backwards = value("LINESTRING (5 5, 0 0)");
  withPointer(backwards, (pointer, geos) => geos.GEOSNormalize(pointer));
  expect(text(backwards)).toBe("LINESTRING (5 5, 0 0)");
});

test("misuse is explained", () => {
  const point = value("POINT (1 2)");
  expect(() => withPointer({} as never, () => 0)).toThrow(/not a GeosGeometry/);
  expect(() => withPointer(point, async () => 0)).toThrow(/synchronous/);
  expect(() => fromPointer(-8)).toThrow(/not an address/);
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  expect(() => withPointer(point, (p, geos) => fromPointer(geos.GEOSSimplify(p, -1)))).toThrow(
    /non-negative/,
  );
  expect(warn).toHaveBeenCalledOnce();
  warn.mockRestore();
});
