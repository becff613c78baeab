import { createReadStream, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { createRegistry, GeoframeError, read } from "geoframe";
import * as t from "io-ts";
import { afterAll, describe, expect, test } from "vitest";
import { failure, readAs } from "./reading.js";

const CSV = "name,code,lon,lat\nMühle,7,1,2\n東京,8,30,40\n";
const GEOJSON = JSON.stringify({
  type: "FeatureCollection",
  features: [
    {
      type: "Feature",
      properties: { name: "Mühle", code: 7 },
      geometry: { type: "Point", coordinates: [1, 2] },
    },
    {
      type: "Feature",
      properties: { name: "東京", code: 8 },
      geometry: { type: "Point", coordinates: [30, 40] },
    },
  ],
});
const TOPOJSON = JSON.stringify({
  type: "Topology",
  arcs: [
    [
      [30, 40],
      [31, 41],
    ],
  ],
  objects: {
    sites: {
      type: "GeometryCollection",
      geometries: [
        { type: "Point", coordinates: [1, 2], properties: { name: "Mühle", code: 7 } },
        { type: "LineString", arcs: [0], properties: { name: "東京", code: 8 } },
      ],
    },
  },
});
const NAMES = ["Mühle", "東京"];

const folder = mkdtempSync(join(tmpdir(), "geoframe-"));
afterAll(() => rmSync(folder, { recursive: true }));

describe("sources", () => {
  const path = join(folder, "SITES.CSV");
  writeFileSync(path, CSV);
  const bytes = new TextEncoder().encode(CSV);
  async function* byteByByte(all) {
    for (const byte of all) yield Uint8Array.of(byte);
  }

  test.each([
    ["a path", () => path],
    ["a file URL", () => pathToFileURL(path)],
    ["a data URL", () => `data:text/csv,${encodeURIComponent(CSV)}`],
    ["an ArrayBuffer", () => bytes.buffer],
    ["a view into a larger buffer", () => Buffer.from(`xx${CSV}yy`).subarray(2, -2)],
    ["a Blob", () => new Blob([CSV])],
    ["a web stream", () => new Blob([CSV]).stream()],
    ["a Node stream of text", () => createReadStream(path, "utf8")],
    ["gzip, a byte at a time", () => byteByByte(gzipSync(CSV))],
    ["a gzipped File", () => new File([gzipSync(CSV)], "sites.csv.GZ")],
  ])("%s", async (_, source) => {
    expect((await read(source())).pull("name")).toEqual(NAMES);
  });

  test("a web address, whose query stays out of messages", async () => {
    const server = createServer((request, response) =>
      request.url.startsWith("/sites.csv") ? response.end(CSV) : response.writeHead(404).end(),
    );
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    const base = `http://127.0.0.1:${server.address().port}`;
    try {
      expect((await read(`${base}/sites.csv?v=1.2`)).pull("name")).toEqual(NAMES);
      await expect(read(`${base}/absent.csv?key=secret`)).rejects.toMatchObject(
        failure(/absent\.csv": the server answered 404/),
      );
    } finally {
      server.close();
      server.closeAllConnections();
    }
  });

  test("a stream is closed when reading fails early", async () => {
    let cancelled = false;
    const endless = new ReadableStream({
      pull: (controller) => controller.enqueue(new Uint8Array(5000).fill(1)),
      cancel: () => void (cancelled = true),
    });
    await expect(read(endless)).rejects.toMatchObject(failure(/none of the formats/, "unsupported"));
    expect(cancelled).toBe(true);
  });

  test.each([
    [() => read(join(folder, "absent.csv")), failure(/absent\.csv": there is no such file/)],
    [() => read(folder), failure(/is a folder/)],
    [() => read(GEOJSON), failure(/a string is taken as a path/)],
    [() => read(JSON.parse(GEOJSON)), failure(/use frame or fromGeoJSON/)],
    [() => readAs("a.csv", ""), failure(/a\.csv": the file is empty/)],
    [() => readAs("a.csv.gz", gzipSync(CSV).subarray(0, -6)), failure(/damaged or cut short/)],
    [
      () => readAs("a.csv.gz", gzipSync(CSV), { maxUnzippedBytes: 10 }),
      failure(/raise maxUnzippedBytes/, "limit"),
    ],
    [() => read(path, { colums: [] }), failure(/Did you mean "columns"/)],
    [() => read(path, { format: "cvs" }), failure(/Did you mean "csv"/, "unsupported")],
    [() => read(path, { bbox: [2, 0, 1, 1] }), failure(/xmax must be a finite number of 2 or more/)],
    [() => readAs("a.geojson", GEOJSON, { wkt: "shape" }), failure(/wkt does not apply to geojson/)],
  ])("refusal %#", (attempt, expected) => expect(attempt()).rejects.toMatchObject(expected));
});

describe.each([
  ["csv", CSV],
  ["geojson", GEOJSON],
  ["topojson", TOPOJSON],
])("%s", (extension, text) => {
  const sites = async (options) => (await readAs(`sites.${extension}`, text, options)).frame;

  test("is known by its contents in every Unicode encoding", async () => {
    const little = Buffer.from(`\ufeff${text}`, "utf16le");
    for (const bytes of [
      Buffer.from(text),
      Buffer.from(`\ufeff${text}`),
      little,
      little.subarray(2),
      Buffer.from(little).swap16(),
    ]) {
      expect((await read(bytes)).pull("name")).toEqual(NAMES);
    }
  });

  test("takes columns, bbox and layer", async () => {
    const frame = await sites({ columns: ["code", "name"], bbox: [-5, -5, 1, 2], layer: "sites" });
    expect(frame.columnNames).toEqual(["code", "name", "geometry"]);
    expect([frame.pull("code"), frame.toWkt()]).toEqual([[7], ["POINT (1 2)"]]);
    expect((await sites({ bbox: { xmin: 5, ymin: 5, xmax: 6, ymax: 6 } })).length).toBe(0);
    await expect(sites({ columns: ["nmae"] })).rejects.toMatchObject(
      failure(/Did you mean "name"/, "unknown-column"),
    );
    await expect(sites({ layer: "site" })).rejects.toMatchObject(failure(/Did you mean "sites"/));
  });

  test("takes crs, backend and registry", async () => {
    expect((await sites()).crs.epsg).toBe(4326);
    expect((await sites({ crs: null })).crs).toBe(null);
    const frame = await sites({ crs: 3857, backend: "geos" });
    expect([frame.crs.epsg, frame.backend, frame.toWkt()[0]]).toEqual([3857, "geos", "POINT (1 2)"]);
    expect((await sites({ registry: createRegistry({ default: "geos" }) })).backend).toBe("geos");
  });

  test("checks rows against a schema", async () => {
    const exact = await sites({ schema: t.strict({ code: t.union([t.number, t.null]) }) });
    expect([exact.columnNames, exact.pull("code")]).toEqual([
      ["code", "geometry"],
      [7, 8],
    ]);
    await expect(
      sites({ schema: t.type({ code: t.literal(7) }), bbox: [20, 20, 50, 50] }),
    ).rejects.toMatchObject(failure(/row 1, column "code": the schema expects 7, but found 8/));
  });

  test("when damaged, is read or refused without a stray error", async () => {
    const edit = fc.tuple(
      fc.nat(text.length),
      fc.nat(4),
      fc.constantFrom("", ...'",;[]{}\n-0e\0', "null", "[]"),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 2 }), async (edits) => {
        const damaged = edits.reduce(
          (all, [at, cut, put]) => all.slice(0, at) + put + all.slice(at + cut),
          text,
        );
        await readAs(`sites.${extension}`, damaged).catch((error) => {
          expect(error).toBeInstanceOf(GeoframeError);
          expect(error.message).toContain(`sites.${extension}`);
          expect(error.cause).not.toBeInstanceOf(TypeError);
        });
      }),
      { seed: 7, numRuns: 300 },
    );
  });
});
