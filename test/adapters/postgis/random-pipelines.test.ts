import fc from "fast-check";
import * as g from "geoframe";
import { test } from "vitest";
import { describeNeeding } from "../../support/needs.js";
import { expectSameFrame, useCopies } from "./both-ways.js";
import { square } from "./samples.js";
import { shardUrls, useServers } from "./servers.js";

const { col, desc, geom } = g;
const SEED = Number(process.env.SEED ?? 8);

const orNull = (...values) => fc.constantFrom(...values, null);

// Sums of these are exact, so that rounding cannot move a row across a filter or a sort.
const row = fc.record({
  key: orNull("a", "B", "é", ""),
  x: orNull(-2, -0.5, 0, 1, 1.5, 4),
  big: orNull(-1n, 2n, 2n ** 60n),
  flag: orNull(true, false),
  when: orNull(new Date(0), new Date("2024-02-29T23:00:00Z")),
  geometry: orNull(
    "POINT (1 1)",
    "POINT (2 2)",
    "POINT EMPTY",
    square(0, 0, 2),
    square(1, 1, 4),
    "LINESTRING (0 1, 6 1)",
  ),
});
const [left, right] = [14, 5].map((numRuns) =>
  g.frame(fc.sample(row, { seed: SEED + numRuns, numRuns }), { wkt: "geometry", crs: 3857 }),
);
const frames = { left, right };

/** A step takes the frame so far, the other frame, and a way to choose. One that does not fit throws in memory. */
const STEPS = {
  filter: (f, _, c) => f.filter(c.condition(), ...c.one([[], [c.by()]])),
  mutate: (f, _, c) => f.mutate({ [c.one(["x", "v", "w"])]: c.number() }, c.by()),
  condition: (f, _, c) => f.mutate({ flag: c.condition() }),
  arrange: (f, _, c) => f.arrange(c.key(), c.key()),
  arrangeBy: (f, _, c) => f.arrange(c.key(), c.by()),
  select: (f, _, c) => f.select(g.except(c.column())),
  rename: (f, _, c) => f.rename({ position: c.column() }),
  distinct: (f, _, c) => f.distinct(c.column(), { keepAll: c.one([true, false]) }),
  groupBy: (f, _, c) => f.groupBy(c.column()),
  ungroup: (f) => f.ungroup(),
  summarise: (f, _, c) => f.summarise({ v: c.summary(), w: g.n() }, { ...c.by(), geometry: "drop" }),
  count: (f, _, c) => f.count(c.column(), { sort: c.one([true, false]), geometry: "drop" }),
  extreme: (f, _, c) =>
    f[c.one(["sliceMin", "sliceMax"])](c.key(), { ...c.size(), withTies: c.one([true, false]) }),
  end: (f, _, c) => f.arrange(c.key())[c.one(["sliceHead", "sliceTail"])](c.size()),
  join: (f, y, c) =>
    f[`${c.one(["left", "inner", "right", "full", "semi", "anti"])}Join`](y.pick("key", "x"), {
      by: "key",
      nullsMatch: c.one([true, false]),
    }),
  selfJoin: (f, _, c) =>
    f.leftJoin(f.ungroup().count("key", { geometry: "drop" }), {
      by: "key",
      nullsMatch: c.one([true, false]),
    }),
  spatialJoin: (f, y, c) =>
    f.spatialJoin(y.select({ other: "key" }), {
      how: c.one(["left", "inner", "right", "full"]),
      predicate: c.one(["intersects", "within", "touches"]),
    }),
  spatialFilter: (f, y) => f.spatialFilter(y),
  nearestJoin: (f, y, c) => f.nearestJoin(y.select({ near: "x" }), { k: c.one([1, 2]) }),
  envelope: (f) => f.envelope(),
  bind: (f, y) => g.bindRows([f, y], { fill: true }),
};

/** Chooses by a fixed list of numbers, so that both frames get the same step. */
function chooser(frame, numbers) {
  let next = 0;
  const one = (options) => options[numbers[next++ % numbers.length] % options.length];
  const named = (...types) =>
    one(frame.columnNames.filter((name) => types.includes(frame.columnTypes[name])));
  const column = () => named("number", "text", "bigint", "boolean", "date");
  const amount = () => col(named("number") ?? "x");
  const summary = () => one([g.sum, g.min, g.max, g.first, g.last, g.median, g.nDistinct])(amount());
  const number = () =>
    one([
      () => amount()[one(["add", "sub", "mul"])](one([amount, summary])()),
      () => g.coalesce(amount(), 1).div(2),
      () => one([g.lag, g.cumSum, g.cumMax])(amount()),
      () => one([g.rank, g.denseRank])(column()),
      () => geom().area(),
      g.rowNumber,
      summary,
    ])();
  return {
    one,
    column,
    summary,
    number,
    condition: () => one([() => number()[one(["gt", "lte", "ne"])](1), () => col(column()).isNotNull()])(),
    key: () => one([col, desc])(column()),
    by: () => (frame.groupNames.length === 0 && one([true, false]) ? { by: column() } : {}),
    size: () => one([{ n: 2 }, { n: 5 }, { n: -1 }, { prop: 0.5 }]),
  };
}

const step = fc.tuple(
  fc.constantFrom(...Object.keys(STEPS)),
  fc.array(fc.nat(419), { minLength: 9, maxLength: 9 }),
);

const expectAgreement = (lazy, numRuns) =>
  fc.assert(
    fc.asyncProperty(
      fc.array(step, { minLength: 2, maxLength: 7 }),
      fc.boolean(),
      async (steps, isOtherLazy) => {
        let [memory, query, taken] = [left, lazy.left, 0];
        for (const [name, numbers] of steps) {
          try {
            memory = STEPS[name](memory, right, chooser(memory, numbers));
          } catch (error) {
            if (error instanceof g.GeoframeError) continue;
            throw error;
          }
          query = STEPS[name](query, isOtherLazy ? lazy.right : right, chooser(query, numbers));
          taken++;
        }
        fc.pre(taken > 0);
        expectSameFrame(await query.collect(), memory, 0, query.showQuery());
      },
    ),
    { seed: SEED, numRuns },
  );

describeNeeding("postgis", "random pipelines", () => {
  const { lazy } = useCopies(frames);

  test("give in SQL what they give in memory", () => expectAgreement(lazy, 250));
});

describeNeeding("shards", "random pipelines on shards", () => {
  const servers = useServers(shardUrls);

  test.each([
    [{ partitionBy: "key" }, { replicate: true }],
    [{ partitionBy: "geometry" }, { replicate: true }],
    [{ replicate: true }, { partitionBy: "key" }],
  ])("give what they give in memory, with %j and %j", async (ofLeft, ofRight) => {
    const lazy = {
      left: await servers.db.copy(left, "left", { ...ofLeft, replace: true }),
      right: await servers.db.copy(right, "right", { ...ofRight, replace: true }),
    };
    await expectAgreement(lazy, 50);
  });
});
