import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { deserialize } from "flatgeobuf/lib/mjs/geojson.js";
import { frame, listLayers, read, readBatches, write, writeBytes } from "geoframe";
import { expect, test } from "vitest";
import { describeNeeding } from "../../support/needs.js";
import { failure, gather, warningsOf } from "../reading.js";
import { scratchFolder } from "../scratch.js";

const format = "fgb";
const shapes = (wkt, crs = 4326) => frame({ geometry: wkt }, { wkt: "geometry", crs });
const ogr2ogr = (...args) => execFileSync("ogr2ogr", args, { encoding: "utf8", stdio: "pipe" });
const line = (length) => {
  const n = Array.from({ length }, (_, row) => row);
  return frame({ n, x: n, y: n }, { x: "x", y: "y", crs: 3857 }).select("n");
};

test("the index spares most of the reading", async () => {
  const bytes = await writeBytes(line(20_000), { format });
  let done = 0;
  const some = await read(bytes, {
    bbox: [9000, 0, 9002, 1e5],
    onProgress: (progress) => (done = progress.done),
  });
  expect(some.pull("n")).toEqual([9000, 9001, 9002]);
  expect(done).toBeLessThan(bytes.length / 10);
});

test("the reference library reads our features", async () => {
  const bytes = await writeBytes(line(20), { format });
  const features = await gather(deserialize(bytes));
  expect(features.map(({ properties, geometry }) => [properties.n, ...geometry.coordinates]).at(-1)).toEqual([
    19, 19, 19,
  ]);
});

test("the layer has a name", async () => {
  const bytes = await writeBytes(line(1), { format, layer: "sites" });
  expect(await listLayers(bytes)).toEqual(["sites"]);
  await expect(read(bytes, { layer: "site" })).rejects.toMatchObject(failure(/no layer "site"/));
});

test("a count that the file cannot hold is refused", async () => {
  const bytes = Buffer.from(await writeBytes(line(77), { format }));
  bytes[bytes.indexOf(Uint8Array.of(77, 0, 0, 0, 0, 0, 0, 0)) + 4] = 1;
  await expect(read(bytes)).rejects.toMatchObject(failure(/counts 4294967373 features, which cannot fit/));
});

test("says what it cannot hold", async () => {
  const two = shapes(["POINT (1 2)"]).mutate({ other: ({ geometry }) => geometry });
  expect(await warningsOf(() => writeBytes(two, { format }))).toEqual([
    expect.stringMatching(/"other".*WKT/),
  ]);
  await expect(
    writeBytes([shapes(["POINT (1 2)"]), shapes(["POINT Z (1 2 3)"])], { format }),
  ).rejects.toMatchObject(failure(/row 1 is XYZ/));
});

describeNeeding("gdal", "GDAL and FlatGeobuf", () => {
  const csvRows = (path, ...more) =>
    ogr2ogr("-f", "CSV", "/vsistdout/", path, "-lco", "GEOMETRY=AS_WKT", ...more)
      .trim()
      .split("\n")
      .slice(1);

  test.each([
    [
      "POINT (1 2)",
      null,
      "POINT EMPTY",
      "LINESTRING EMPTY",
      "MULTILINESTRING ((0 0, 1 1))",
      "MULTIPOLYGON (((0 0, 9 0, 9 9, 0 0), (5 1, 8 1, 8 4, 5 1)))",
      "GEOMETRYCOLLECTION (POINT (1 2), MULTIPOINT ((1 2), (3 4)))",
      "CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (0 0, 1 1, 2 0), (2 0, 0 0)))",
    ],
    ["LINESTRING ZM (0 0 1 2, 1 1 3 4)"],
  ])("geometry passes both ways: %s", async (...wkt) => {
    const path = scratchFolder();
    await write(shapes(wkt).mutate({ n: () => 1 }), path("ours.fgb"));
    const seen = csvRows(path("ours.fgb")).map((row) => /^"(.*)",/.exec(row)?.[1] ?? null);
    expect(shapes(seen).toWkt()).toEqual(wkt);
    const solid = wkt.filter((text) => text !== null && !text.endsWith("EMPTY"));
    writeFileSync(path("in.csv"), `WKT,n\n${solid.map((text) => `"${text}",1\n`).join("")}`);
    const dimensions = wkt[0].includes("ZM") ? ["-dim", "XYZM"] : [];
    ogr2ogr(path("theirs.fgb"), path("in.csv"), "-lco", "SPATIAL_INDEX=NO", ...dimensions);
    expect((await read(path("theirs.fgb"))).toWkt()).toEqual(solid);
  });

  test("values and the CRS pass both ways", async () => {
    const path = scratchFolder();
    const values = { name: "Mühle 東京", size: 0.1, key: 2n ** 53n + 1n, ok: true, when: new Date(1e12 + 5) };
    await write(
      frame([{ ...values, geometry: "POINT (1 2)" }], { wkt: "geometry", crs: 27700 }),
      path("a.fgb"),
    );
    ogr2ogr(path("b.fgb"), path("a.fgb"));
    const after = await read(path("b.fgb"));
    expect([after.dropGeometry().toRows(), after.crs.epsg]).toEqual([[values], 27700]);
  });

  test("each searches the other's index", async () => {
    const path = scratchFolder();
    await write(line(600), path("a.fgb"));
    const found = csvRows(path("a.fgb"), "-spat", "255", "0", "257", "999");
    expect(found.map((row) => row.split(",")[1])).toEqual(["255", "256", "257"]);
    ogr2ogr(path("b.fgb"), path("a.fgb"));
    expect((await read(path("b.fgb"), { bbox: [255, 0, 257, 999] })).arrange("n").pull("n")).toEqual([
      255, 256, 257,
    ]);
  });

  test("64-bit integers are numbers unless one in the file is too large", async () => {
    const path = scratchFolder();
    writeFileSync(path("a.csv"), "WKT,small,large\nPOINT (1 2),1,1\nPOINT (1 2),2,9007199254740993\n");
    writeFileSync(path("a.csvt"), "WKT,Integer64,Integer64");
    ogr2ogr(path("a.fgb"), path("a.csv"), "-lco", "SPATIAL_INDEX=NO");
    const batches = await gather(readBatches(path("a.fgb"), { batchSize: 1 }));
    expect(batches.map((batch) => [...batch.pull("small"), ...batch.pull("large")])).toEqual([
      [1, 1n],
      [2, 9007199254740993n],
    ]);
  });
});
