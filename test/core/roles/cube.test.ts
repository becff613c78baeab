import { bindCols, bindRows, col, desc, frame, makeCube, mean, n } from "geoframe";
import { describe, expect, test } from "vitest";
import { box, ENGINES, expectError, fromWkt, warningsFrom } from "../../support/frames.js";

const SITES = [
  { id: "pier", height: 2, geometry: "POINT (0 0)" },
  { id: "hill", height: 90, geometry: "POINT (5 5)" },
  { id: "farm", height: 40, geometry: "POINT (9 1)" },
];
const LONG = [2, 1, 3].flatMap((day) => SITES.map((site, i) => ({ ...site, day, rain: day * i })));
const sizes = (cube) => cube.pull("ts").map((rows) => rows?.length ?? null);

describe.each(ENGINES)("%s", (backend) => {
  const sites = fromWkt(LONG, { backend }).asCube({ key: "id", index: "day" });
  const days = sites.faceTemporal();

  test("constant columns go to the sites, and geometry is held once for each", () => {
    expect([sites.face, sites.columnNames, sites.toWkt()]).toEqual([
      "spatial",
      ["id", "height", "geometry", "ts"],
      SITES.map((site) => site.geometry),
    ]);
    expect([days.face, days.columnNames, days.pull("rain")]).toEqual([
      "temporal",
      ["id", "day", "rain"],
      [0, 0, 0, 1, 2, 3, 2, 4, 6],
    ]);
  });

  test("spatial verbs filter sites, and their observations go with them", () => {
    const near = sites.spatialFilter(fromWkt([box(4, 0, 10, 6)])).buffer(1);
    expect(new Set(near.faceTemporal().pull("id"))).toEqual(new Set(["hill", "farm"]));
    expect(days.withBackend("jsts").faceSpatial().backend).toBe("jsts");
    expectError(() => days.buffer(1), "bad-input", "call faceSpatial()");
  });

  test("a site with no observations left drops out", () => {
    const wet = days.arrange(desc("rain")).filter(col("rain").gt(2)).faceSpatial();
    expect([wet.pull("id"), sizes(wet), wet.bbox.xmin]).toEqual([["hill", "farm"], [1, 2], 5]);
    expect(days.slice(0, 0).faceSpatial().faceTemporal().columnNames).toEqual(days.columnNames);
  });
});

const sites = fromWkt(LONG).asCube({ key: "id", index: "day" });
const days = sites.faceTemporal();

test("the temporal face summarises by key, and stays a cube", () => {
  const late = days.summarise({ rain: mean("rain") }, { by: [] }).unfold("height");
  expect(late.toRows().map(Object.values)).toEqual([
    ["pier", 0, 2],
    ["hill", 2, 90],
    ["farm", 4, 40],
  ]);
  const halves = days
    .mutate({ late: col("day").gt(1) })
    .groupBy("late")
    .summarise({ n: n() });
  expect(halves.faceSpatial().pull("ts")[0].toRows()).toEqual([
    { late: false, n: 1 },
    { late: true, n: 2 },
  ]);
  expect(sites.summarise({ n: n() }).face).toBeNull();
});

test("renames and groups cross from one face to the other", () => {
  expect(days.rename({ station: "id", t: "day" }).unfold("height").faceSpatial().columnNames).toEqual([
    "station",
    "height",
    "geometry",
    "ts",
  ]);
  expect(sites.rename({ station: "id", rows: "ts" }).faceTemporal().faceSpatial().columnNames.at(-1)).toBe(
    "rows",
  );
  const grouped = sites
    .mutate({ high: col("height").gt(10) })
    .groupBy("high")
    .faceTemporal();
  expect([grouped.groupNames, grouped.faceSpatial().groupNames]).toEqual([["high"], ["high"]]);
});

test("key, index and observations are sticky", () => {
  expect([sites.select("height").columnNames, days.select("rain").columnNames]).toEqual([
    ["height", "geometry", "id", "ts"],
    ["rain", "id", "day"],
  ]);
});

test("a cube stays one when each site's rows are modified", () => {
  expect(
    sizes(
      days
        .groupBy("id")
        .groupModify((rows) => rows.sliceTail())
        .faceSpatial(),
    ),
  ).toEqual([1, 1, 1]);
});

test("both faces bind and join", () => {
  expect(
    sizes(
      bindRows([sites.slice(2), sites.slice(0, 1)])
        .faceTemporal()
        .faceSpatial(),
    ),
  ).toEqual([3, 3]);
  expect(
    bindRows([sites.slice(2).faceTemporal(), sites.slice(0, 1).faceTemporal()])
      .faceSpatial()
      .pull("height"),
  ).toEqual([40, 2]);
  expect(
    bindCols([sites, frame({ rank: [3, 1, 2] })])
      .faceTemporal()
      .unfold("rank")
      .pull("rank")[3],
  ).toBe(1);
  const owners = frame({ id: ["hill", "lake"], owner: ["a", "b"] });
  expect(sizes(sites.fullJoin(owners))).toEqual([3, 3, 3, null]);
  expect(sites.rightJoin(owners).faceTemporal().length).toBe(3);
});

test("makeCube reports what does not match", () => {
  const observations = frame({ station: ["hill", "lake", "hill"], day: [2, 1, 1], rain: [5, 6, 7] });
  let cube;
  const heard = warningsFrom(
    () => (cube = makeCube(fromWkt(SITES), observations, { key: { id: "station" }, index: "day" })),
  );
  expect(heard.map(({ message }) => message)).toEqual([
    expect.stringContaining('2 of 3 sites have no observations, and are left out: "pier", "farm"'),
    expect.stringContaining('1 of 2 observed keys have no site, and are left out: "lake"'),
  ]);
  expect(cube.faceTemporal().toRows()).toEqual([
    { id: "hill", day: 1, rain: 7 },
    { id: "hill", day: 2, rain: 5 },
  ]);
});

test("what breaks a cube is refused", () => {
  expectError(
    () => fromWkt([...LONG, LONG[0]]).asCube({ key: "id", index: "day" }),
    "duplicate-key",
    'id = "pier", day = 2: rows 0, 9',
  );
  expectError(
    () =>
      fromWkt([...LONG, { ...LONG[0], day: 4, geometry: "POINT (1 1)" }]).asCube({ key: "id", index: "day" }),
    "bad-input",
    "differs between rows 0 and 9",
  );
  expectError(() => bindRows([sites, sites]), "duplicate-key", "dropCube");
  expectError(() => days.mutate({ day: 1 }), "duplicate-key", "day = 1");
  expectError(() => days.mutate({ id: "x" }), "bad-input", "Change it on the spatial face");
  expectError(() => days.filter(col("height").gt(1)), "unknown-column", 'unfold("height")');
  expectError(() => sites.filter(col("day").gt(1)), "unknown-column", "faceTemporal()");
  expectError(() => sites.unfold("height"), "bad-input", "Call faceTemporal() first");
});

test("a column of the other face is explained, to a closure too", () => {
  expectError(() => sites.filter(col("rain").gt(1)), "unknown-column", "faceTemporal()");
  expectError(() => days.filter((row) => row.height > 1), "unknown-column", 'unfold("height")');
});

test("observations may lose their index only when one is left for each site", () => {
  const totals = sites.mutate({ ts: (site) => site.ts.summarise({ rain: mean("rain") }) });
  expect(totals.faceTemporal().pull("rain")).toEqual([0, 2, 4]);
  const unordered = sites.mutate({ ts: (site) => site.ts.pick("rain") });
  expectError(() => unordered.faceTemporal(), "bad-input", 'have lost the index "day"');
});

test("bound cubes must agree about a site that both have", () => {
  const later = (cube) => cube.faceTemporal().mutate({ day: col("day").add(3) });
  expect(sizes(bindRows([days, later(sites)]).faceSpatial())).toEqual([6, 6, 6]);
  const moved = bindRows([days, later(sites.buffer(1))]);
  expectError(() => moved.faceSpatial(), "duplicate-key", 'differ in "geometry" for the group id = "pier"');
});

test("a series in a cube follows its key to a new name", () => {
  const series = fromWkt(LONG).asSeries({ key: "id", index: "day" });
  const renamed = series.asCube({ key: "id", index: "day" }).rename({ site: "id" });
  const made = makeCube(fromWkt(SITES).rename({ site: "id" }), series.pick("id", "day"), {
    key: { site: "id" },
    index: "day",
  });
  for (const cube of [renamed, made])
    expect(cube.faceTemporal().hasGaps().pull("site")).toEqual(["farm", "hill", "pier"]);
  expectError(() => makeCube(fromWkt(SITES), series, { index: "day" }), "bad-input", "the key is missing");
});
