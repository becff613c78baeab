import { frame, readWkbSrid, readWkt, writeWkb } from "geoframe";
import "geoframe/wkx";
import { expect, test } from "vitest";
import { Geometry } from "wkx";
import { box, fromWkt } from "../support/frames.js";

test("TWKB goes in and comes out", () => {
  // The bytes of a line at precision 0: type 2, no flags, two vertices, then zigzag steps of (1 1) and (4 4).
  const lines = frame([{ at: Geometry.parseTwkb(Buffer.from("02000202020808", "hex")) }]);
  expect([lines.backend, lines.toWkt()]).toEqual(["wkx", ["LINESTRING (1 1, 5 5)"]]);
  expect(Geometry.parseTwkb(lines.centroid().pull("at")[0].toTwkb()).toWkt()).toBe("POINT(3 3)");
});

test.each([
  "POINT ZM (1 2 3 4)",
  "MULTIPOLYGON Z (((0 0 1, 1 0 2, 1 1 3, 0 0 1)))",
  "GEOMETRYCOLLECTION M (MULTIPOINT M ((1 2 3)))",
])("EWKB keeps its SRID and ordinates: %s", (wkt) => {
  const table = frame([{ at: Geometry.parse(Buffer.from(writeWkb(readWkt(wkt), { srid: 4326 }))) }]);
  expect(table.toWkt()).toEqual([wkt]);
  expect(readWkbSrid(table.pull("at")[0].toEwkb())).toBe(4326);
});

test("an empty point is empty to wkx too", () => {
  const values = fromWkt(["POINT EMPTY", "GEOMETRYCOLLECTION (POINT EMPTY)"], { backend: "wkx" }).pull(
    "geometry",
  );
  expect(values.map((value) => value.toWkt())).toEqual(["POINT EMPTY", "GEOMETRYCOLLECTION(POINT EMPTY)"]);
});

test("operations are borrowed", () => {
  const squares = fromWkt([box(0, 0, 2, 2), box(1, 0, 4, 2)], { backend: "wkx" });
  expect(squares.summarise({}).bbox).toEqual({ xmin: 0, ymin: 0, xmax: 4, ymax: 2 });
  expect(squares.matches(squares, { predicate: "overlaps" })).toEqual([[1], [0]]);
});
