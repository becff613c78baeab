import {
  across,
  bindRows,
  col,
  desc,
  first,
  frame,
  geom,
  max,
  mean,
  n,
  rowNumber,
  startsWith,
  sum,
  where,
} from "geoframe";
import { expect, test } from "vitest";
import { describeNeeding } from "../../support/needs.js";
import { expectSameBothWays, useCopies } from "./both-ways.js";
import { lookup, plain, shapesOf, square } from "./samples.js";

const zoneShapes = [
  square(0, 0, 4),
  square(3, 0, 4),
  square(10, 10, 1),
  null,
  "POLYGON EMPTY",
  square(4, 4, 2),
];
const siteShapes = [
  "POINT (1 1)",
  "POINT (3.5 2)",
  null,
  "POINT (4 4)",
  "POINT EMPTY",
  "POINT (20 20)",
  "POINT (1 1)",
  "LINESTRING (2 1, 9 1)",
];
const timed = (shapes) =>
  shapes.mutate({ at: col("id").mul(1000).cast("date"), kind: col("id").mod(2) }).withTime("at");
const frames = {
  plain,
  lookup,
  zones: timed(shapesOf(zoneShapes)).tag({ zone: "id" }),
  sites: timed(shapesOf(siteShapes)),
  areas: shapesOf(zoneShapes, 4267),
  places: shapesOf([...siteShapes.slice(0, -1), "POINT (179.9 60)", "POINT (-179.9 60)"], 4267),
  bowtie: shapesOf(["POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))", square(0, 0, 1)]),
};

const each = (values, name, pipeline) =>
  values.map((value) => [`${name} ${JSON.stringify(value)}`, (all) => pipeline(all, value)]);
const SIZES = [
  {},
  { n: 2 },
  { n: 0 },
  { n: -1 },
  { prop: 0.5 },
  { prop: -0.3 },
  { n: 2, by: "key" },
  { prop: 0.7, by: "flag" },
];
const HOWS = ["left", "inner", "right", "full"];

const PIPELINES = [
  ...Object.entries({
    selectors: ({ plain }) =>
      plain
        .select(where("number"), { w: "word" })
        .relocate("w")
        .renameWith((name) => name.toUpperCase()),
    "mutate in turn": ({ plain }) =>
      plain.mutate({ a: col("x").add(1), x: col("a").mul(2), b: mean("x"), word: null }, { keep: "used" }),
    across: ({ plain }) =>
      plain.groupBy("key").summarise({ ...across(["x", "id"], { mean, max }), twice: col("x_max").mul(2) }),
    "filter on a window": ({ plain }) =>
      plain.filter(col("x").eq(max("x")), { by: "key" }).mutate({ place: rowNumber() }),
    "filter on a summary": ({ plain }) =>
      plain
        .count("key", { sort: true })
        .filter(col("n").gt(1))
        .mutate({ share: col("n").div(sum("n")) }),
    "summary by appearance": ({ plain }) =>
      plain.arrange(desc("x")).summarise({ rows: n() }, { by: ["key", "flag"] }),
    "computed keys": ({ plain }) =>
      plain
        .groupBy({ odd: col("id").mod(2) }, "flag")
        .summarise({ rows: n() }, { groups: "dropLast" })
        .count({ weight: "rows" }),
    groupKeys: ({ plain }) => plain.groupBy("word").groupKeys(),
    "arrange is stable": ({ plain }) => plain.arrange(desc("flag")).arrange("key").pick("id"),
    "arrange by a selector": ({ plain }) => plain.arrange(where("boolean"), ["key", desc("id")]),
    "a weight that is computed": ({ plain }) => plain.count("key", { weight: col("x").abs() }),
    "arrange in groups": ({ plain }) => plain.arrange(desc("x"), { by: "key" }),
    distinct: ({ plain }) => plain.distinct("key", "flag"),
    "distinct rows": ({ sites }) => sites.pick("geometry").distinct(),
    "distinct keeps the first": ({ plain }) => plain.arrange(desc("id")).distinct("key", { keepAll: true }),
    "odd names": ({ plain }) =>
      plain
        .rename({
          ["n".repeat(70)]: "x",
          ["n".repeat(71)]: "y",
          "": "id",
          ["__proto__"]: "key",
          position: "word",
        })
        .sliceMin("", { n: 3 }),
    crossJoin: ({ lookup }) => lookup.crossJoin(lookup.filter(col("x").gt(2))),
    "a constant is null where nothing matched": ({ plain, lookup }) =>
      plain.leftJoin(lookup.mutate({ found: true }), { by: "key" }),
    "numbers join bigints": ({ plain }) =>
      plain.pick("id").fullJoin(plain.pick("big"), { by: { id: "big" } }),
    "a join to memory": ({ plain }) =>
      plain
        .leftJoin(lookup, { by: "key" })
        .innerJoin(plain.pick("id", "when"), { by: "id" })
        .leftJoin(lookup, { by: "key" }),
    bindRows: ({ plain, lookup: other }) =>
      bindRows({ a: plain.arrange("x"), b: lookup, c: other }, { fill: true, id: "from" }),
    "roles follow": ({ zones, sites }) =>
      zones
        .rename({ z: "id", shape: "geometry" })
        .select("z")
        .leftJoin(sites.dropGeometry().dropTime(), { by: { z: "id" } }),
    union: ({ zones }) =>
      zones.tag({ zone: null }).groupBy("kind").summarise({ rows: n() }).mutate({ area: geom().area() }),
    combine: ({ zones }) => zones.tag({ zone: null }).count("kind", { geometry: "combine" }),
    "combine mixed types": ({ sites }) => sites.count("kind", { geometry: "combine" }),
    transform: ({ zones }) =>
      zones.transform(4326).transform("+proj=laea +lat_0=0 +lon_0=0 +datum=WGS84").transform(3857),
    "a join on computed geometry": ({ sites, zones }) =>
      sites.buffer(1).spatialJoin(zones.centroid()).dropGeometry(),
    "a self-join": ({ zones }) =>
      zones.tag({ zone: null }).spatialJoin(zones, { predicate: "touches", keepGeometry: true }),
    largest: ({ sites, zones }) => sites.spatialJoin(zones, { largest: true }),
    "a mask from memory": ({ sites }) => sites.spatialFilter(frames.zones),
    clip: ({ sites, zones }) => sites.clip(zones),
    "clip to a box": ({ zones }) => zones.clip({ xmin: 1, ymin: 1, xmax: 5, ymax: 4 }),
    "clip keeping the type": ({ zones }) =>
      zones.clip({ xmin: 1, ymin: 1, xmax: 5, ymax: 4 }, { keepGeometryType: true }),
    "metres across the antimeridian": ({ places }) => places.spatialJoin(places, { distance: 20_000 }),
    "nearest in metres": ({ places }) => places.nearestJoin(places, { k: 2, distanceColumn: "metres" }),
    "planar predicates in degrees": ({ places, areas }) => places.spatialJoin(areas, { predicate: "within" }),
  }),
  ...each(SIZES, "sliceMin", ({ plain }, size) => plain.sliceMin("x", size)),
  ...each(SIZES, "sliceMax", ({ plain }, size) =>
    plain.sliceMax(["flag", "key"], { ...size, withTies: false, dropNull: true }),
  ),
  ...each(SIZES, "sliceHead", ({ plain }, size) => plain.arrange("x").sliceHead(size)),
  ...each(SIZES, "sliceTail", ({ plain }, size) => plain.arrange("x").sliceTail(size)),
  ...each(
    [
      [2, 5],
      [-3],
      [1, -1, { by: "key" }],
      [[3, 0, 3, -1, 99]],
      [[0, -1], { drop: true, by: "key" }],
      [[1, 0], { by: "key" }],
    ],
    "slice",
    ({ plain }, args) => plain.arrange("word").slice(...args),
  ),
  ...[...HOWS, "semi", "anti"].flatMap((how) =>
    each([{}, { by: "key" }, { by: "key", nullsMatch: true }], `${how}Join`, ({ plain, lookup }, options) =>
      plain.arrange(desc("y"))[`${how}Join`](lookup, options),
    ),
  ),
  ...each(HOWS, "spatialJoin", ({ sites, zones }, how) => sites.spatialJoin(zones, { how })),
  ...each(
    [
      ...["within", "coveredBy", "touches", "crosses", "disjoint", "equals", "F0*******", "FF*FF****"].map(
        (predicate) => ({ predicate }),
      ),
      { distance: 1 },
      { timeWindow: [-1000, 0] },
    ],
    "matching",
    ({ sites, zones }, options) =>
      bindRows([sites.spatialJoin(zones, options), sites.spatialFilter(zones, options)], { fill: true }),
  ),
  ...each(
    [{}, { k: 3, distanceColumn: "apart" }, { maxDistance: 1, how: "inner" }],
    "nearestJoin",
    ({ sites, zones }, options) => sites.nearestJoin(zones, options),
  ),
];

describeNeeding("postgis", "verbs in SQL", () => {
  const held = useCopies(frames);
  const { lazy } = held;

  test.each(PIPELINES)("%s", (_, pipeline) => expectSameBothWays(pipeline, frames, lazy, 1e-7));

  test("a plain pipeline is one SELECT", () => {
    const query = lazy.plain
      .filter(col("x").gt(0.5))
      .mutate({ z: col("x").mul(2) })
      .groupBy("key")
      .summarise({ rows: n(), most: max("z") })
      .filter(col("rows").gt(1))
      .arrange(desc("most"))
      .sliceHead({ n: 3 });
    expect(query.showQuery().replaceAll('"plain".', "").split("\n")).toEqual([
      `SELECT "key", count(*) AS "rows", max("x" * '2'::float8) AS "most"`,
      `FROM "${held.schema}"."plain"`,
      `WHERE "x" > '0.5'::float8`,
      `GROUP BY "key"`,
      `HAVING count(*) > '1'::int8`,
      `ORDER BY max("x" * '2'::float8) DESC NULLS LAST, "key" COLLATE "C"`,
      `LIMIT 3`,
    ]);
  });

  test("a sample has the size asked for, and a seed repeats it", async () => {
    const draw = async (options) => (await lazy.plain.sliceSample(options).collect()).pull("id");
    expect(new Set(await draw({ n: 4 })).size).toBe(4);
    expect(await draw({ prop: 0.5, by: "key" })).toHaveLength(3);
    expect(await draw({ n: 5, seed: 1 })).toEqual(await draw({ n: 5, seed: 1 }));
    expect(await draw({ n: 5, seed: 1 })).not.toEqual(await draw({ n: 5, seed: 2 }));
    const weightBy = col("id").gt(7);
    expect((await draw({ n: 2, weightBy })).sort()).toEqual([8, 9]);
    await expect(draw({ n: 3, weightBy })).rejects.toThrow(/weight above 0/);
    await expect(draw({ weightBy: "x" })).rejects.toThrow(/has the weight -7/);
  });

  test.each([
    ["a closure", ({ plain }) => plain.mutate({ a: (row) => row.x })],
    ["a closure as a key", ({ plain }) => plain.arrange(desc((row) => row.x))],
    ["a closure as a summary", ({ plain }) => plain.summarise({ a: (rows) => rows.length })],
    [
      "a selector that reads values",
      ({ plain }) =>
        plain.select(
          startsWith("x"),
          where(() => true),
        ),
    ],
    ["a closure in an aggregate", ({ plain }) => plain.count({ weight: (row) => row.x })],
    ["a summary as a distance", ({ sites }) => sites.summarise({ a: geom(first("geometry")).buffer(n()) })],
    ["an array", ({ plain }) => plain.mutate({ a: [] })],
    ["a position with no order", ({ plain }) => plain.sliceTail()],
    ["replacement", ({ plain }) => plain.sliceSample({ replace: true })],
    ["a predicate of one's own", ({ sites }) => sites.spatialJoin(sites, { predicate: () => [] })],
    ["a verb of memory", ({ plain }) => plain.pivotLonger(["x", "y"])],
    ["the number of rows", ({ plain }) => plain.length],
    ["a lazy right side in memory", ({ lookup }) => plain.leftJoin(lookup)],
    ["an operation that PostGIS lacks", ({ zones }) => zones.mutate({ a: geom().invalidCoverageEdges() })],
  ])("%s is refused at the call", (_, pipeline) => {
    expect(() => pipeline(lazy)).toThrow(
      expect.objectContaining({ code: "unsupported", message: expect.stringContaining("collect()") }),
    );
  });

  test("mistakes have the errors of memory", () => {
    expect(() => lazy.plain.filter(col("wrod").eq(1))).toThrow(/^filter: there is no column "wrod"/);
    expect(() => lazy.sites.spatialJoin(lazy.areas)).toThrow(
      expect.objectContaining({ code: "crs-mismatch" }),
    );
  });

  test.each([
    ["buffer", (f) => f.buffer(1)],
    ["union", (f) => f.count()],
    ["clip", (f) => f.clip({ xmin: 0, ymin: 0, xmax: 1, ymax: 1 })],
  ])("%s refuses an invalid polygon, until it is repaired", async (_, step) => {
    await expect(step(lazy.bowtie).collect()).rejects.toMatchObject({ code: "invalid-geometry" });
    expect((await step(lazy.bowtie.makeValid()).collect()).length).toBeGreaterThan(0);
  });

  test("a table made elsewhere has memory's meanings", async () => {
    const { db, pool, schema } = held;
    await pool.query(`CREATE VIEW ${schema}.theirs AS SELECT * FROM (VALUES
      (7, 2::int2, 'NaN'::float8, 0.1::float4, 1.5, '2024-03-31'::date, 'a' COLLATE "und-x-icu", ARRAY[1]),
      (1, 0::int2, 1, NULL, 'NaN', NULL, 'B', NULL)) AS given (a, b, c, d, e, day, word, list)`);
    const theirs = frame({
      a: [7, 1],
      b: [2, 0],
      c: [null, 1],
      d: [0.1, null],
      e: [1.5, null],
      day: [new Date("2024-03-31"), null],
      word: ["a", "B"],
      list: [[1], null],
    });
    const view = await db.table("theirs", { schema });
    const pipeline = (f) =>
      f.mutate({ ratio: col("a").div(col("b")), high: col("c").gt(0), total: sum("e") }).arrange("word");
    await expectSameBothWays(pipeline, theirs, view, 0);
    for (const test of [col("c").gt(0), col("c").ne(5).and(col("a").gt(0))])
      await expectSameBothWays((f) => f.filter(test), theirs, view, 0);
    expect(() => view.mutate({ place: rowNumber() })).toThrow(/Call arrange first/);
  });

  test("spatial joins search the index, in degrees too", async () => {
    const { db, schema } = held;
    const ids = Array.from({ length: 3000 }, (_, id) => id);
    const many = await db.copy(
      frame({ x: ids.map((id) => id % 60), y: ids.map((id) => id / 60) }, { x: "x", y: "y", crs: 4267 }),
      "many",
      { schema },
    );
    for (const query of [
      lazy.areas.spatialJoin(many),
      lazy.places.spatialJoin(many, { distance: 1000 }),
      lazy.places.nearestJoin(many),
      many.spatialFilter(frames.areas),
    ]) {
      const plan = await query.explain();
      expect(plan).toMatch(/Index Scan/);
      expect(plan).not.toMatch(/Seq Scan on \w+\.many/);
    }
  });
});
