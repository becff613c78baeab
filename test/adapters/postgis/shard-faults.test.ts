import { spawn } from "node:child_process";
import { once } from "node:events";
import { inspect } from "node:util";
import { col, frame, n } from "geoframe";
import { connect } from "geoframe/postgis";
import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { root } from "../../../scripts/entry-points.js";
import { startServer } from "../../../scripts/postgis-server.js";
import { describeNeeding } from "../../support/needs.js";
import { ask, drain, eventually, failureOf, grid, shardUrls, useServers } from "./servers.js";

const REPLACING = { partitionBy: "id", replace: true };

const COPYING_PROGRAM = `
  import { frame } from "geoframe";
  import { connect } from "geoframe/postgis";
  const db = await connect(process.env.POSTGIS_URL, { shards: process.env.POSTGIS_SHARD_URLS.split(" ") });
  await db.copy(frame({ id: [1, 2, 3, 4, 5] }), "points", ${JSON.stringify(REPLACING)});`;

describeNeeding("shards", "faults with shards", () => {
  const servers = useServers(shardUrls);
  let points, parts;
  const partsNow = () => Promise.all(shardUrls.map(servers.parts));
  beforeAll(async () => {
    points = await servers.db.copy(grid(400), "points", REPLACING);
    parts = await partsNow();
  });
  const onShards = async (text) =>
    (await Promise.all(shardUrls.map((url, i) => ask(url, text, parts[i])))).flat();

  async function expectAsBefore() {
    await servers.expectIdle();
    expect([await servers.tables(), await partsNow()]).toEqual([["points"], parts]);
    expect((await points.collect()).length).toBe(400);
    expect(await onShards("SELECT viewname FROM pg_views WHERE strpos(definition, $1) > 0")).toEqual([]);
  }

  test("a copy that fails at its start or its end leaves nothing on any server", async () => {
    await expect(servers.db.copy(frame({ id: ["a", "\0"] }), "points", REPLACING)).rejects.toThrow(/NUL/);
    await expect(servers.db.copy(grid(9), "points", { replicate: true })).rejects.toThrow(/already exists/);
    await servers.sql("CREATE VIEW dependent AS TABLE points");
    await expect(servers.db.copy(grid(9), "points", REPLACING)).rejects.toThrow(/PostgreSQL says: .*depend/);
    await servers.sql("DROP VIEW dependent");
    await expectAsBefore();
  });

  test("a copy that is killed with its parts filled leaves nothing on any server", async () => {
    await servers.whileLocked("points", async (untilBlocked) => {
      const args = ["--import", "tsx", "--input-type=module", "-e", COPYING_PROGRAM];
      const env = { ...process.env, POSTGIS_URL: servers.url };
      const child = spawn(process.execPath, args, { cwd: root, env, stdio: "inherit" });
      const exited = once(child, "exit");
      await untilBlocked().finally(() => child.kill("SIGKILL"));
      await exited;
    });
    await expectAsBefore();
  });

  test("if one shard cannot commit, the part that another has committed is dropped", async () => {
    let failure;
    const shards = shardUrls.map((url) => `${url}?application_name=${servers.schema}`);
    const db = await connect(servers.pool, { shards });
    onTestFinished(() => db.close());
    await servers.whileLocked("points", async (untilBlocked) => {
      failure = failureOf(db.copy(grid(9), "points", REPLACING));
      await untilBlocked();
      const cutOff = "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = $1";
      await ask(shardUrls[1], cutOff, [servers.schema]);
    });
    expect(await failure).toMatchObject({
      code: "connection",
      message: expect.stringContaining("the shard at"),
    });
    await expectAsBefore();
  });

  test("a signal cancels the work on the shards", async () => {
    const many = frame({ k: Array.from({ length: 3000 }, (_, k) => k) });
    const endless = ["a", "b", "c"]
      .reduce((query, name) => query.crossJoin(many.rename({ [name]: "k" })), points.pick("id"))
      .filter(col("id").add(col("a")).add(col("b")).add(col("c")).lt(0));
    const working = () =>
      onShards(`SELECT pid FROM pg_locks JOIN pg_stat_activity USING (pid)
        WHERE relation = $1::regclass AND query LIKE 'FETCH%'`);
    const aborter = new AbortController();
    onTestFinished(() => aborter.abort());
    const failure = failureOf(endless.collect({ signal: aborter.signal }));
    await eventually(async () => expect(new Set(await working()).size).toBe(shardUrls.length));
    aborter.abort();
    expect(await failure).toMatchObject({ name: "AbortError" });
    await eventually(async () => expect(await working()).toEqual([]));
    await expectAsBefore();
  });

  test("50 queries at once on a pool of two, half of them left early, leave no view", async () => {
    async function count(i) {
      if (i % 2 === 0) return (await points.pick("id").summarise({ n: n() }).collect()).pull("n")[0];
      for await (const batch of points.stream({ batchSize: 5 })) return batch.length;
    }
    const turns = [...Array(50).keys()];
    expect(await Promise.all(turns.map(count))).toEqual(turns.map((i) => (i % 2 === 0 ? 400 : 5)));
    await expectAsBefore();
  });

  test("connect names a shard that has no PostGIS, or that is there twice", async () => {
    const bare = Object.assign(new URL(shardUrls[0]), { pathname: "/template1" }).href;
    await expect(connect(servers.pool, { shards: [bare] })).rejects.toThrow(
      /shard at .*template1 has no PostGIS/,
    );
    await expect(connect(servers.pool, { shards: [bare, bare] })).rejects.toThrow(/List each once/);
  });

  test("a dead shard is an error that names it, and never half an answer", async () => {
    const doomed = await startServer();
    onTestFinished(() => doomed.stop());
    const shards = [shardUrls[0], doomed.url];
    const db = await connect(servers.pool, { shards });
    const table = await db.copy(frame({ id: [...Array(60_000).keys()] }), "doomed", { partitionBy: "id" });
    const unaided = await (await connect(servers.pool)).table("doomed");
    const stream = table.stream({ batchSize: 1000 });
    await stream.next();
    await doomed.stop();

    const { port, password } = new URL(doomed.url);
    const errors = [await failureOf(drain(stream))];
    for (const work of [
      () => table.collect(),
      () => unaided.collect(),
      () => db.copy(grid(9), "fresh", { replicate: true }),
      () => connect(servers.pool, { shards }),
    ]) {
      errors.push(await failureOf(work()));
      expect(errors.at(-1).message).toContain(port);
    }
    expect(errors.map(({ code }) => code)).toEqual(errors.map(() => "connection"));
    expect(errors[0].message).toContain("shard");
    expect(inspect([errors, db, table], { depth: 20, showHidden: true })).not.toContain(password);

    const warning = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
    onTestFinished(() => warning.mockRestore());
    expect(await db.drop("doomed")).toBe(true);
    expect(warning).toHaveBeenCalledWith(expect.stringMatching(/may be left on a shard/));
    await db.close();
    await expectAsBefore();
  });
});
