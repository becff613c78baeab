import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import { frame, read, readBatches, write, writeBytes } from "geoframe";
import { describe, expect, test } from "vitest";
import { contentsOf, failure, gather, readAs, warningsOf } from "../reading.js";
import { scratchFolder } from "../scratch.js";

const shapes = (geometry, columns = {}, crs = 4326) =>
  frame({ row: geometry.map((_, i) => i), ...columns, geometry }, { wkt: "geometry", crs });
const attributes = (columns) =>
  shapes(
    Object.values(columns)[0].map(() => "POINT (1 2)"),
    columns,
  );
const zipped = (frames) => writeBytes(frames, { format: "shp" });
const partsOf = async (frames) => unzipSync(await zipped(frames));
const readParts = (parts, options) => readAs("a.zip", zipSync(parts), options);
const viewOf = (bytes) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const square = (from, to) => `(${from} ${from}, ${from} ${to}, ${to} ${to}, ${to} ${from}, ${from} ${from})`;
const hole = (from, to) => `(${from} ${from}, ${to} ${from}, ${to} ${to}, ${from} ${to}, ${from} ${from})`;

/** A file of one polygon record with exactly these rings. A polyline has the same layout. */
async function polygonParts(...rings) {
  const parts = await partsOf(shapes([`MULTILINESTRING (${rings.join(", ")})`]));
  for (const at of [32, 108]) parts["data.shp"][at] = 5;
  return parts;
}

/** A file whose one text cell has these bytes. */
async function textParts(bytes, cpg, languageByte = 0) {
  const parts = await partsOf(attributes({ name: ["x".repeat(bytes.length)] }));
  parts["data.dbf"].set(bytes, parts["data.dbf"].length - 1 - bytes.length);
  parts["data.dbf"][29] = languageByte;
  parts["data.cpg"] = Buffer.from(cpg);
  return parts;
}

describe("round trips", () => {
  test.each([
    [["POINT (1.123456789012345 2)", null]],
    [[null, "POINT Z (1 2 3)", "POINT ZM (1 2 3 4)"]],
    [["POINT M (1 2 4)", "POINT (1 2)"]],
    [["MULTIPOINT Z ((1 2 3), (4 5 6))"]],
    [["LINESTRING M (0 0 1, 1 1 2)", "MULTILINESTRING M ((0 0 1, 1 1 2), (2 2 3, 3 3 4))"]],
    [["POLYGON ZM ((0 0 1 5, 0 1 2 6, 1 1 3 7, 0 0 1 5))"]],
    [[`MULTIPOLYGON ((${square(0, 9)}, ${hole(1, 8)}), (${square(2, 7)}, ${hole(3, 4)}, ${hole(5, 6)}))`]],
  ])("%j, as one frame and as a series", async (geometry) => {
    const before = shapes(geometry, {}, 27700);
    for (const frames of [before, geometry.map((_, row) => before.slice(row, row + 1))]) {
      const warnings = await warningsOf(async () =>
        expect(contentsOf(await read(await zipped(frames)))).toEqual(contentsOf(before)),
      );
      expect(warnings).toEqual([]);
    }
  });

  test("every type of attribute", async () => {
    const before = attributes({
      ["__proto__"]: [" Mühle 東京", "007", null],
      größe: [0.1, -1.2345678901234567e-6, null],
      key: [-9223372036854775808n, 1n, null],
      count: [9007199254740991, -3, null],
      day: [new Date("0044-03-15"), new Date("2024-02-29"), null],
      open: [true, false, null],
    });
    expect(contentsOf(await read(await zipped(before)))).toEqual(contentsOf(before));
    const none = before.slice(0, 0).select("größe", "day", "open");
    expect(contentsOf(await read(await zipped(none)))).toEqual(contentsOf(none));
  });

  test("any finite number", async () => {
    const decimals = fc
      .tuple(fc.maxSafeInteger(), fc.nat(24))
      .map(([digits, places]) => digits / 10 ** places);
    const numbers = fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), decimals);
    const value = fc.sample(numbers, { seed: 1, numRuns: 3000 }).map((number) => number + 0);
    expect((await read(await zipped(attributes({ value })))).pull("value")).toEqual(value);
  });

  test("batches of a file of several megabytes have the types of the whole", async () => {
    const length = 45_000;
    const key = Array.from({ length }, (_, row) => (row + 1 < length ? BigInt(row) : 2n ** 60n));
    const x = Float64Array.from(key, (_, row) => row);
    const before = frame({ key, x, y: x }, { x: "x", y: "y" });
    const batches = await gather(readBatches(await zipped([before]), { batchSize: 20_000 }));
    expect(batches.map((batch) => batch.length)).toEqual([20_000, 20_000, 5000]);
    expect(batches.flatMap((batch) => batch.pull("key")).join()).toBe(key.join());
    expect([batches[0].columnTypes.key, batches[2].toWkt().at(-1)]).toEqual([
      "bigint",
      "POINT (44999 44999)",
    ]);
  });
});

describe("what it cannot hold", () => {
  test("long and clashing names are changed, with a warning", async () => {
    const before = attributes({ population_2020: [1], population: [2], ROW: [3], 東京都の人口: [4] });
    let after;
    const [warning] = await warningsOf(async () => (after = await read(await zipped(before))));
    expect(after.dropGeometry().toRows()).toEqual([
      { row: 0, populati_2: 1, population: 2, ROW_2: 3, 東京都: 4 },
    ]);
    expect(warning).toMatch(/"population_2020" as "populati_2"/);
  });

  test.each([
    ["é".repeat(128), "é".repeat(127), /over 254 bytes/],
    ["", null, /empty text/],
    ["a ", "a", /ends in spaces/],
    [Infinity, null, /infinite/],
    [new Date(1), "1970-01-01T00:00:00.001Z", /ISO 8601 text/],
    [[1, 2], "[1,2]", /nested/],
  ])("the value %#", async (value, expected, warning) => {
    const warnings = await warningsOf(async () =>
      expect((await read(await zipped(attributes({ a: [value] })))).pull("a")).toEqual([expected]),
    );
    expect(warnings).toEqual([expect.stringMatching(warning)]);
  });

  test.each([
    [["POINT EMPTY"], [null], /empty/],
    [["POINT (1 2)", "POINT Z (1 2 3)"], ["POINT Z (1 2 0)", "POINT Z (1 2 3)"], /given 0/],
    [["POINT (1 2)", "MULTIPOINT ((3 4))"], ["MULTIPOINT ((1 2))", "MULTIPOINT ((3 4))"], /MultiPoint/],
    [["COMPOUNDCURVE ((0 0, 1 1))"], ["LINESTRING (0 0, 1 1)"], /curves/],
  ])("%j", async (geometry, expected, warning) => {
    const warnings = await warningsOf(async () =>
      expect((await read(await zipped(shapes(geometry)))).toWkt()).toEqual(expected),
    );
    expect(warnings).toEqual([expect.stringMatching(warning)]);
  });

  test("mixed types are refused, and the old files stay", async () => {
    const path = scratchFolder();
    await write(shapes(["POINT (1 2)"]), path("a.shp"));
    await expect(
      write(shapes(["POINT (3 4)", "LINESTRING (0 0, 1 1)"]), path("a.shp")),
    ).rejects.toMatchObject(failure(/row 0 is a Point and row 1 a LineString/, "unsupported"));
    expect([readdirSync(path()).length, (await read(path("a.shp"))).toWkt()]).toEqual([5, ["POINT (1 2)"]]);
  });

  test("an old CRS or index is not left beside a new file", async () => {
    const path = scratchFolder();
    await write(shapes(["POINT (1 2)"]), path("a.shp"));
    for (const name of ["a.QIX", "a.sbn", "a.txt"]) writeFileSync(path(name), "old");
    await write(shapes(["POINT (1 2)"], {}, null), path("a.shp"));
    expect(readdirSync(path()).sort()).toEqual(["a.cpg", "a.dbf", "a.shp", "a.shx", "a.txt"]);
  });
});

describe("files as others write them", () => {
  // The bytes are from Python's codecs.
  test.each([
    ["", 0x57, "4dfc80", "Mü€"],
    ["", 0x57, "4dc3bc", "Mü"],
    ["", 0xc9, "cceef1", "Мос"],
    ["", 0x64, "9da264ab", "Łódź"],
    ["ANSI 1251\r\n", 0x57, "cceef1", "Мос"],
    ["OEM 850", 0, "4d81", "Mü"],
    ["88592", 0, "a3f364bc", "Łódź"],
    ["932", 0, "938c8b9e", "東京"],
  ])("a .cpg of %j and the language byte %i", async (cpg, languageByte, hex, text) => {
    const { frame: found, codes } = await readParts(
      await textParts(Buffer.from(hex, "hex"), cpg, languageByte),
    );
    expect([found.pull("name"), codes]).toEqual([[text], []]);
  });

  test("an encoding that is unstated, overruled, unknown or cut through", async () => {
    const outcome = async (hex, cpg, options) => {
      const { frame: found, codes } = await readParts(await textParts(Buffer.from(hex, "hex"), cpg), options);
      return [...found.pull("name"), ...codes];
    };
    expect(await outcome("4dfc", "")).toEqual(["Mü", "assumed-encoding"]);
    expect(await outcome("4d81", "UTF-8", { encoding: "cp437" })).toEqual(["Mü"]);
    expect(await outcome("4de69d", "UTF-8")).toEqual(["M", "lost-data"]);
    await expect(outcome("4dfc", "Martian")).rejects.toMatchObject(failure(/"Martian" is not known/));
    await expect(outcome("fc41414141", "UTF-8")).rejects.toMatchObject(failure(/record 1, column "name"/));
  });

  test.each([
    [
      [hole(3, 4), hole(1, 8), square(0, 9), square(2, 7)],
      `MULTIPOLYGON ((${square(0, 9)}, ${hole(1, 8)}), (${square(2, 7)}, ${hole(3, 4)}))`,
    ],
    [[hole(0, 9), square(1, 2)], `POLYGON (${hole(0, 9)}, ${square(1, 2)})`],
    [
      ["(0 0, 0 9, 9 9, 0 0)", "(7 1, 8 1, 8 2, 7 1)"],
      "MULTIPOLYGON (((0 0, 0 9, 9 9, 0 0)), ((7 1, 8 1, 8 2, 7 1)))",
    ],
    [[square(0, 9), "(9 9, 5 6, 6 5, 9 9)"], `POLYGON (${square(0, 9)}, (9 9, 5 6, 6 5, 9 9))`],
    [[square(0, 9), "(1 1, 2 2, 1 1, 1 1)"], `POLYGON (${square(0, 9)}, (1 1, 2 2, 1 1, 1 1))`],
    [["(0 0, 0 1, 1 1)"], "POLYGON ((0 0, 0 1, 1 1, 0 0))"],
  ])("the rings %j", async (rings, expected) => {
    expect((await readParts(await polygonParts(...rings))).frame.toWkt()).toEqual([expected]);
  });

  test("deleted records are skipped, and the index gives the order", async () => {
    const parts = await partsOf(shapes(["POINT (0 0)", "POINT (1 1)", "POINT (2 2)"]));
    parts["data.dbf"][65 + 10] = 0x2a;
    const index = viewOf(parts["data.shx"]);
    index.setInt32(100, 78);
    index.setInt32(116, 50);
    const { frame: found } = await readParts(parts);
    expect([found.pull("row"), found.toWkt()]).toEqual([
      [0, 2],
      ["POINT (2 2)", "POINT (0 0)"],
    ]);
    expect((await readAs("a.dbf", parts["data.dbf"])).frame.toRows()).toEqual([{ row: 0 }, { row: 2 }]);
  });

  test("columns and bbox pass over what they leave out", async () => {
    const parts = await partsOf(
      shapes(["LINESTRING (0 0, 1 1)", null, "LINESTRING (5 5, 6 6)"], { a: [1, 2, 3] }),
    );
    parts["data.dbf"][parts["data.dbf"].length - 3] = 0x78;
    viewOf(parts["data.shp"]).setInt32(148, 99, true);
    await expect(readParts(parts, { columns: ["row"] })).rejects.toMatchObject(
      failure(/record 1, at offset 100/),
    );
    await expect(readParts(parts, { bbox: [4, 4, 5, 5] })).rejects.toMatchObject(
      failure(/"x3" is not a number/),
    );
    expect((await readParts(parts, { columns: ["row"], bbox: [4, 4, 5, 5] })).frame.pull("row")).toEqual([2]);
  });
});

describe("bad input", () => {
  test.each(["dbf", "shx"])("a missing .%s", async (extension) => {
    const path = scratchFolder();
    await write(shapes(["POINT (1 2)"]), path("a.shp"));
    rmSync(path(`a.${extension}`));
    await expect(read(path("a.shp"))).rejects.toMatchObject(failure(`"a.${extension}" is missing`));
    expect((await read(readFileSync(path("a.shp")), { columns: [] })).toWkt()).toEqual(["POINT (1 2)"]);
  });

  test("counts that disagree, and a .prj that is no CRS", async () => {
    const parts = await partsOf(shapes(["POINT (1 2)", null]));
    const counting = (count) => {
      viewOf(parts["data.dbf"]).setUint32(4, count, true);
      return readParts(parts);
    };
    await expect(counting(2 ** 32 - 1)).rejects.toMatchObject(failure(/\.dbf: .*4294967295 records need/));
    await expect(counting(1)).rejects.toMatchObject(failure(/2 shapes, but its \.dbf has 1/));
    parts["data.prj"] = Buffer.from("GEOGCS[");
    await expect(counting(2)).rejects.toMatchObject(failure(/\.prj/));
    expect((await readParts(parts, { crs: 4326 })).frame.length).toBe(2);
  });
});
