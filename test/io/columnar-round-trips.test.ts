import { frame, read, readBatches, writeBytes } from "geoframe";
import * as t from "io-ts";
import { describe, expect, test } from "vitest";
import { expectOwnErrors } from "./damage.js";
import { contentsOf, failure, gather, trickle, warningsOf } from "./reading.js";

const shapes = (wkt, crs = 4326) => frame({ geometry: wkt }, { wkt: "geometry", crs });
const FORMATS = [
  { format: "fgb" },
  { format: "parquet" },
  { format: "arrow" },
  { format: "arrows", geometryEncoding: "wkt" },
];

const EVERY_TYPE = frame(
  new Map(
    Object.entries({
      name: ["\ufeffMühle 東京", "", null],
      where: ["POINT Z (1.123456789012345 2 3)", "POLYGON ((0 0, 0 1, 1 1, 0 0))", null],
      code: ["007", "8", null],
      day: [new Date("2024-02-29"), new Date("-000100-01-01T01:02:03.004Z"), null],
      ["__proto__"]: [1.234, 2 ** 60, null],
      "far.off": [Infinity, -Infinity, null],
      key: [2n ** 63n - 1n, -1n, null],
      smallKey: [1n, 2n, null],
      hugeKey: [2n ** 70n, 2n, null],
      flag: [true, false, null],
      nothing: [null, null, null],
      nested: [{ a: [1n, new Date(0)] }, [1], null],
      mixed: ["1", 1, null],
      bytes: [Uint8Array.of(1, 255), new Uint8Array(0), null],
    }),
  ),
  { wkt: "where", crs: 27700 },
);

const BY_TYPE = [
  ["POINT (1 2)", "POINT EMPTY"],
  ["POINT ZM (1 2 3 4)"],
  ["LINESTRING M (0 0 1, 1 1 2)", "LINESTRING M EMPTY"],
  ["POLYGON ((0 0, 9 0, 9 9, 0 0), (5 1, 8 1, 8 4, 5 1))", "POLYGON EMPTY"],
  ["MULTIPOINT ((1 2), EMPTY, (3 4))", "MULTIPOINT EMPTY"],
  ["MULTILINESTRING Z ((0 0 1, 1 1 2), (2 2 3, 3 3 4))", "MULTILINESTRING Z ((0 0 1, 1 1 2))"],
  ["MULTIPOLYGON (((0 0, 1 0, 1 1, 0 0)), ((5 5, 6 5, 6 6, 5 5)))", "MULTIPOLYGON EMPTY"],
  ["GEOMETRYCOLLECTION (POINT (1 2), GEOMETRYCOLLECTION (LINESTRING (0 0, 1 1)))", "POINT M (1 2 3)"],
];

const grid = (length, first = 0) => {
  const n = Array.from({ length }, (_, row) => first + row);
  return frame({ n, x: n, y: n.map((i) => i % 7) }, { x: "x", y: "y", crs: 3857 }).select("n");
};

describe.each(FORMATS)("%j", (options) => {
  const written = (source) => writeBytes(source, options);
  const again = async (source) => read(await written(source));

  test("keeps types, nulls, order and the CRS, with rows and without", async () => {
    const plain = EVERY_TYPE.dropGeometry();
    for (const before of [EVERY_TYPE, EVERY_TYPE.slice(0, 0), plain, EVERY_TYPE.setCrs(null)])
      expect(contentsOf(await again(before))).toEqual(contentsOf(before));
    const custom = shapes(["POINT (1 2)"], "+proj=laea +lat_0=12 +lon_0=34 +datum=WGS84");
    expect((await again(custom)).crs.equals(custom.crs)).toBe(true);
  });

  test.each(BY_TYPE)("keeps %s", async (...wkt) => {
    await warningsOf(async () => {
      for (const backend of ["geoarrow", "geos"]) {
        const bytes = await written(shapes([null, ...wkt]).withBackend(backend));
        expect((await read(bytes, { backend })).toWkt()).toEqual([null, ...wkt]);
      }
    });
  });

  test("keeps roles", async () => {
    const sites = frame([{ site: "a", day: new Date(0), geometry: "POINT (1 2)" }], { wkt: "geometry" });
    const after = await again(sites.withTime("day").tag({ place: "site" }));
    expect([after.timeName, after.tags]).toEqual(["day", { place: "site" }]);
  });

  test("streams in and out, in order", async () => {
    const bytes = await written([grid(300), grid(0), grid(200, 300)]);
    for (const source of [bytes, trickle(bytes, 97)]) {
      const batches = await gather(readBatches(source, { batchSize: 128 }));
      expect(Math.max(...batches.map(({ length }) => length))).toBe(128);
      expect(batches.flatMap((batch) => batch.toWkt())).toEqual(grid(500).toWkt());
    }
    expect(contentsOf(await read(bytes))).toEqual(contentsOf(grid(500)));
  });

  test("takes columns, bbox and schema", async () => {
    const some = await read(await written(EVERY_TYPE), { columns: ["flag", "code"] });
    expect(some.columnNames).toEqual(["flag", "code", "where"]);
    await expect(read(await written(EVERY_TYPE), { columns: ["cod"] })).rejects.toMatchObject(
      failure(/"code"/, "unknown-column"),
    );
    const bytes = await written([grid(700), grid(700, 700)]);
    const schema = t.type({ n: t.number });
    expect((await read(bytes, { bbox: [690, 0, 710, 0], schema })).pull("n")).toEqual([693, 700, 707]);
    expect((await read(bytes, { bbox: [-9, -9, -8, -8] })).columnTypes).toEqual(grid(1).columnTypes);
  });

  test("a batch's integer past 64 bits is refused", async () => {
    await expect(written([frame({ key: [1n] }), frame({ key: [2n ** 63n] })])).rejects.toMatchObject(
      failure(/row 1, column "key"/),
    );
  });

  test("a file cut anywhere is refused", async () => {
    const bytes = await written([grid(3), grid(3)]);
    for (let end = 1; end < bytes.length; end += end < bytes.length - 400 ? 61 : 4)
      await expect(read(new File([bytes.subarray(0, end)], `a.${options.format}`))).rejects.toMatchObject(
        failure(/^read "a\./),
      );
  });

  test("a damaged file gives a frame, or an error of our own", async () => {
    const sources = [EVERY_TYPE.setCrs(null), shapes(BY_TYPE[6], null)];
    const samples = await Promise.all(sources.map(written));
    await expectOwnErrors(samples, { format: options.format, bbox: [0, 0, 9, 9] }, 400);
  });
});
