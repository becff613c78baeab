import { gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { frame, listLayers, read, readBatches, registerFormat, writeBytes } from "geoframe";
import { describe, expect, test } from "vitest";
import { failure, gather, readAs, trickle } from "./reading.js";

const zip = (files, options = {}) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, data]) => [name, typeof data === "string" ? strToU8(data) : data]),
    ),
    options,
  );
const POINT = '{"type":"Point","coordinates":[1,2]}';

test("data is found inside folders, among clutter, in any letter case", async () => {
  const bytes = zip({
    "__MACOSX/Größe/._A.CSV": "x",
    "Größe/.DS_Store": "x",
    "README.txt": "x",
    "Größe/A.CSV": "a,b\n1,2",
  });
  for (const source of [bytes, gzipSync(bytes), trickle(bytes, 7), zip({ "inner.zip": bytes })])
    expect((await read(source)).toRows()).toEqual([{ a: 1, b: 2 }]);
});

test("each file is a layer, and spatial ones come first", async () => {
  const bytes = zip({ "notes.csv": "a,b\n1,2", "x/sites.geojson": POINT, "y/sites.geojson": POINT });
  expect(await listLayers(bytes)).toEqual(["x/sites.geojson", "y/sites.geojson", "notes"]);
  const { frame: first, codes } = await readAs("a.zip", bytes);
  expect([first.toWkt(), codes]).toEqual([["POINT (1 2)"], ["several-layers"]]);
  expect((await read(bytes, { layer: "notes" })).columnNames).toEqual(["a", "b"]);
  await expect(read(bytes, { layer: "note" })).rejects.toMatchObject(failure(/no layer "note"/));
});

const stored = zip({ "a.csv": "a,b\n1,2" }, { level: 0 });
const deep = zip({ "b.zip": zip({ "c.zip": stored }) });

test.each([
  [stored.subarray(0, -10), {}, failure(/a\.zip": the zip is damaged or cut short: it ends at offset/)],
  [
    Buffer.from(Buffer.from(stored).toString("latin1").replace("1,2", "1,3"), "latin1"),
    {},
    failure(/checksum/),
  ],
  [zip({ "a.csv": "a,b\n1" }), {}, failure(/a\.zip", file "a\.csv": line 2/)],
  [zip({ "a.png": "x", "b.png": "x" }), {}, failure(/It holds "a.png", "b.png"/)],
  [stored, { maxUnzippedBytes: 5 }, failure(/raise maxUnzippedBytes/, "limit")],
  [deep, {}, failure(/raise maxZipDepth/, "limit")],
])("refusal %#", (bytes, options, error) =>
  expect(readAs("a.zip", bytes, options)).rejects.toMatchObject(error),
);

test("the limit on nesting can be raised", async () =>
  expect((await read(deep, { maxZipDepth: 3 })).length).toBe(1));

test("TopoJSON that repeats an arc past the limit is refused", async () => {
  const arcs = [Array.from({ length: 5000 }, (_, i) => [i / 100, 0])];
  const topology = JSON.stringify({
    type: "Topology",
    arcs,
    objects: { a: { type: "LineString", arcs: Array(50_000).fill(0) } },
  });
  await expect(readAs("a.topojson", topology)).rejects.toMatchObject(
    failure(/repeated to make 250000000/, "limit"),
  );
});

describe("a format of one's own", () => {
  const pins = {
    name: "pins",
    extensions: ["pins"],
    async *read(file) {
      const crs = await (await file.sidecar("crs"))?.text();
      for (const line of (await file.text()).trim().split("\n"))
        yield frame([{ line, g: `POINT (${line})` }], { wkt: "g", crs });
    },
    async *write(frames) {
      for await (const batch of frames) yield `${batch.pull("line").join("\n")}\n`;
    },
  };
  registerFormat(pins);

  test("gets sidecars, archives, batches and the common options", async () => {
    const files = [new File(["1 2\n3 4"], "a.pins"), new File(["EPSG:3857"], "A.CRS")];
    const near = await read(files, { bbox: [2, 2, 5, 5], backend: "geos" });
    expect([near.toWkt(), near.crs.epsg, near.backend]).toEqual([["POINT (3 4)"], 3857, "geos"]);
    const bytes = await writeBytes(readBatches(files), { format: "pins", compress: "zip" });
    expect((await gather(readBatches(bytes))).map((batch) => batch.pull("line"))).toEqual([["1 2"], ["3 4"]]);
  });

  test("is checked when it is registered", () => {
    registerFormat(pins);
    expect(() => registerFormat({ ...pins })).toThrow(/already a format "pins"/);
    expect(() => registerFormat({ name: "b", extensions: ["b"] })).toThrow(/needs read or write/);
  });
});

test("Zip64 sizes, offsets and end records are followed", async () => {
  // From Python's zipfile with ZIP64_LIMIT = 1: a README.txt, then an a.csv.
  const bytes = Buffer.from(
    "UEsDBC0AAAAIAGhAlV1nhcF9//////////8KABQAUkVBRE1FLnR4dAEAEAAFAAAAAAAAAAcAAAAAAAAAC84sSS0GAFBLAwQt" +
      "AAAACABoQJVdeweXCv//////////BQAUAGEuY3N2AQAQAAgAAAAAAAAACgAAAAAAAABL1EniMtQx4gIAUEsBAi0DLQAAAAgA" +
      "aECVXWeFwX3//////////woAFAAAAAAAAAAAAIABAAAAAFJFQURNRS50eHQBABAABQAAAAAAAAAHAAAAAAAAAFBLAQItAy0A" +
      "AAAIAGhAlV17B5cK//////////8FABwAAAAAAAAAAACAAf////9hLmNzdgEAGAAIAAAAAAAAAAoAAAAAAAAAQwAAAAAAAABQ" +
      "SwYGLAAAAAAAAAAtAC0AAAAAAAAAAAACAAAAAAAAAAIAAAAAAAAAmwAAAAAAAACEAAAAAAAAAFBLBgcAAAAAHwEAAAAAAAAB" +
      "AAAAUEsFBgAAAAACAAIAmwAAAIQAAAAAAA==",
    "base64",
  );
  // As in a zip that is really large, the old end record is made to say only that its fields overflowed.
  bytes.fill(0xff, bytes.length - 14, bytes.length - 2);
  expect((await read(bytes)).toRows()).toEqual([{ a: 1, b: 2 }]);
});
