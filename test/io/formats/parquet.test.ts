import { readFileSync } from "node:fs";
import { frame, read, writeBytes } from "geoframe";
import { parquetMetadata, parquetReadObjects } from "hyparquet";
import { parquetWriteBuffer } from "hyparquet-writer";
import { expect, test } from "vitest";
import { expectOwnErrors } from "../damage.js";
import { failure, warningsOf } from "../reading.js";

const format = "parquet";
const shapes = (wkt, crs = 4326) => frame({ geometry: wkt }, { wkt: "geometry", crs });
const fromPyarrow = (name) => readFileSync(new URL(`../pyarrow/${name}`, import.meta.url));
const geoOf = (bytes) =>
  JSON.parse(parquetMetadata(bytes).key_value_metadata.find(({ key }) => key === "geo").value);
const TYPE_FILES = ["types.parquet", "types-v2.parquet", "types-lz4.feather", "types-zstd.arrows"];

// The values are those given to pyarrow in generate.py.
test.each(TYPE_FILES)("reads the types and codecs of pyarrow's %s", async (name) => {
  const row = {
    int8: -3,
    uint32: 2 ** 32 - 1,
    small: -7,
    large: 2n ** 64n - 1n,
    single: 1.5,
    flag: true,
    decimal: -12.35,
    text: "Mühle ".repeat(20),
    coded: "東京",
    bytes: Uint8Array.of(1, 255),
    day: new Date("1960-01-02"),
    microseconds: new Date("2001-02-03T04:05:06Z"),
    nanoseconds: new Date("2001-02-03T04:05:06Z"),
    time: "07:30:00.25",
    lists: [[1, null], [], null],
    structs: [{ ["__proto__"]: "a", n: 1 }, null],
    map: { k: 1 },
  };
  const nulls = Object.fromEntries(Object.keys(row).map((key) => [key, null]));
  expect((await read(fromPyarrow(name))).toRows()).toEqual([row, nulls, row]);
  await expect(read(fromPyarrow(name), { maxUnzippedBytes: 50 })).rejects.toMatchObject(
    failure(/maxUnzippedBytes/, "limit"),
  );
});

test.each([...TYPE_FILES, "native.parquet"])("damaged %s gives a frame, or an error of our own", (name) =>
  expectOwnErrors([fromPyarrow(name)], { format: name.split(".")[1] }, 150),
);

test("a Zstandard buffer of the wrong size is refused, not padded", async () => {
  const bytes = fromPyarrow("types-zstd.arrows");
  // The size comes just before the frame's magic number.
  bytes[bytes.indexOf(Buffer.from("28b52ffd", "hex")) - 6] = 1;
  await expect(read(bytes)).rejects.toMatchObject(failure(/ZSTD data unpacks to \d+ bytes, not/));
});

test("reads native encodings, and several geometry columns", async () => {
  const found = await read(fromPyarrow("native.parquet"));
  const far = "MULTIPOLYGON (((50 0, 51 0, 50 1, 50 0)))";
  expect([found.geometryName, found.crs.epsg]).toEqual(["area", 4326]);
  expect(found.toWkt()).toEqual(["MULTIPOLYGON (((0 0, 1 0, 0 1, 0 0)))", null, "MULTIPOLYGON EMPTY", far]);
  const sites = found.setGeometry("site");
  expect([sites.toWkt(), sites.crs]).toEqual([["POINT (1 2)", null, "POINT (3 4)", "POINT (5 6)"], null]);
  expect(found.setGeometry("wkb").toWkt()[0]).toBe("POINT (1 2)");
  expect((await read(fromPyarrow("native.parquet"), { bbox: [40, 0, 60, 1] })).toWkt()).toEqual([far]);
});

test("reads Parquet's own geometry type", async () => {
  const element = {
    name: "g",
    type: "BYTE_ARRAY",
    repetition_type: "OPTIONAL",
    logical_type: { type: "GEOMETRY", crs: "srid:3857" },
  };
  const columnData = [{ name: "g", data: [{ type: "Point", coordinates: [1, 2] }] }];
  const found = await read(
    parquetWriteBuffer({ columnData, schema: [{ name: "root", num_children: 1 }, element] }),
  );
  expect([found.toWkt(), found.crs.epsg]).toEqual([["POINT (1 2)"], 3857]);
});

test("writes GeoParquet 1.1, with a covering that does not take a column's name", async () => {
  const before = shapes(["POINT Z (1 2 3)", "LINESTRING (0 0, 4 5)", null], 27700).mutate({
    bbox: () => "mine",
    other: ({ geometry }) => geometry,
  });
  const bytes = await writeBytes(before, { format });
  const { version, primary_column, columns } = geoOf(bytes);
  expect([version, primary_column, Object.keys(columns)]).toEqual([
    "1.1.0",
    "geometry",
    ["geometry", "other"],
  ]);
  expect(columns.geometry).toMatchObject({
    encoding: "WKB",
    geometry_types: ["LineString", "Point Z"],
    bbox: [0, 0, 4, 5],
    crs: { id: { authority: "EPSG", code: 27700 } },
    covering: { bbox: { xmin: ["bbox_2", "xmin"], ymax: ["bbox_2", "ymax"] } },
  });
  const rows = await parquetReadObjects({ file: bytes.buffer });
  expect(rows[1].geometry).toEqual({
    type: "LineString",
    coordinates: [
      [0, 0],
      [4, 5],
    ],
  });
  expect(rows.map((row) => row.bbox_2?.xmax)).toEqual([1, 4, undefined]);
  const after = await read(bytes);
  expect([after.columnTypes, after.setGeometry("other").toWkt()]).toEqual([
    before.columnTypes,
    before.toWkt(),
  ]);
});

test("bbox and columns spare most of the reading", async () => {
  const groups = Array.from({ length: 10 }, (_, group) => {
    const x = Array.from({ length: 300 }, (_, row) => 300 * group + row);
    return frame(
      { x, y: x, note: x.map((n) => Array.from({ length: 20 }, (_, i) => Math.sin(n + i / 20)).join()) },
      { x: "x", y: "y" },
    );
  });
  const bytes = await writeBytes(groups, { format });
  for (const [options, length] of [
    [{ bbox: [1000, 0, 1001, 9999] }, 2],
    [{ columns: ["x"] }, 3000],
  ]) {
    let done = 0;
    expect((await read(bytes, { ...options, onProgress: (progress) => (done = progress.done) })).length).toBe(
      length,
    );
    expect(done).toBeLessThan(bytes.length / 5);
  }
});

test("says what GeoParquet does not define", async () => {
  const odd = shapes(["POINT M (1 2 3)", "CIRCULARSTRING (0 0, 1 1, 2 0)"]);
  expect(await warningsOf(() => writeBytes(odd, { format }))).toEqual([
    expect.stringMatching(/no curves/),
    expect.stringMatching(/M values/),
  ]);
});
