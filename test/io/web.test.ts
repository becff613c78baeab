import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { frame, read, write, writeBytes } from "geoframe";
import { strToU8, zipSync } from "fflate";
import { expect, onTestFinished, test } from "vitest";
import { contentsOf, failure } from "./reading.js";
import { scratchFolder } from "./scratch.js";

/** Serves some files on the loopback. `send` gives the status and body for a request for a range. */
async function serve(
  files,
  { absent = 404, send = (bytes, from, to) => [206, bytes.subarray(from, to)] } = {},
) {
  const requests = [];
  const server = createServer(({ url, headers }, response) => {
    requests.push({ url, range: headers.range });
    const bytes = files[url.slice(1).split("?")[0]];
    if (bytes === undefined) return response.writeHead(absent).end();
    const range = /^bytes=(\d+)-(\d+)$/.exec(headers.range ?? "");
    const [status, body] = range ? send(bytes, Number(range[1]), Number(range[2]) + 1) : [200, bytes];
    response.writeHead(status, { "accept-ranges": "bytes", "content-length": body.length }).end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return { base: `http://127.0.0.1:${server.address().port}`, requests };
}

const sites = () =>
  frame({ name: ["Mühle", "東京"], x: [1, 30], y: [2, 40] }, { x: "x", y: "y", crs: 4326 }).select("name");

async function shapefile(extensions) {
  const path = scratchFolder();
  await write(sites(), path("a.shp"));
  return Object.fromEntries(
    extensions.map((end) => [`a.${end}`, readFileSync(path(`a.${end.toLowerCase()}`))]),
  );
}

test.each([403, 404])(
  "sidecars are fetched with the query, in either case, where %i means absent",
  async (absent) => {
    const { base, requests } = await serve(await shapefile(["shp", "shx", "DBF", "prj", "cpg"]), { absent });
    expect(contentsOf(await read(`${base}/a.shp?key=1.2`))).toEqual(contentsOf(sites()));
    expect(requests.filter(({ url }) => !url.endsWith("?key=1.2"))).toEqual([]);
  },
);

test("a missing sidecar is named, and a failing server is not taken for one", async () => {
  const noTable = await serve(await shapefile(["shp", "shx"]));
  await expect(read(`${noTable.base}/a.shp`)).rejects.toMatchObject(failure(/"a\.dbf" is missing/));
  const failing = await serve(await shapefile(["shp", "shx", "dbf", "cpg"]), { absent: 500 });
  await expect(read(`${failing.base}/a.shp`)).rejects.toMatchObject(failure(/answered 500/));
});

const padded = zipSync(
  { "padding.bin": new Uint8Array(9 << 20), "a.csv": strToU8("a,b\n1,2") },
  { level: 0 },
);

test("only the ranges that are needed are asked of a large file", async () => {
  let sent = 0;
  const send = (bytes, from, to) => ((sent += to - from), [206, bytes.subarray(from, to)]);
  const { base } = await serve({ "a.zip": padded }, { send });
  expect((await read(`${base}/a.zip`)).toRows()).toEqual([{ a: 1, b: 2 }]);
  expect(sent).toBeGreaterThan(0);
  expect(sent).toBeLessThan(1 << 20);
});

test("a small file takes one request", async () => {
  const { base, requests } = await serve({ "a.fgb": await writeBytes(sites(), { format: "flatgeobuf" }) });
  expect((await read(`${base}/a.fgb`)).length).toBe(2);
  expect(requests).toEqual([{ url: "/a.fgb", range: undefined }]);
});

test.each([
  ["ignores", (bytes) => [200, bytes]],
  ["cuts short", (bytes, from, to) => [206, bytes.subarray(from, to - 1)]],
])("a server that %s a range is an error", async (_, send) => {
  const { base } = await serve({ "a.zip": padded }, { send });
  await expect(read(`${base}/a.zip`)).rejects.toMatchObject(failure(/did not send bytes \d+ to \d+/));
});
