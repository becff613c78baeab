// Calls that a user of dplyr or of arrays might guess. Each does what it says, or is refused.
import * as G from "geoframe";
import { between, col, desc, frame, lag, n, startsWith, sum } from "geoframe";
import { expect, test } from "vitest";
import { expectError, fromWkt, valuesOf } from "../../support/frames.js";

const pots = frame({ kind: ["a", "b", "a"], x1: [3, 1, 2], x2: [1, 2, 3] });

test.each([
  ["n", () => n("x1")],
  ["max", () => G.max("x1", "x2")],
  ["nDistinct", () => G.nDistinct("x1", "x2")],
  ["first", () => G.first("x1", { orderBy: "x2" })],
  ["rowNumber", () => G.rowNumber("x1")],
  ["lag", () => lag("x1", 1, 0)],
  ["rank", () => G.rank("x1", "x2")],
  ["cumSum", () => G.cumSum("x1", "x2")],
  ["desc", () => desc("x1", "x2")],
  ["ifElse", () => G.ifElse(true, 1, 0, -1)],
  ["add", () => col("x1").add(1, "day")],
  ["eq", () => col("x1").eq(1, 2)],
  ["startsWith", () => startsWith("x", "k")],
  ["groupKeys", () => pots.groupKeys("kind")],
  ["describe", () => pots.describe("x1")],
  ["renameWith", () => pots.renameWith(String, "x1", "x2")],
  ["pull", () => pots.pull("x1", "x2")],
  ["bindCols", () => G.bindCols([pots], pots)],
])("%s refuses an argument that it would ignore", (name, call) => {
  expectError(call, "bad-input", new RegExp(`^${name} takes .*, and was given`));
});

test("a function of one key can still be mapped over names", () => {
  expect(pots.arrange(["kind", "x2"].map(desc)).pull("x2")).toEqual([2, 3, 1]);
});

test("and and or take several conditions, and between is a function too", () => {
  expect(valuesOf(pots, col("x1").gt(0).and(col("x1").gt(1), col("x2").gt(1)))).toEqual([false, false, true]);
  expect(valuesOf(pots, col("x1").lt(0).or(false, col("x2").eq(2)))).toEqual([false, true, false]);
  expect(valuesOf(pots, between("x1", 2, 3))).toEqual([true, false, true]);
  expectError(() => col("x1").between([2, 3]), "bad-input", "two arguments");
});

test("summaries and windows take a closure", () => {
  const product = (row) => row.x1 * row.x2;
  expect(pots.summarise({ all: sum(product) }, { by: "kind" }).pull("all")).toEqual([9, 2]);
  expect(valuesOf(pots, lag(product))).toEqual([null, 3, 2]);
});

test("a comparator is no sort key, though a closure may use its position", () => {
  expectError(() => pots.arrange((a, b) => b.x1 - a.x1), "bad-input", "compares two rows");
  expectError(() => pots.sliceMin((a, b) => a.kind.localeCompare(b.kind)), "bad-input", "compares two rows");
  expect(pots.arrange((_row, position) => -position).pull("x2")).toEqual([3, 2, 1]);
});

test("a summary's closure that takes its group for a row is told so", () => {
  expectError(() => pots.summarise({ a: (row) => row.x1 * 2 }), "bad-input", 'pull("x1")');
  expect(pots.summarise({ a: (rows) => rows.pull("x1")[9] }).pull("a")).toEqual([null]);
});

test("selectors sort, and need text", () => {
  expect(pots.arrange(G.endsWith("1")).pull("x1")).toEqual([1, 2, 3]);
  expectError(() => startsWith(["x", "k"]), "bad-input", "must be text");
  expectError(() => pots.groupBy((row) => row.kind), "bad-input", "{ name: … }");
});

test("options are not taken for computed keys, nor the reverse", () => {
  expect(pots.groupBy({ weight: col("x1").gt(1) }).groupNames).toEqual(["weight"]);
  expectError(() => pots.count("kind", { weightBy: col("x1") }), "bad-input", 'Did you mean "weight"?');
  expectError(() => pots.count("kind", { wt: col("x1") }), "bad-input", 'no option "wt"');
  expectError(() => pots.groupBy({ big: col("x1").gt(1), add: true }), "bad-input", '"add" is a constant');
});

test("an option's short name leads to its whole one", () => {
  expectError(() => pots.separate("kind", ["a"], { sep: "-" }), "bad-input", 'Did you mean "separator"?');
});

test("namesPrefix may be a pattern, which counts only at the start", () => {
  const names = (namesPrefix) => pots.sliceHead().pivotLonger(["x1", "x2"], { namesPrefix }).pull("name");
  expect([names(/[a-z]+/g), names(/\d/)]).toEqual([
    ["1", "2"],
    ["x1", "x2"],
  ]);
});

test("floorDate makes bins of several units", () => {
  const times = frame({ at: [new Date("2023-08-29T17:44:59.500Z"), null] });
  const floor = (unit, step, zone) => valuesOf(times, col("at").floorDate(unit, { step, zone }).cast("text"));
  expect([
    floor("minute", 15),
    floor("hour", 6),
    floor("day", 3),
    floor("month", 6),
    floor("year", 10),
  ]).toEqual(
    ["2023-08-29T17:30", "2023-08-29T12:00", "2023-08-28T00:00", "2023-07-01T00:00", "2020-01-01T00:00"].map(
      (start) => [`${start}:00.000Z`, null],
    ),
  );
  // 19:44 in Paris, whose bin starts at 18:00 there.
  expect(floor("hour", 6, "Europe/Paris")[0]).toBe("2023-08-29T16:00:00.000Z");
  expectError(() => floor("week", 2), "bad-input", "take no step");
});

test("JSON has the rows, nested frames included", () => {
  const nested = fromWkt([{ id: 1, depth: 4, geometry: "POINT (1 2)" }]).nest({ cores: "depth" });
  const geometry = { type: "Point", coordinates: [1, 2] };
  expect(JSON.parse(JSON.stringify(nested))).toEqual([{ id: 1, geometry, cores: [{ depth: 4 }] }]);
  expect(nested.toGeoJSON().features[0].properties).toEqual({ id: 1, cores: [{ depth: 4 }] });
});

test("what JavaScript's operators make of an expression is no condition", () => {
  for (const condition of [!col("x1").isNull(), col("x1") !== 3, undefined])
    expectError(() => pots.filter(condition), "bad-input", "use not() and eq()");
  expectError(() => col("x1").gt(undefined), "bad-input", "gt was given undefined");
  expect(pots.filter(G.lit(true)).length).toBe(3);
});
