import { gzipSync } from "node:zlib";
import { bindRows, read, readBatches } from "geoframe";
import { describe, expect, test } from "vitest";
import { contentsOf, failure, gather, trickle, warningsOf } from "./reading.js";

const ROWS = 3000;
const LAST = ROWS - 1;
const rows = (row) => Array.from({ length: ROWS }, (_, i) => row(i));
const feature = (i, properties) =>
  JSON.stringify({ type: "Feature", properties, geometry: { type: "Point", coordinates: [i / 100, 1] } });
const collection = (features, after = "") =>
  `{"type":"FeatureCollection","features":[\n${features.join(",\n")}\n]${after}}`;
const tricky = (i) => ({ i, text: `東京 "],{\\ ${i}`, features: [[i]] });
const STEADY = {
  geojson: collection(rows((i) => feature(i, tricky(i)))),
  geojsonl: rows((i) => feature(i, tricky(i))).join("\r\n"),
  csv: `i,text,lon,lat\r\n${rows((i) => `${i},"東京\r\n"",${"x".repeat(200)}",${i / 100},1`).join("\r\n")}`,
};

describe.each(Object.entries(STEADY))("%s", (format, text) => {
  test("batches add up to the whole, wherever the chunks are cut", async () => {
    const whole = contentsOf(await read(Buffer.from(text), { format }));
    expect(whole.rows.map(({ i }) => i)).toEqual(rows((i) => i));
    for (const source of [trickle(text, 61), gzipSync(text)]) {
      const batches = await gather(readBatches(source, { format, batchSize: 1000 }));
      expect(batches.map(({ length }) => length)).toEqual([1000, 1000, 1000]);
      expect(contentsOf(bindRows(batches))).toEqual(whole);
    }
  });

  test("a filter that leaves nothing gives one empty frame", async () => {
    const batches = await gather(
      readBatches(Buffer.from(text), { format, batchSize: 1000, bbox: [50, 50, 60, 60] }),
    );
    expect(batches.map(({ length, geometryName }) => [length, geometryName])).toEqual([[0, "geometry"]]);
  });

  test("progress reaches the size, and an abort stops the work", async () => {
    const [seen, controller, bytes] = [[], new AbortController(), Buffer.from(text)];
    await read(bytes, { format, onProgress: (progress) => seen.push(progress) });
    expect(seen.at(-1)).toEqual({ unit: "bytes", done: bytes.length, total: bytes.length });
    const options = { format, signal: controller.signal, onProgress: () => controller.abort("enough") };
    await expect(read(trickle(text, 5000), options)).rejects.toBe("enough");
  });
});

test.each([
  ["geojson", '{"type":"FeatureCollection","features":[', `${feature(1, {})},`],
  ["geojsonl", "", `${feature(1, {})}\n`],
  ["csv", "a,b\n", "1,2\n"],
])("%s gives batches from an endless stream, and closes it", async (format, start, row) => {
  let closed = false;
  async function* endless() {
    try {
      for (yield start; ;) yield row.repeat(1000);
    } finally {
      closed = true;
    }
  }
  let count = 0;
  for await (const batch of readBatches(endless(), { format, batchSize: 2000 }))
    if ((count += batch.length) > 5000) break;
  expect([count, closed]).toEqual([6000, true]);
});

test.each([
  [
    "a code",
    `v,k\n${rows((i) => `${i === LAST ? "007" : i},a`).join("\n")}`,
    /"v" was number.*is text.*pass types/,
  ],
  [
    "a day past 12",
    `v,k\n${rows((i) => `${i === LAST ? 13 : 1}/02/2024,a`).join("\n")}`,
    /"v" was text.*is date/,
  ],
  [
    "a decimal comma",
    `v\tk\n${rows((i) => `${i === LAST ? "1,5" : "1.234"}\ta`).join("\n")}`,
    /decimal mark/,
  ],
  [
    "a property",
    collection(rows((i) => feature(i, i === LAST ? { v: 1 } : {}))),
    /"v" is not in the first batch/,
  ],
  [
    "a CRS",
    collection(
      rows((i) => feature(i, {})),
      ',"crs":"EPSG:3857"',
    ),
    /pass crs/,
  ],
])(
  "%s at the end of a file counts from the first batch, and is an error in a stream",
  async (_, text, message) => {
    await warningsOf(async () => {
      const [first] = await gather(readBatches(Buffer.from(text), { batchSize: 1000 }));
      expect(contentsOf(first)).toEqual(contentsOf((await read(Buffer.from(text))).slice(0, 1000)));
      await expect(gather(readBatches(trickle(text, 999), { batchSize: 1000 }))).rejects.toMatchObject(
        failure(message),
      );
    });
  },
);

test.each([
  [STEADY.geojson.replace('"i":2500', '"i":x'), /line 2502: the JSON is not valid/],
  [`${STEADY.geojson}\n}`, /line 3003: the JSON is not valid/],
  [STEADY.geojson.replace("\n]", ",\n]"), /line 300[12]: the JSON/],
  [STEADY.geojsonl.slice(0, -5), /line 3000: the JSON stops/],
  [STEADY.csv.slice(0, -30), /line 6000: a quote is never closed/],
])("a late fault is found on its line, %#", (text, message) =>
  expect(read(trickle(text, 9973))).rejects.toMatchObject(failure(message)),
);
