// Expected values follow dplyr's manual page for slice.
import { col, desc, frame, max } from "geoframe";
import { expect, test } from "vitest";
import { expectError } from "../../support/frames.js";

const sizes = frame({ g: [..."cabbccc"], x: [1, 2, 3, 4, 5, 6, 7] });
const xs = (table) => table.pull("x");

test("positions may repeat, count from the end, or lie beyond it", () => {
  expect(xs(sizes.slice([-1, 0, 0, 99, -99]))).toEqual([7, 1, 1]);
  expect(xs(sizes.slice(new Set([0, -1]), { drop: true, by: "g" }))).toEqual([5, 6]);
  expect(xs(sizes.slice(4))).toEqual([5, 6, 7]);
  expect(xs(sizes.slice(5, 2))).toEqual([]);
  expectError(() => sizes.slice([0.5]), "bad-input", "slice: a position must be a whole number, not 0.5");
});

test.each([
  [{}, 1],
  [{ n: 0 }, 0],
  [{ n: Infinity }, 8],
  [{ n: -2 }, 6],
  [{ n: -20 }, 0],
  [{ prop: 0.3 }, 2],
  [{ prop: -0.25 }, 6],
  [{ prop: 3 }, 8],
])("%o of eight rows is %i", (size, expected) => {
  const eight = frame({ x: [1, 2, 3, 4, 5, 6, 7, 8] });
  const slices = [
    eight.sliceHead(size),
    eight.sliceTail(size),
    eight.sliceMin("x", size),
    eight.sliceSample(size),
  ];
  expect(slices.map(({ length }) => length)).toEqual([expected, expected, expected, expected]);
});

test("by orders groups by first appearance, and groupBy by key", () => {
  expect(xs(sizes.sliceHead({ by: "g" }))).toEqual([1, 2, 3]);
  expect(xs(sizes.groupBy("g").sliceHead())).toEqual([2, 3, 1]);
  expect(xs(sizes.arrange(desc("x"), { by: "g" }))).toEqual([7, 6, 5, 1, 2, 4, 3]);
  expect(xs(sizes.distinct({ odd: (row) => row.x % 2 }, { by: "g", keepAll: true }))).toEqual([
    1, 2, 3, 4, 6,
  ]);
  expectError(() => sizes.groupBy("g").sliceHead({ by: "g" }), "bad-input", "ungroup");
});

test("ties stay unless they are refused or broken, and nulls come last", () => {
  const cars = frame({ cyl: [4, null, 6, 4, null], mpg: [30, 1, 20, 25, 2], x: [0, 1, 2, 3, 4] });
  expect(xs(cars.sliceMin("cyl"))).toEqual([0, 3]);
  expect(xs(cars.sliceMin("cyl", { withTies: false }))).toEqual([0]);
  expect(xs(cars.sliceMin(["cyl", "mpg"]))).toEqual([3]);
  expect(xs(cars.sliceMin(["cyl", desc("mpg")]))).toEqual([0]);
  expect(xs(cars.sliceMax("cyl", { n: 4 }))).toEqual([2, 0, 3, 1, 4]);
  expect(xs(cars.sliceMax("cyl", { n: 4, dropNull: true }))).toEqual([2, 0, 3]);
  expect(xs(sizes.sliceMin(max("x").sub(col("x")), { by: "g" }))).toEqual([7, 2, 4]);
});

test("a seed repeats a sample, and only replacement repeats a row", () => {
  const sample = (seed) => xs(sizes.sliceSample({ prop: 1, seed }));
  expect(sample(1)).toEqual(sample(1));
  expect(sample(1)).not.toEqual(sample(2));
  expect(sample(1).toSorted()).toEqual(xs(sizes));
  expect(sizes.sliceSample({ n: 5, replace: true, by: "g" }).count("g").pull("n")).toEqual([5, 5, 5]);
});

test.each([
  [{}, [1 / 3, 1 / 3, 1 / 3]],
  [{ replace: true }, [1 / 3, 1 / 3, 1 / 3]],
  [{ weightBy: "w" }, [0.1, 0.3, 0.6]],
  [{ weightBy: (row) => row.w * 2e307, replace: true }, [0.1, 0.3, 0.6]],
])("rows are drawn in proportion with %o", (options, shares) => {
  const draws = 4000;
  const urns = frame({ urn: Array.from({ length: draws }, (_, i) => i) }).crossJoin(frame({ w: [1, 3, 6] }));
  const counts = urns
    .sliceSample({ ...options, by: "urn", seed: 7 })
    .count("w")
    .pull("n");
  // Four standard errors.
  for (const [i, share] of shares.entries()) expect(Math.abs(counts[i] / draws - share)).toBeLessThan(0.032);
});

test("bad sizes and weights say what to do", () => {
  expectError(
    () => sizes.sliceTail({ n: 1, prop: 0.5 }),
    "bad-input",
    /sliceTail: n and prop are both given. Give n/,
  );
  expectError(() => sizes.sliceMin("x", { withTies: "no" }), "bad-input", "withTies must be true or false");
  expectError(() => sizes.sliceMax("xx"), "unknown-column", 'Did you mean "x"?');
  expectError(() => sizes.sliceSample({ weightBy: col("x").sub(2) }), "bad-input", "row 0 has the weight -1");
  expectError(
    () => sizes.sliceSample({ weightBy: col("x").gt(2), by: "g" }),
    "bad-input",
    'group g = "a" has 0 rows',
  );
  expectError(() => sizes.sliceSample({ n: 1e12, replace: true }), "limit", "Ask for fewer");
});
