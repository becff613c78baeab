import fc from "fast-check";
import { expect, test } from "vitest";
import wkx from "wkx";
import { readWkb, readWkbSrid, readWkt, writeWkb, writeWkt } from "../../../core/geometry/index.js";
import { expectRefusal, wellFormedShapes } from "./shapes.js";

const hex = (bytes) => Buffer.from(bytes).toString("hex");
const bytesOf = (text) => Buffer.from(text.replaceAll(" ", ""), "hex");
const [ZERO, ONE, TWO, THREE, NAN, INFINITY] = ["0000", "f03f", "0040", "0840", "f87f", "f07f"].map((end) =>
  end.padStart(16, "0"),
);

// The bytes are GDAL's.
test.each([
  ["POINT M (1 2 3)", `01 d1070000 ${ONE}${TWO}${THREE}`],
  [
    "CIRCULARSTRING Z (0 0 1, 1 1 2, 2 0 3)",
    `01 f0030000 03000000 ${ZERO}${ZERO}${ONE} ${ONE}${ONE}${TWO} ${TWO}${ZERO}${THREE}`,
  ],
  [
    "COMPOUNDCURVE (CIRCULARSTRING (0 0, 1 1, 2 0), (2 0, 3 0))",
    `01 09000000 02000000 01 08000000 03000000 ${ZERO}${ZERO}${ONE}${ONE}${TWO}${ZERO} 01 02000000 02000000 ${TWO}${ZERO}${THREE}${ZERO}`,
  ],
  [
    "CURVEPOLYGON (CIRCULARSTRING (0 0, 2 0, 0 0))",
    `01 0a000000 01000000 01 08000000 03000000 ${ZERO}${ZERO}${TWO}${ZERO}${ZERO}${ZERO}`,
  ],
  [
    "MULTICURVE ((0 0, 1 1), CIRCULARSTRING EMPTY)",
    `01 0b000000 02000000 01 02000000 02000000 ${ZERO}${ZERO}${ONE}${ONE} 01 08000000 00000000`,
  ],
  ["MULTISURFACE M (CURVEPOLYGON M EMPTY)", "01 dc070000 01000000 01 da070000 00000000"],
  ["GEOMETRYCOLLECTION (POINT EMPTY)", `01 07000000 01000000 01 01000000 ${NAN}${NAN}`],
])("%s has GDAL's bytes", (wkt, bytes) => {
  expect(writeWkt(readWkb(bytesOf(bytes)))).toBe(wkt);
  expect(hex(writeWkb(readWkt(wkt)))).toBe(hex(bytesOf(bytes)));
});

test("every shape survives each dialect and byte order", () => {
  const layouts = fc.constantFrom({}, { dialect: "extended" }, { srid: 4326 }, { srid: -1 });
  fc.assert(
    fc.property(wellFormedShapes(), layouts, fc.constantFrom("little", "big"), (shape, layout, byteOrder) => {
      const bytes = writeWkb(shape, { ...layout, byteOrder });
      expect([readWkb(bytes), readWkbSrid(bytes), bytes[0]]).toEqual([
        shape,
        layout.srid ?? null,
        byteOrder === "big" ? 0 : 1,
      ]);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("wkx reads and writes the same bytes", () => {
  fc.assert(
    fc.property(wellFormedShapes({ curves: false, gaps: false }), (shape) => {
      const iso = hex(writeWkb(shape));
      const theirs = wkx.Geometry.parse(Buffer.from(writeWkb(shape, { byteOrder: "big" })));
      expect(hex(theirs.toWkb())).toBe(iso);
      if ("parts" in shape) return;
      theirs.srid = 3857;
      expect(hex(writeWkb(shape, { srid: 3857 }))).toBe(hex(theirs.toEwkb()));
    }),
    { seed: 2, numRuns: 300 },
  );
});

test("parts may differ in byte order and dimensions", () => {
  const parts = [
    writeWkb(readWkt("POINT (1 2)"), { byteOrder: "big" }),
    writeWkb(readWkt("POINT Z (3 4 5)")),
  ];
  expect(writeWkt(readWkb(Buffer.concat([bytesOf("01 04000000 02000000"), ...parts])))).toBe(
    "MULTIPOINT Z ((1 2 NaN), (3 4 5))",
  );
});

test("a polygon of one empty ring is the empty polygon", () => {
  expect(readWkb(bytesOf("01 03000000 01000000 00000000"))).toEqual(readWkt("POLYGON EMPTY"));
});

test("results share no memory, whatever their size", () => {
  const lines = [2, 2, 1000, 1000].map((count, k) => ({
    type: "LineString",
    dimensions: "XY",
    coordinates: new Float64Array(2 * count).fill(k),
  }));
  const written = lines.map((line) => writeWkb(line));
  const read = written.map((bytes) => readWkb(bytes));
  for (const bytes of written) bytes.fill(0);
  expect(read).toEqual(lines);
});

test.each([
  ["", "offset 0: the data ends early"],
  ["30 31", "offset 0: the byte order must be 0 or 1, not 48"],
  ["01 11000000", "offset 1: type code 17 is not known"],
  ["01 a10f0000", "offset 1: type code 4001 is not known"],
  [`01 01000000 ${ONE}`, "offset 5: the data ends early"],
  [`01 01000000 ${ONE}${ONE} 00`, "offset 21: the geometry ends here"],
  [`01 01000000 ${ONE}${NAN}`, "offset 13: y is NaN"],
  [`01 e9030000 ${ONE}${ONE}${INFINITY}`, "offset 21: a Z or M value is Infinity"],
  ["01 02000000 ffffffff", "offset 5: 4294967295 vertices cannot fit"],
  ["01 03000000 ffffffff", "4294967295 rings cannot fit"],
  ["01 07000000 ffffffff", "4294967295 parts cannot fit"],
  [`01 02000000 01000000 ${ONE}${ONE}`, "offset 5: a LineString cannot have just one vertex"],
  [`01 03000000 01000000 04000000 ${ZERO.repeat(7)}${ONE}`, "offset 9: a ring is not closed"],
  [`01 03000000 01000000 03000000 ${ZERO.repeat(6)}`, "offset 9: a ring needs at least 4 vertices"],
  ["01 04000000 01000000 01 02000000 00000000", "offset 9: a MultiPoint cannot hold a LineString"],
])("refuses %s", (bytes, message) => expectRefusal(() => readWkb(bytesOf(bytes)), message));

test("collections nest 64 deep and no more", () => {
  const nested = (depth) => bytesOf(`${"01 07000000 01000000".repeat(depth)} 01 01000000 ${ONE}${ONE}`);
  expect(hex(writeWkb(readWkb(nested(64))))).toBe(hex(nested(64)));
  for (const depth of [65, 50_000]) expectRefusal(() => readWkb(nested(depth)), "more than 64 deep", "limit");
});

test("refuses wrong arguments", () => {
  const point = readWkt("POINT (1 2)");
  expectRefusal(() => readWkb("0101"), "must be a Uint8Array");
  expectRefusal(() => writeWkb(point, { srid: 1.5 }), "32-bit integer");
  expectRefusal(() => writeWkb(point, { srid: 4326, dialect: "iso" }), "cannot hold an SRID");
  expectRefusal(() => writeWkb(point, { byteorder: "big" }), `Did you mean "byteOrder"`);
});
