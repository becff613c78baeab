import { across, col, except, frame, max, mean, min, n, startsWith, sum, weightedMean } from "geoframe";
import { expect, test } from "vitest";
import { box, ENGINES, expectError, fromWkt } from "../../support/frames.js";

const table = frame({ g: ["p", "q", "p"], a: [1, 2, 3], b: [10, 30, 50] });

test("the columns of one across do not see each other, and later entries see them all", () => {
  const scaled = table.mutate({ ...across(["a", "b"], (x) => x.div(col("a"))), c: col("a").add(col("b")) });
  expect(scaled.pick("a", "b", "c").toRows()[1]).toEqual({ a: 1, b: 15, c: 16 });
  expect(table.summarise(across(["a", "b"], (x) => weightedMean(x, "a"))).toRows()).toEqual([
    { a: 14 / 6, b: 220 / 6 },
  ]);
});

test("results are named by column and function, or by a template", () => {
  expect(table.summarise(across(["a", "b"], { min, max })).toRows()).toEqual([
    { a_min: 1, a_max: 3, b_min: 10, b_max: 50 },
  ]);
  const both = table.transmute({
    ...across("a", (x) => x.neg(), { names: "minus {column}" }),
    ...across(startsWith("b"), { top: max }, { names: "{function}({column})" }),
  });
  expect(both.toRows()[0]).toEqual({ "minus a": -1, "top(b)": 50 });
  expect(frame({ "$&{function}": [1] }).summarise(across("$&{function}", { sum })).columnNames).toEqual([
    "$&{function}_sum",
  ]);
});

test.each(ENGINES)("a selector passes over keys, geometry and earlier summaries on %s", (backend) => {
  const plots = fromWkt(
    [1, 3].map((a) => ({ g: "p", a, geometry: box(a, 0, a + 1, 1) })),
    { backend },
  );
  const means = plots.summarise({ rows: n(), ...across(except(), mean) }, { by: "g" });
  expect(means.dropGeometry().toRows()).toEqual([{ g: "p", rows: 2, a: 2 }]);
  expect(
    plots
      .groupBy("g")
      .mutate(across(except(), (x) => x.sub(mean(x))))
      .pull("a"),
  ).toEqual([-1, 1]);
});

test("mistakes are named", () => {
  expectError(
    () => table.mutate(across(["aa"], sum)),
    "unknown-column",
    'mutate: across: there is no column "aa"',
  );
  expectError(
    () => table.mutate(across(["a", "b"], sum, { names: "x" })),
    "bad-input",
    'two results would be named "x"',
  );
  expectError(() => table.mutate(across("a", () => 1)), "bad-input", "must return an expression");
  expectError(() => table.mutate({ x: across("a", sum) }), "bad-input", "Spread it");
  expectError(() => across("a", sum, { names: "{col}" }), "bad-input", "names is text with {column}");
  expectError(() => across("a", sum("a")), "bad-input", "expected a function");
});
