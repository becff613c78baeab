import { expect, test } from "vitest";
import { combineShapes, readWkt, writeWkt } from "../../../core/geometry/index.js";

const [LINE, TRIANGLE, ARC] = ["(0 0, 1 1)", "((0 0, 1 0, 0 1, 0 0))", "CIRCULARSTRING (0 0, 2 0, 0 0)"];

test.each([
  // The first four answers are those of sf's st_combine.
  [["POINT (1 2)", "MULTIPOINT ((3 4), (1 2))"], "MULTIPOINT ((1 2), (3 4), (1 2))"],
  [[`POLYGON ${TRIANGLE}`], `MULTIPOLYGON (${TRIANGLE})`],
  [
    ["MULTIPOINT ((1 2))", `LINESTRING ${LINE}`],
    `GEOMETRYCOLLECTION (MULTIPOINT ((1 2)), LINESTRING ${LINE})`,
  ],
  [
    ["POINT (1 2)", `GEOMETRYCOLLECTION (POINT (3 4), LINESTRING ${LINE})`],
    `GEOMETRYCOLLECTION (POINT (1 2), POINT (3 4), LINESTRING ${LINE})`,
  ],
  [[`LINESTRING ${LINE}`, "MULTILINESTRING ((2 2, 3 3))"], `MULTILINESTRING (${LINE}, (2 2, 3 3))`],
  [[`MULTILINESTRING (${LINE})`, ARC], `MULTICURVE (${LINE}, ${ARC})`],
  [
    [`MULTIPOLYGON (${TRIANGLE})`, `CURVEPOLYGON (${ARC})`],
    `MULTISURFACE (${TRIANGLE}, CURVEPOLYGON (${ARC}))`,
  ],
  [["POLYGON Z EMPTY", "MULTIPOINT (EMPTY, (1 2))"], "MULTIPOINT ((1 2))"],
  [["POINT (1 2)", "POINT Z (3 4 5)"], "MULTIPOINT Z ((1 2 NaN), (3 4 5))"],
  [["POLYGON EMPTY"], "MULTIPOLYGON EMPTY"],
  [[], "GEOMETRYCOLLECTION EMPTY"],
])("combines %j", (texts, combined) => expect(writeWkt(combineShapes(texts.map(readWkt)))).toBe(combined));

test("takes more parts than a call can have arguments", () => {
  const many = combineShapes(new Array(200_000).fill(readWkt("POINT (1 2)")));
  expect(combineShapes([many, many]).parts.length).toBe(400_000);
});
