import {
  col,
  first,
  frame,
  lag,
  last,
  lead,
  lit,
  max,
  mean,
  median,
  min,
  n,
  nDistinct,
  rowNumber,
  sd,
  sum,
} from "geoframe";
import { expect, test } from "vitest";
import { expectError, valuesOf } from "../../support/frames.js";

const day = (date) => new Date(Date.UTC(2020, 0, date));
const table = frame({
  g: ["b", "a", "b", "b"],
  x: [4, null, 1, 10],
  big: [2n ** 60n, 1n, null, 3n],
  on: [true, false, null, true],
  day: [day(1), day(2), null, day(5)],
});

test.each([
  ["arithmetic", col("x").mul(2).sub(1).div(2), [3.5, null, 0.5, 9.5]],
  ["a constant on the left", lit(20).div(col("x")), [5, null, 20, 2]],
  ["exact bigints", col("big").add(1), [2n ** 60n + 1n, 2n, null, 4n]],
  ["bigints against numbers", col("big").gt(col("x")), [true, null, null, false]],
  ["dates", col("day").sub(day(1)).div(864e5), [0, 1, null, 4]],
  ["text", col("g").lt("b"), [false, true, false, false]],
  ["and", col("on").and(col("x").gt(5)), [false, false, false, true]],
  ["or", col("on").or(col("x").gt(5)), [true, null, null, true]],
  ["not", col("on").not(), [false, true, null, false]],
  ["isNull", col("x").isNull(), [false, true, false, false]],
  ["isIn", col("x").isIn([1, 4]), [true, false, true, false]],
  ["isIn with null", col("x").isIn([null]), [false, true, false, false]],
])("%s", (_, expression, expected) => {
  expect(valuesOf(table, expression)).toEqual(expected);
});

test("windows and aggregates work within groups", () => {
  const grouped = table.groupBy("g");
  expect(valuesOf(grouped, rowNumber())).toEqual([0, 0, 1, 2]);
  expect(valuesOf(grouped, lag("x"))).toEqual([null, null, 4, 1]);
  expect(valuesOf(grouped, lead("x", 2))).toEqual([10, null, null, null]);
  expect(valuesOf(grouped, col("x").sub(mean("x")))).toEqual([-1, null, -4, 5]);
});

test("aggregates skip nulls, as R does with na.rm", () => {
  const spec = Object.fromEntries(
    [sum, mean, median, sd, min, max, first, last, nDistinct].map((f) => [f.name, f("x")]),
  );
  expect(
    table
      .groupBy("g")
      .summarise({ n: n(), ...spec })
      .toRows(),
  ).toEqual([
    {
      g: "a",
      n: 1,
      sum: 0,
      mean: null,
      median: null,
      sd: null,
      min: null,
      max: null,
      first: null,
      last: null,
      nDistinct: 0,
    },
    {
      g: "b",
      n: 3,
      sum: 15,
      mean: 5,
      median: 4,
      sd: expect.closeTo(4.582576, 6),
      min: 1,
      max: 10,
      first: 4,
      last: 10,
      nDistinct: 3,
    },
  ]);
  expect(table.summarise({ a: sum("big"), b: max("day"), c: min("g"), d: sum("on") }).toRows()).toEqual([
    { a: 2n ** 60n + 4n, b: day(5), c: "a", d: 2 },
  ]);
  expect(
    frame({ x: [1e16, 1, -1e16] })
      .summarise({ s: sum("x") })
      .pull("s"),
  ).toEqual([1]);
});

test("a closure's row can be spread and kept", () => {
  const pairs = table.pick("g", "x");
  expect(valuesOf(pairs, (row) => ({ ...row }))).toEqual(pairs.toRows());
  expect(valuesOf(pairs, (row) => row).map((row) => row.x)).toEqual([4, null, 1, 10]);
});

test("mistakes are named", () => {
  expectError(() => valuesOf(table, col("g").add(1)), "bad-input", "add needs numbers, and was given text");
  expectError(() => table.filter(col("x").eq("4")), "bad-input", "eq cannot compare number values with text");
  expectError(() => table.filter(col("x")), "bad-input", "a condition needs true or false");
  expectError(() => table.filter(col("x") > 1), "bad-input", "Use its methods");
  expectError(() => table.filter(async () => false), "bad-input", "returned a promise");
  expectError(
    () => valuesOf(table, (row) => row.dya),
    "unknown-column",
    'mutate: column "result": row 0: there is no column "dya". Did you mean "day"?',
  );
  expectError(
    () => valuesOf(table, (row) => row.x.toFixed()),
    "bad-input",
    'mutate: column "result": row 1:',
  );
});

test("a closure gives the same on many rows as on few", () => {
  const few = frame({ a: [1, null], aé: [5, 6], constructor: ["p", "q"], row: [7, 8] });
  const many = few.slice(Array.from({ length: 2000 }, (_, i) => i % 2));
  const closures = [
    (row) => row.a,
    (row, position) => row.constructor + (position % 2),
    (row) => row.aé,
    (row) => row.row,
    ({ a, row: b }) => a + b,
    ({ a, ...rest }) => ({ ...rest, b: a }),
    (row) => ({ ...row, b: row.a }),
    (row) => Object.keys(row).length,
    (row) => `${row.a} ${"a" in row}`,
  ];
  for (const closure of closures) expect(valuesOf(many, closure).slice(-2)).toEqual(valuesOf(few, closure));
  expect(valuesOf(many, (row) => () => row.a)[0]()).toBe(1);
  expectError(() => valuesOf(many, (row) => row.b), "unknown-column", '"b"');
  expectError(() => valuesOf(many, (row) => (row.a = 1)), "bad-input", "cannot be changed");
});
