import { inspect } from "node:util";
import { col, frame, n } from "geoframe";
import { connect } from "geoframe/postgis";
import { beforeAll, describe, expect, test } from "vitest";
import { describeNeeding } from "../../support/needs.js";
import { drain, eventually, failureOf, grid, useServers } from "./servers.js";

const refusal = (code, message) => ({ name: "GeoframeError", code, message: expect.stringMatching(message) });
const everything = (value) => inspect(value, { depth: 20, showHidden: true });

describe("connect", () => {
  test.each([[undefined], [""], ["postgres://"], [{}], ["mysql://me:hush@127.0.0.1/db"]])(
    "refuses %j without trying any server",
    (source) =>
      expect(connect(source)).rejects.toMatchObject(refusal("bad-input", /^connect: .*must be a URL/)),
  );

  test.each(["me:hush@127.0.0.1:port/db", "me:12/hush@127.0.0.1/db", "me:12#hush@127.0.0.1/db"])(
    "does not quote the broken URL %s",
    async (rest) => {
      const error = await failureOf(connect(`postgres://${rest}`));
      expect(error).toMatchObject(refusal("bad-input", /encodeURIComponent/));
      expect(everything(error)).not.toContain("hush");
    },
  );
});

describeNeeding("postgis", "faults on one server", () => {
  const servers = useServers();
  let points, sleeping;
  beforeAll(async () => {
    points = await servers.db.copy(grid(100), "points");
    await servers.sql(`
      CREATE VIEW sleeping AS SELECT i FROM generate_series(1, 9) i WHERE i < 5 OR pg_sleep(600) IS NULL;
      CREATE VIEW failing AS SELECT 1 / (5 - i) AS i FROM generate_series(1, 9) i`);
    sleeping = await servers.db.table("sleeping");
  });
  const untilAsleep = () => eventually(async () => expect(await servers.waits()).toContain("PgSleep"));
  const RUNS = {
    collect: (query, options) => query.collect(options),
    stream: (query, options) => drain(query.stream({ batchSize: 2, ...options })),
    compute: (query, options) => query.compute("unfinished", options),
    explain: (query, options) => query.explain({ analyze: true, ...options }),
  };

  test("names and values stay text", async () => {
    const odd = `a"b'; --\\ $1\n(\n)`;
    const rows = [{ [odd]: odd, ["__proto__"]: "\\N\t\r\\.", geometry: "POINT (1 2)" }];
    const stored = await servers.db.copy(frame(rows, { wkt: "geometry" }), odd);
    const again = await stored.filter(col(odd).eq(odd)).compute(odd, { replace: true });
    const found = await again.collect();
    expect([found.pull(odd), found.pull("__proto__")]).toEqual([[odd], ["\\N\t\r\\."]]);
    expect([await servers.db.drop(odd), await servers.db.drop(odd)]).toEqual([true, false]);
  });

  test.each([
    [{ replase: true }, /no option "replase"/],
    [{ replace: "false" }, /replace must be true or false/],
    [{ signal: new AbortController() }, /must be an AbortSignal/],
    [{ replicate: true }, /has no shards/],
    [{}, /^copy: .*"points" already exists.*replace: true/],
  ])("copy with %o leaves a table as it was", async (options, message) => {
    await expect(servers.db.copy(grid(3), "points", options)).rejects.toMatchObject(
      refusal("bad-input", message),
    );
    expect(await servers.sql("SELECT count(*)::int FROM points")).toEqual([100]);
  });

  test.each([
    ["we refuse", "a\0b", "ok", /column "v", row 20000: .*NUL/],
    ["we cannot encode", "\ud800", "ok", /column "v", row 20000: .*surrogate/],
    ["the server refuses", ["\0"], ["ok"], /Unicode/],
  ])("a copy with a late value that %s leaves nothing", async (_, bad, good, message) => {
    const broken = frame(Array.from({ length: 60_000 }, (_, i) => ({ v: i === 20_000 ? bad : good })));
    for (const name of ["points", "fresh"]) {
      const error = await failureOf(servers.db.copy(broken, name, { replace: true }));
      expect(error).toMatchObject(refusal("bad-input", message));
    }
    expect(await servers.tables()).toEqual(["points"]);
    expect((await points.collect()).length).toBe(100);
    await servers.expectIdle();
  });

  test("a copy that is cut off or aborted while it sends leaves nothing", async () => {
    const large = frame({ v: Float64Array.from({ length: 3e6 }, (_, i) => i / 7) });
    const aborter = new AbortController();
    for (const [stop, expected] of [
      [servers.cutOff, { code: "connection" }],
      [() => aborter.abort(), { name: "AbortError" }],
    ]) {
      const failure = failureOf(servers.db.copy(large, "points", { replace: true, signal: aborter.signal }));
      const sending = `SELECT pid FROM pg_stat_activity WHERE query LIKE 'COPY "${servers.schema}"%'`;
      while ((await servers.sql(sending)).length === 0);
      await stop();
      expect(await failure).toMatchObject(expected);
      await servers.expectIdle();
    }
    expect(await servers.tables()).toEqual(["points"]);
    expect((await points.collect()).length).toBe(100);
  });

  test("replace leaves a table of that name in a later schema", async () => {
    const name = `${servers.schema}_shadowed`;
    await servers.db.copy(grid(1), name, { schema: "public" });
    await servers.db.copy(grid(2), name, { replace: true });
    expect([await servers.db.drop(name), await servers.db.drop(name, { schema: "public" })]).toEqual([
      true,
      true,
    ]);
  });

  test("compute keeps the order of rows of very different sizes", async () => {
    const ids = Array.from({ length: 300 }, (_, id) => id);
    const uneven = frame({ id: ids, text: ids.map((id) => "x".repeat(id % 7 < 5 ? 1900 : 1)) });
    const stored = await (await servers.db.copy(uneven, "uneven")).compute("uneven", { replace: true });
    expect((await stored.collect()).pull("id")).toEqual(ids);
    await servers.db.drop("uneven");
  });

  test.each(["CIRCULARSTRING (0 0, 1 1, 2 0)", "LINESTRING (0 -90, 0 90)"])(
    "copy takes %s, which geography cannot hold",
    async (wkt) => {
      const stored = await servers.db.copy(frame({ wkt: [wkt] }, { wkt: "wkt", crs: 4326 }), "awkward");
      expect((await stored.collect()).toWkt()).toEqual([wkt]);
      await servers.db.drop("awkward");
    },
  );

  test("the server's own formats lose no digit and no date", async () => {
    const url = new URL(servers.url);
    url.searchParams.set("options", "-c extra_float_digits=-5 -c DateStyle=German");
    const [db, rows] = [await connect(url.href), [{ x: 0.1 + 0.2, when: new Date("2024-03-04T05:06:07Z") }]];
    const stored = await db.copy(frame(rows), "exact", { schema: servers.schema });
    expect((await stored.collect()).toRows()).toEqual(rows);
    await db.close();
    await servers.db.drop("exact");
  });

  test("a missing table is named, when it is opened and when it has gone since", async () => {
    await expect(servers.db.table("nope")).rejects.toMatchObject(
      refusal("bad-input", /^table: .*no table.*"nope"/),
    );
    const gone = await servers.db.copy(grid(1), "gone");
    await servers.db.drop("gone");
    await expect(gone.collect()).rejects.toMatchObject(
      refusal("bad-input", /gone" does not exist.*open it again/),
    );
  });

  test("a database without PostGIS is refused", async () => {
    const url = Object.assign(new URL(servers.url), { pathname: "/template1" });
    await expect(connect(url.href)).rejects.toMatchObject(refusal("unsupported", /CREATE EXTENSION postgis/));
  });

  test("mixed SRIDs are refused, even if they arrive after the table is opened", async () => {
    const stranger = "INSERT INTO mixed VALUES ('SRID=3857;POINT(1 1)')";
    await servers.sql("CREATE TABLE mixed AS SELECT 'SRID=4326;POINT(0 0)'::geometry AS geom");
    const opened = await servers.db.table("mixed");
    await servers.sql(stranger);
    for (const work of [
      () => servers.db.table("mixed"),
      () => opened.collect(),
      () => drain(opened.stream()),
    ])
      await expect(work()).rejects.toMatchObject(refusal("crs-mismatch", /"geom" mixes.*3857/));
    await servers.db.copy(grid(1).select(), "mixed", { replace: true });
    await expect(servers.sql(stranger)).rejects.toThrow(/enforce_srid/);
    await servers.db.drop("mixed");
  });

  test("no password shows in an error, a query or a printed object", async () => {
    const url = new URL(servers.url);
    const db = await connect(url.href);
    const table = await db.table("points");
    const shown = [db, table, table.showQuery(), await failureOf(db.table("nope"))];
    await db.close();
    const wrong = await failureOf(connect(Object.assign(new URL(url), { password: "hush" }).href));
    expect(wrong).toMatchObject(refusal("connection", /authentication failed.*Check the user/));
    expect(everything([...shown, wrong])).not.toMatch(new RegExp(`${url.password}|hush`));
  });

  describe.each(Object.entries(RUNS))("%s", (verb, start) => {
    test("is cancelled on the server by a signal", async () => {
      const [aborter, reason] = [new AbortController(), new Error("Enough.")];
      const failure = failureOf(start(sleeping, { signal: aborter.signal }));
      await untilAsleep();
      aborter.abort(reason);
      expect(await failure).toBe(reason);
      await servers.expectIdle();
      expect(await failureOf(start(points, { signal: aborter.signal }))).toBe(reason);
    });

    test("fails when its connection is lost, and the next query works", async () => {
      const failure = failureOf(start(sleeping, {}));
      await untilAsleep();
      await servers.cutOff();
      expect(await failure).toMatchObject(refusal("connection", new RegExp(`^${verb}: .*terminating`)));
      await servers.expectIdle();
      expect((await points.collect()).length).toBe(100);
      expect(await servers.tables()).toEqual(["points"]);
    });
  });

  test("a stream that loses its connection between batches does not just end", async () => {
    const batches = points.stream({ batchSize: 10 });
    await batches.next();
    await servers.cutOff();
    await expect(drain(batches)).rejects.toMatchObject({ code: "connection" });
    await servers.expectIdle();
  });

  test("a signal ends the wait for a connection, and frees that of a stream at rest", async () => {
    const [waiter, reader] = [new AbortController(), new AbortController()];
    const streams = [0, 1].map(() => points.stream({ batchSize: 1, signal: reader.signal }));
    for (const stream of streams) await stream.next();
    const failure = failureOf(points.collect({ signal: waiter.signal }));
    waiter.abort();
    expect(await failure).toMatchObject({ name: "AbortError" });
    reader.abort();
    expect((await points.collect()).length).toBe(100);
    for (const stream of streams) await expect(stream.next()).rejects.toMatchObject({ name: "AbortError" });
    await servers.expectIdle();
  });

  test("50 queries at once on a pool of two all give their connections back", async () => {
    const failing = await servers.db.table("failing");
    async function leave(how) {
      for await (const batch of points.stream({ batchSize: 7 })) return how(batch);
    }
    const jobs = [
      [async () => (await points.dropGeometry().summarise({ n: n() }).collect()).pull("n")[0], 100],
      [() => leave((batch) => batch.length), 7],
      [() => leave(() => JSON.parse("{")), "SyntaxError"],
      [() => drain(failing.stream({ batchSize: 2 })), "GeoframeError"],
      [() => sleeping.collect({ signal: AbortSignal.timeout(50) }), "TimeoutError"],
    ];
    const all = Array.from({ length: 50 }, (_, i) => jobs[(i + 4) % jobs.length]);
    const outcomes = await Promise.all(all.map(([job]) => job().catch((error) => error.name)));
    expect(outcomes).toEqual(all.map(([, expected]) => expected));
    await servers.expectIdle();
  });

  test("close waits for queries, ends streams and refuses more", async () => {
    const db = await connect(servers.url);
    const table = await db.table("points");
    const stream = table.stream({ batchSize: 1 });
    await stream.next();
    const queries = Array.from({ length: 12 }, () => table.collect());
    await Promise.all([db.close(), db.close()]);
    expect((await Promise.all(queries)).map(({ length }) => length)).toEqual(Array(12).fill(100));
    for (const work of [() => stream.next(), () => table.collect()])
      await expect(work()).rejects.toMatchObject(refusal("connection", /has been closed/));
  });
});
