import { chmodSync, createWriteStream, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { unzipSync } from "fflate";
import { frame, read, write, writeBytes } from "geoframe";
import { expect, test } from "vitest";
import { failure } from "./reading.js";
import { scratchFolder } from "./scratch.js";

const table = frame({ a: [1, 2], b: ["x", "y"] });
const TEXT = "a,b\n1,x\n2,y\n";
const csv = async (frames) => new TextDecoder().decode(await writeBytes(frames, { format: "csv" }));

test("the name chooses the format and the compression, in any letter case", async () => {
  const path = scratchFolder();
  for (const name of ["a.CSV", "a.csv.gz", "a.csv.zip"]) await write(table, path(name));
  expect(readFileSync(path("a.CSV"), "utf8")).toBe(TEXT);
  expect(String(gunzipSync(readFileSync(path("a.csv.gz"))))).toBe(TEXT);
  expect(String(Buffer.from(unzipSync(readFileSync(path("a.csv.zip")))["a.csv"]))).toBe(TEXT);
  expect(readdirSync(path())).toHaveLength(3);
});

test("web and Node streams are destinations", async () => {
  const path = scratchFolder();
  const stream = createWriteStream(path("a.csv"));
  await write(table, stream);
  stream.end();
  const chunks = [];
  await write(table, new WritableStream({ write: (chunk) => void chunks.push(chunk) }), { format: "csv" });
  expect([readFileSync(path("a.csv"), "utf8"), String(Buffer.concat(chunks))]).toEqual([TEXT, TEXT]);
});

test("the old file stays whole during a write, and after a failure or an abort", async () => {
  const path = scratchFolder();
  writeFileSync(path("a.csv"), "old");
  const [controller, fault] = [new AbortController(), new Error("mine")];
  async function* series(then) {
    yield table;
    expect(readFileSync(path("a.csv"), "utf8")).toBe("old");
    await then();
    yield table;
  }
  await expect(
    write(
      series(() => Promise.reject(fault)),
      path("a.csv"),
    ),
  ).rejects.toBe(fault);
  const aborted = write(
    series(() => controller.abort()),
    path("a.csv"),
    { signal: controller.signal },
  );
  await expect(aborted).rejects.toMatchObject({ name: "AbortError" });
  await expect(write(table, path("a.csv"), { overwrite: false })).rejects.toMatchObject(failure(/exists/));
  expect([readdirSync(path()), readFileSync(path("a.csv"), "utf8")]).toEqual([["a.csv"], "old"]);
});

test.skipIf(process.platform === "win32")("a private file stays private", async () => {
  const path = scratchFolder()("a.csv");
  writeFileSync(path, "old");
  chmodSync(path, 0o600);
  await write(table, path);
  expect([statSync(path).mode & 0o777, (await read(path)).length]).toEqual([0o600, 2]);
});

test("batches may differ in order and in nulls, but not in type or CRS", async () => {
  expect(await csv([frame([{ a: null, b: "w" }]), table.select("b", "a"), frame([{ a: 3 }])])).toBe(
    "a,b\n,w\n1,x\n2,y\n3,\n",
  );
  await expect(csv([table, frame([{ a: "z" }])])).rejects.toMatchObject(failure(/row 2: column "a" is text/));
  await expect(csv([table, frame([{ c: 1 }])])).rejects.toMatchObject(
    failure(/column "c" that the first lacks/),
  );
  const points = [4326, 3857].map((crs) => frame([{ g: "POINT (1 2)" }], { wkt: "g", crs }));
  await expect(writeBytes(points, { format: "geojson" })).rejects.toMatchObject({ code: "crs-mismatch" });
});

test("progress counts rows", async () => {
  const seen = [];
  await writeBytes([table, table], { format: "csv", onProgress: (progress) => seen.push(progress) });
  expect(seen).toEqual([2, 4].map((done) => ({ unit: "rows", done, total: null })));
});

test.each([
  ["a.xyz", table, {}, failure(/a\.xyz": no extension shows the format/)],
  ["a.kml", table, {}, failure(/kml can be read, but not written/, "unsupported")],
  ["a.csv", table, { rfc7946: true }, failure(/rfc7946 does not apply to csv/)],
  ["a.csv", table, { delimter: ";" }, failure(/no option "delimter"/)],
  ["no/a.csv", table, {}, failure(/no such file or folder/)],
  ["a.csv", [{ a: 1 }], {}, failure(/must be a frame/)],
  ["a.csv", [], {}, failure(/has no frame/)],
])("refusal %#", async (name, frames, options, error) => {
  const path = scratchFolder();
  await expect(write(frames, path(name), options)).rejects.toMatchObject(error);
  expect(readdirSync(path())).toEqual([]);
});
