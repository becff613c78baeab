import { readFileSync, writeFileSync } from "node:fs";
import { frame, listLayers, read, write, writeBytes } from "geoframe";
import initSqlJs from "sql.js";
import { describe, expect, test } from "vitest";
import { contentsOf, failure, warningsOf } from "../reading.js";
import { scratchFolder } from "../scratch.js";

const shapes = (geometry, columns = {}, crs = 4326) =>
  frame({ ...columns, geometry }, { wkt: "geometry", crs });
const point = (columns = {}, crs = 4326) => shapes(["POINT (1 2)"], columns, crs);
const packed = (frames, layer = "t") => writeBytes(frames, { format: "gpkg", layer });

async function withSql(bytes, work) {
  const database = new (await initSqlJs()).Database(bytes);
  try {
    return work(database);
  } finally {
    database.close();
  }
}
const edited = (bytes, sql) => withSql(bytes, (database) => database.run(sql).export());
const query = (bytes, sql) => withSql(bytes, (database) => database.exec(sql)[0].values);

describe("round trips", () => {
  test("every type of geometry", async () => {
    const before = shapes([
      "POINT (1 2)",
      null,
      "POINT EMPTY",
      "POINT ZM (1 2 3 4)",
      "MULTIPOLYGON (((0 0, 1 0, 1 1, 0 0)))",
      "GEOMETRYCOLLECTION M (LINESTRING M (0 0 1, 1 1 2))",
      "CURVEPOLYGON (CIRCULARSTRING (0 0, 2 0, 0 0))",
    ]);
    expect(contentsOf(await read(await packed(before)))).toEqual(contentsOf(before));
  });

  test("every type of attribute, in one frame, a series or none", async () => {
    const before = frame(
      {
        ['a"; DROP TABLE t; --']: [`\ufeff${"東京".repeat(9)}`, " 0\u00007", null],
        place: ["POINT (1 2)", null, null],
        ["__proto__"]: ["", "007", null],
        value: [3, 1e20, -Infinity],
        count: [2 ** 53 - 1, 0, null],
        key: [-(2n ** 63n), 1n, null],
        small: [1n, 2n, null],
        day: [new Date(0), new Date("2024-02-29"), null],
        time: [new Date(0), new Date(8e15 + 1), null],
        open: [true, false, null],
        bytes: [Uint8Array.of(32, 0), new Uint8Array(0), null],
        list: [[1, { a: 2n }], Uint8Array.of(1), null],
        mixed: ["1", 1, null],
        nothing: [null, null, null],
      },
      { wkt: "place" },
    );
    const series = [before.slice(0, 1), before.slice(1, 3)];
    for (const frames of [before, series])
      expect(contentsOf(await read(await packed(frames, "x'\"y")))).toEqual(contentsOf(before));
    for (const part of [before.slice(0, 0), before.dropGeometry()])
      expect(contentsOf(await read(await packed(part)))).toEqual(contentsOf(part));
    const declared = await query(await packed(series), "SELECT type FROM pragma_table_info('t')");
    expect(declared.join(" ")).toBe(
      "INTEGER TEXT POINT TEXT REAL INTEGER INTEGER INTEGER DATE DATETIME BOOLEAN BLOB TEXT TEXT TEXT",
    );
  });

  test("roles", async () => {
    const before = point({ when: [new Date(0)], n: [1] })
      .withTime("when")
      .tag({ weight: "n" });
    const after = await read(await packed(before));
    expect([after.timeName, after.tags]).toEqual(["when", before.tags]);
  });

  test.each([null, 27700, "ESRI:54009", "EPSG:7415", "+proj=laea +lat_0=12 +lon_0=34 +ellps=GRS80"])(
    "the CRS %s",
    async (crs) => {
      const before = point({}, crs);
      const found = (await read(await packed(before))).crs;
      expect([found?.id, found?.equals(before.crs)]).toEqual([
        before.crs?.id,
        crs === null ? undefined : true,
      ]);
    },
  );

  test.each([
    [[3, 7], "fid"],
    [[1, 2], "fid"],
    [[7, 3], "fid_2"],
  ])("the feature ids %j", async (fid, key) => {
    const before = shapes(["POINT (1 2)", null], { fid });
    const bytes = await packed(before);
    expect(contentsOf(await read(bytes))).toEqual(contentsOf(before));
    expect(await query(bytes, "SELECT name FROM pragma_table_info('t') WHERE pk")).toEqual([[key]]);
  });
});

test("what it cannot hold is a warning or an error", async () => {
  const before = point({ a: [1], A: [2], other: [{ type: "Point", coordinates: [3, 4] }] });
  const warnings = await warningsOf(async () =>
    expect((await read(await packed(before))).pick("a", "A_2", "other").toRows()).toEqual([
      { a: 1, A_2: 2, other: "POINT (3 4)" },
    ]),
  );
  expect(warnings).toEqual([expect.stringMatching(/"A" as "A_2"/), expect.stringMatching(/WKT/)]);
  await expect(packed(point({ key: [2n ** 63n] }))).rejects.toMatchObject(failure(/64 bits/, "limit"));
  await expect(packed(point(), "gpkg_contents")).rejects.toMatchObject(failure(/another name/));
});

describe("layers", () => {
  test.each(["a.gpkg", "a.gpkg.zip", "a.gpkg.gz"])("writing one to %s keeps the others", async (name) => {
    const path = scratchFolder()(name);
    await write(point({ n: [1] }), path);
    await write(point({ n: [2] }, 3857), path, { layer: "b" });
    await write(point({ m: [3] }), path);
    expect(await listLayers(path)).toEqual(["a", "b"]);
    expect(contentsOf(await read(path, { layer: "a" }))).toEqual(contentsOf(point({ m: [3] })));
    expect(contentsOf(await read(path, { layer: "b" }))).toEqual(contentsOf(point({ n: [2] }, 3857)));
    await expect(read(path, { layer: "c" })).rejects.toMatchObject(failure(/no layer "c"/));
  });

  test("adding a layer that read would not choose is a warning", async () => {
    const path = scratchFolder()("a.gpkg");
    await write(point(), path, { layer: "old" });
    expect(await warningsOf(() => write(point(), path))).toEqual([expect.stringMatching(/still "old"/)]);
  });

  test("a write that could harm the file is refused", async () => {
    const path = scratchFolder()("a.gpkg");
    const whole = await packed(point(), "A");
    const other = await edited(null, "CREATE TABLE t (a)");
    for (const [bytes, message] of [
      [whole, /something else named "a"/],
      [whole.subarray(0, 5000), /offset 5000/],
      [other, /not a GeoPackage/],
    ]) {
      writeFileSync(path, bytes);
      await expect(write(point(), path)).rejects.toMatchObject(failure(message));
      expect(readFileSync(path).equals(bytes)).toBe(true);
    }
  });

  test("of layers written at once, each is either kept or refused", async () => {
    const path = scratchFolder()("a.gpkg");
    const layers = ["x", "y", "z"];
    const outcomes = await Promise.allSettled(layers.map((layer) => write(point(), path, { layer })));
    const kept = layers.filter((_, i) => outcomes[i].status === "fulfilled");
    expect((await listLayers(path)).sort()).toEqual(kept);
  });

  test("write-ahead mode is read, unless changes are still in the log", async () => {
    const path = scratchFolder()("a.gpkg");
    const bytes = (await packed(point())).fill(2, 18, 20);
    writeFileSync(path, bytes);
    expect([(await read(bytes)).length, readFileSync(path).equals(bytes)]).toEqual([1, true]);
    await write(point(), path, { layer: "b" });
    expect(await listLayers(path)).toEqual(["t", "b"]);
    writeFileSync(path, bytes);
    writeFileSync(`${path}-wal`, Uint8Array.of(0x37, 0x7f, 0x06, 0x82));
    await expect(read(path)).rejects.toMatchObject(failure(/gpkg-wal/));
    await expect(write(point(), path)).rejects.toMatchObject(failure(/gpkg-wal/));
  });
});

describe("files that others have edited", () => {
  test("a cell that does not fit its column is kept", async () => {
    const bytes = await edited(
      await packed(point({ day: [new Date(0)] })),
      "UPDATE t SET day = 'soon', fid = 5",
    );
    const warnings = await warningsOf(async () =>
      expect((await read(bytes)).dropGeometry().toRows()).toEqual([{ day: "soon", fid: 5 }]),
    );
    expect(warnings).toEqual([expect.stringMatching(/"day" does not fit a date/)]);
  });

  test("bbox passes over geometry outside it, and a broken one is named", async () => {
    const lines = await packed(shapes(["LINESTRING (5 5, 6 6)", "LINESTRING (0 0, 1 1)"]));
    const bytes = await edited(lines, "UPDATE t SET geometry = substr(geometry, 1, 50) WHERE fid = 2");
    await expect(read(bytes)).rejects.toMatchObject(failure(/layer "t": record 2: WKB/));
    expect((await read(bytes, { bbox: [4, 4, 5, 5] })).toWkt()).toEqual(["LINESTRING (5 5, 6 6)"]);
  });

  test("a view is read, unless it is recursive", async () => {
    const viewing = async (select) =>
      read(
        await edited(
          await packed(point({ n: [1] })),
          `CREATE VIEW v AS ${select}; INSERT INTO gpkg_contents (table_name, data_type) VALUES ('v', 'attributes')`,
        ),
        { layer: "v" },
      );
    expect((await viewing("SELECT n + 1 AS n FROM t")).toRows()).toEqual([{ n: 2 }]);
    await expect(
      viewing("WITH r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r) SELECT n FROM r"),
    ).rejects.toMatchObject(failure(/recursive/, "unsupported"));
  });

  test("a page that has lost a row is refused", async () => {
    const bytes = await packed(shapes(["POINT (1 2)", "POINT (3 4)"]));
    const [[page]] = await query(bytes, "SELECT rootpage FROM sqlite_master WHERE name = 't'");
    bytes[4096 * (page - 1) + 4] = 1;
    await expect(read(bytes)).rejects.toMatchObject(failure(/page \d+.*damaged/));
  });
});
