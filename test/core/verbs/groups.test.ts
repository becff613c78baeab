// Expected values follow dplyr's manual pages, and sf's for geometry.
import { col, frame, geom, mean, n, sum, where } from "geoframe";
import { expect, test } from "vitest";
import { areasOf, box, expectError, fromWkt } from "../../support/frames.js";

const cars = frame({ cyl: [6, 4, 6, null, 4], mpg: [20, 30, 18, 5, 26] });
const grouped = cars.groupBy("cyl");

test("a function sees each group's rows and key", () => {
  expect(grouped.groupMap((rows, key) => [key, rows.toRows()])).toEqual([
    [{ cyl: 4 }, [{ mpg: 30 }, { mpg: 26 }]],
    [{ cyl: 6 }, [{ mpg: 20 }, { mpg: 18 }]],
    [{ cyl: null }, [{ mpg: 5 }]],
  ]);
  expect(cars.groupMap((rows, key) => [rows.length, key])).toEqual([[5, {}]]);
  expect(grouped.groupKeys().toRows()).toEqual([{ cyl: 4 }, { cyl: 6 }, { cyl: null }]);
  expect(grouped.groupSplit().map((rows) => rows.pull("cyl"))).toEqual([[4, 4], [6, 6], [null]]);
  const seen = [];
  expect(grouped.groupWalk((rows) => seen.push(rows.columnNames), { keep: true })).toBe(grouped);
  expect(seen).toEqual(Array(3).fill(["cyl", "mpg"]));
});

test("groupModify takes any frame for a group, and keeps the groups", () => {
  const ranges = grouped.groupModify((rows, { cyl }) =>
    frame({ end: cyl ? rows.pull("mpg").toSorted() : [] }),
  );
  expect([ranges.groupNames, ranges.pull("cyl"), ranges.pull("end")]).toEqual([
    ["cyl"],
    [4, 4, 6, 6],
    [26, 30, 18, 20],
  ]);
  const none = grouped.slice(0, 0).groupModify((rows) => rows.summarise({ m: mean("mpg") }));
  expect([none.length, none.columnNames]).toEqual([0, ["cyl", "m"]]);
  expectError(
    () => grouped.groupModify(() => 1),
    "bad-input",
    "group cyl = 4: the function's result must be a frame",
  );
  expectError(() => grouped.groupModify((rows) => rows, { keep: true }), "bad-input", 'has the key "cyl"');
});

test("groupModify keeps the geometry that the function made active", () => {
  const plots = fromWkt([{ use: "a", geometry: box(0, 0, 2, 2) }]).groupBy("use");
  const moved = plots.groupModify((rows) => rows.mutate({ middle: geom().centroid() }).setGeometry("middle"));
  expect([moved.geometryName, moved.toWkt()]).toEqual(["middle", ["POINT (1 1)"]]);
});

test("an error in a closure names the verb, the column, and the row or group", () => {
  const fail = () => {
    throw new Error("oops");
  };
  expectError(() => grouped.groupMap(fail), "bad-input", "groupMap: group cyl = 4: oops");
  expectError(
    () => grouped.summarise({ s: fail }),
    "bad-input",
    'summarise: column "s": group cyl = 4: oops',
  );
  expectError(() => cars.groupBy({ k: fail }), "bad-input", 'groupBy: column "k": row 0: oops');
  expectError(() => cars.renameWith(fail), "bad-input", 'renameWith: column "cyl": oops');
  expectError(() => cars.select(where(fail)), "bad-input", 'select: column "cyl": oops');
});

test("rowwise makes each row a group, and summarise keeps its keys", () => {
  expect(
    cars
      .rowwise("cyl")
      .summarise({ own: sum("mpg") })
      .toRows(),
  ).toEqual(cars.rename({ own: "mpg" }).toRows());
  const again = grouped.summarise({ n: n() }, { groups: "rowwise" });
  expect(again.mutate({ rows: n() }).pull("rows")).toEqual([1, 1, 1]);
  expectError(() => cars.summarise({}, { by: "cyl", groups: "keep" }), "bad-input", "Use groupBy");
});

test("count takes computed keys, weights and a name that is free", () => {
  expect(cars.count({ name: col("mpg").gt(19) }, { weight: (row) => row.mpg, sort: true }).toRows()).toEqual([
    { name: true, n: 76 },
    { name: false, n: 23 },
  ]);
  expect(cars.count("cyl").count("n").columnNames).toEqual(["n", "nn"]);
  expectError(() => cars.count("cyl", { srot: true }), "bad-input", 'Did you mean "sort"?');
});

test("geometry can be a key, and is then not dissolved", () => {
  const plots = fromWkt([box(0, 0, 2, 2), box(1, 1, 2, 2), box(0, 0, 2, 2)]).mutate({ id: [0, 1, 2] });
  const counted = plots.count("geometry");
  expect([counted.pull("n"), areasOf(counted)]).toEqual([
    [2, 1],
    [4, 1],
  ]);
  expect(plots.distinct("geometry", { keepAll: true }).pull("id")).toEqual([0, 1]);
  expect(plots.count({ geometry: "drop" }).toRows()).toEqual([{ n: 3 }]);
});

test("half a million groups are summarised", () => {
  const ids = Float64Array.from({ length: 500_000 }, (_, i) => i);
  const summary = frame({ id: ids })
    .groupBy("id")
    .summarise({ total: sum("id") });
  expect([summary.length, summary.sliceTail().pull("total")]).toEqual([500_000, [499_999]]);
});
