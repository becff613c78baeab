import { execFile } from "node:child_process";
import { promisify } from "node:util";
import * as g from "geoframe";
import { connect } from "geoframe/postgis";
import { beforeAll, describe, expect, test } from "vitest";
import { root } from "../../../scripts/entry-points.js";
import { describeNeeding } from "../../support/needs.js";
import { expectSameFrame } from "./both-ways.js";
import { square } from "./samples.js";
import { ask, drain, grid, shardUrls, useServers } from "./servers.js";

const { col, geom, n } = g;
const points = grid(400);
const zones = g.frame(
  {
    zone: ["c", "a", "b", "far"],
    geometry: [square(9.5, 2.5, 8), square(0.5, 0.5, 6), square(2.5, 5.5, 9), square(50, 50, 1)],
  },
  { wkt: "geometry", crs: 4326 },
);
const labels = g.frame({ key: ["k1", "k2"], label: ["one", "two"] });
const DROP = { geometry: "drop" };

/** How many rows each shard sent, by the coordinator's own account, and the plans that the shards followed. */
async function traffic(query) {
  const [coordinator, ...shards] = (await query.explain({ analyze: true })).split(/^On the shard.*/m);
  const scans = [...coordinator.matchAll(/Async Foreign Scan.*actual .*rows=(\d+)/g)];
  return { sent: scans.map(([, rows]) => Number(rows)), coordinator, shards };
}

/** A pipeline, what must be in each shard's plan and not in the coordinator's, and the most rows that one may send. */
const ON_SHARDS = {
  "a filter": [(f) => f.filter(col("id").mod(50).lt(2).and(col("key").gt("K"))), /Filter:/, 16],
  "a spatial filter": [(f) => f.spatialFilter(zones.filter(col("zone").eq("a"))), /st_intersects/, 36],
  "a computed column": [(f) => f.mutate({ twice: col("id").mul(2) }), /id \* /, 400],
  "a summary by any key": [
    (f) =>
      f
        .groupBy({ band: col("id").mod(3) })
        .summarise({ n: n(), mean: g.mean("id"), top: g.max("key") }, DROP),
    /count\(\*\)/,
    3,
  ],
  "a summary of everything": [
    (f) => f.summarise({ span: g.max("id").sub(g.min("id")), n: n() }),
    /count\(\*\)/,
    1,
  ],
  "a join to a replicated table, counted": [
    (f, z) => f.spatialJoin(z, { predicate: "within" }).count("zone", DROP),
    /st_within/,
    4,
  ],
  "groups in order of appearance, after a join": [
    (f, z) => f.spatialJoin(z).summarise({ n: n() }, { by: "zone", ...DROP }),
    /st_intersects/,
    4,
  ],
  "a join from the replicated side": [
    (f, z) => z.spatialJoin(f, { how: "inner" }).count("zone", DROP),
    /st_intersects/,
    3,
  ],
  "a nearest join": [(f, z) => f.filter(col("id").lt(9)).nearestJoin(z), /st_distance/, 9],
  "a join to a frame in memory": [
    (f) => f.innerJoin(labels, { by: "key" }).count("label", DROP),
    /unnest/,
    2,
  ],
  "the top rows": [(f) => f.sliceMax("id", { n: 3, withTies: false }), /Scan on geoframe_shards.rows/, 3],
  "distinct rows": [(f) => f.dropGeometry().distinct("key"), /Scan on geoframe_shards.rows/, 7],
};

/** Each would be wrong if the shards did it separately. */
const TOGETHER = {
  "a median": (f) => f.groupBy({ band: col("id").mod(3) }).summarise({ m: g.median("id") }, DROP),
  "a share of the total": (f) => f.mutate({ share: col("id").div(g.sum("id")) }),
  "a summary of a summary": (f) => f.summarise({ v: g.max(col("id").sub(g.min("id"))) }, DROP),
  "a left join from the replicated side": (f, z) => z.spatialJoin(f).count("zone", DROP),
  "a right join": (f, z) => f.spatialJoin(z, { how: "right" }),
  "a key that was overwritten": (f) =>
    f.mutate({ key: "same" }).summarise({ m: g.median("id") }, { by: "key", ...DROP }),
  "a join of two partitioned tables": (f) =>
    f.innerJoin(f.pick("id").mutate({ id: col("id").add(1) }), { by: "id" }),
  "a sum of opposite infinities": (f) =>
    f.summarise({ v: g.sum(g.caseWhen([col("id").eq(0), Infinity], [col("id").eq(7), -Infinity], 1)) }, DROP),
  "a summary of no rows": (f) => f.filter(col("id").lt(0)).summarise({ n: n(), m: g.mean("id") }, DROP),
};

describeNeeding("shards", "a coordinator and its shards", () => {
  const servers = useServers(shardUrls);
  const stored = {};
  beforeAll(async () => {
    stored.key = await servers.db.copy(points, "by_key", { partitionBy: "key" });
    stored.place = await servers.db.copy(points, "by_place", { partitionBy: "geometry" });
    stored.zones = await servers.db.copy(zones, "zones", { replicate: true });
  });
  const onEach = async (table, outputs) => {
    const [comment] = await servers.sql("SELECT obj_description($1::regclass, 'pg_class')", [table]);
    const part = JSON.parse(comment).geoframe.shards.table;
    return Promise.all(shardUrls.map((url) => ask(url, `SELECT ${outputs} FROM geoframe_shards.${part}`)));
  };

  test("keys are on one shard each, regions are even and compact, and replicas are whole", async () => {
    expect((await onEach("by_key", "DISTINCT key")).flat().sort()).toEqual([...new Set(points.pull("key"))]);
    for (const ids of await onEach("by_place", "id")) {
      expect(Math.abs(ids.length - 400 / shardUrls.length)).toBeLessThan(2);
      // By chance, half the points would share a shard with their neighbour to the east.
      expect(ids.filter((id) => ids.includes(id + 1)).length / ids.length).toBeGreaterThan(0.8);
    }
    expect(await onEach("zones", "count(*)::int")).toEqual(shardUrls.map(() => [4]));
  });

  describe.each(["key", "place"])("partitioned by %s", (layout) => {
    test.each(Object.entries(ON_SHARDS))("%s runs on the shards", async (_, [pipeline, work, most]) => {
      const query = pipeline(stored[layout], stored.zones);
      expectSameFrame(await query.collect(), pipeline(points, zones));
      const { sent, coordinator, shards } = await traffic(query);
      expect(sent).toHaveLength(shardUrls.length);
      expect(Math.max(...sent)).toBeLessThanOrEqual(most);
      expect(shards).toEqual(shardUrls.map(() => expect.stringMatching(work)));
      expect(coordinator).not.toMatch(work);
    });

    test.each(Object.entries(TOGETHER))("%s is right", async (_, pipeline) =>
      expectSameFrame(await pipeline(stored[layout], stored.zones).collect(), pipeline(points, zones)),
    );
  });

  test("any summary by the partition key runs on the shards, even under another name", async () => {
    const pipeline = (f) =>
      f
        .rename({ kind: "key" })
        .groupBy("kind")
        .summarise({ m: g.median("id") });
    const query = pipeline(stored.key);
    expectSameFrame(await query.collect(), pipeline(points));
    const { sent, coordinator } = await traffic(query);
    expect(sent.reduce((a, b) => a + b)).toBe(7);
    expect(coordinator).not.toMatch(/Aggregate/);
    expect(query.showQuery()).toMatch(/^-- On each shard.*ST_Union.*-- On the coordinator/s);
  });

  test("every shard joins to the same sample of a replicated table", async () => {
    const sample = stored.zones.dropGeometry().sliceSample({ n: 1 });
    const query = stored.place.crossJoin(sample).count("zone", DROP);
    for (let i = 0; i < 5; i++) expect((await query.collect()).pull("n")).toEqual([400]);
  });

  test("compute spreads a query's rows, even in place of their own table", async () => {
    const pipeline = (f) => f.arrange(g.desc("id")).filter(col("id").lt(50));
    const first = await pipeline(stored.key).compute("again", { partitionBy: "geometry" });
    const second = await first.compute("again", { partitionBy: ["id", "key"], replace: true });
    expectSameFrame(await second.collect(), pipeline(points));
    const batches = await drain(second.arrange("id").stream({ batchSize: 20 }));
    expectSameFrame(g.bindRows(batches), pipeline(points).arrange("id"));
    await second.compute("again", { replace: true });
    for (const url of shardUrls) expect(await servers.parts(url)).toHaveLength(3);
  });

  test.each([[[]], [[null, "POINT EMPTY"]], [["POINT (1 1)", null, "POINT (1 1)", "POINT Z (1 1 1)"]]])(
    "%j can be partitioned by place",
    async (wkts) => {
      const few = g.frame({ geometry: ["POINT (0 0)", ...wkts] }, { wkt: "geometry" }).slice(1, 9);
      const query = await servers.db.copy(few, "few", { partitionBy: "geometry" });
      expect((await query.collect()).toWkt()).toEqual(wkts);
      await servers.db.drop("few");
    },
  );

  test("rows added by SQL go to their shard, and come last", async () => {
    const grown = await servers.db.copy(points, "grown", { partitionBy: "key" });
    await servers.sql("INSERT INTO grown (id, key) SELECT 400 + i, 'k' || i FROM generate_series(0, 6) i");
    expect((await grown.collect()).pull("id")).toEqual([...Array(407).keys()]);
    expect((await onEach("grown", "DISTINCT key")).flat()).toHaveLength(7);
    await servers.db.drop("grown");
  });

  test("a client without the shards can read the table, but not orphan its parts", async () => {
    const db = await connect(servers.pool);
    const pipeline = (f) => f.filter(col("id").gt(390));
    const query = pipeline(await db.table("by_place"));
    expectSameFrame(await query.collect(), pipeline(points));
    expect(await query.explain()).toMatch(/Remote SQL: .*WHERE .*id >/);
    await expect(db.drop("by_place")).rejects.toThrow(/Connect with those shards/);
  });

  test("names and values stay text in the shards' views", async () => {
    const odd = `a"b'; --\\ $1\n(\n)`;
    const table = await servers.db.copy(g.frame({ [odd]: [odd, null, "x"] }), odd, { partitionBy: odd });
    expect((await table.filter(col(odd).eq(odd)).collect()).pull(odd)).toEqual([odd]);
    await servers.db.drop(odd);
  });

  test("an error about a row on a shard keeps its code", async () => {
    const bowTie = g.frame({ geometry: ["POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))"] }, { wkt: "geometry" });
    const table = await servers.db.copy(bowTie, "bow_tie", { partitionBy: "geometry" });
    const query = table.summarise({}).mutate({ area: geom().area() });
    await expect(query.collect()).rejects.toMatchObject({ code: "invalid-geometry" });
  });

  test.each([
    [{ partitionBy: "kye" }, /no column "kye"/],
    [{ partitionBy: [] }, /must be a column's name/],
    [{ partitionBy: ["key", "geometry"] }, /not both/],
    [{ partitionBy: "key", replicate: true }, /either partitioned or replicated/],
    [{ replicate: "yes" }, /true or false/],
  ])("copy refuses %j", (options, message) =>
    expect(servers.db.copy(points, "no", options)).rejects.toThrow(message),
  );

  test("the example gets one result in memory, on one server and on shards", async () => {
    const args = ["--import", "tsx", "examples/airports-on-servers.ts"];
    const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: root });
    expect(stdout).toMatch(/Alaska.*one server agrees with memory\nshards +agrees with memory/s);
  });
});
