import { frame } from "geoframe";
import { expect, test } from "vitest";
import { ENGINES, fromWkt } from "../../support/frames.js";

test("numbers are described as by R's mean, sd and quantile", () => {
  expect(
    frame({ x: [3, 7, null, 1, 7, 3, 10, -2.5] })
      .describe()
      .toRows(),
  ).toEqual([
    {
      column: "x",
      columnType: "number",
      count: 7,
      nulls: 1,
      distinct: 5,
      mean: expect.closeTo(4.07142857142857, 12),
      sd: expect.closeTo(4.22717962938028, 12),
      min: -2.5,
      q25: 2,
      median: 3,
      q75: 7,
      max: 10,
    },
  ]);
});

test.each(ENGINES)("each type gets the statistics that suit it on %s", (backend) => {
  const rows = [
    { name: "a", on: true, day: new Date(0), geometry: "POINT (0 0)" },
    { name: "a", on: false, day: new Date(10), geometry: null },
  ];
  const described = fromWkt(rows, { backend }).describe();
  expect(described.geometryName).toBe(null);
  expect(described.pull("nulls")).toEqual([0, 0, 0, 1]);
  expect(described.pull("distinct")).toEqual([1, 2, 2, null]);
  expect(described.pull("mean")).toEqual([null, 0.5, new Date(5), null]);
});

test("groups are described apart, and no rows give counts of 0", () => {
  const table = frame({ g: ["q", "p", "q"], a: [1, 2, 3], b: [4, 5, 6] });
  expect(
    table
      .groupBy("g")
      .describe()
      .toRows()
      .map(({ g, column, max }) => [g, column, max]),
  ).toEqual([
    ["p", "a", 2],
    ["p", "b", 5],
    ["q", "a", 3],
    ["q", "b", 6],
  ]);
  expect(table.slice(0, 0).describe().pull("count")).toEqual([0, 0, 0]);
  expect(table.slice(0, 0).describe().columnTypes).toEqual(table.describe().columnTypes);
});
