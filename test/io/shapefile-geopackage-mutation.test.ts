import fc from "fast-check";
import { unzipSync } from "fflate";
import { frame, GeoframeError, read, writeBytes } from "geoframe";
import { expect, test } from "vitest";
import { warningsOf } from "./reading.js";

const POLYGON =
  "MULTIPOLYGON ZM (((0 0 1 2, 0 9 1 2, 9 9 1 2, 0 0 1 2), (1 5 1 2, 2 5 1 2, 2 6 1 2, 1 5 1 2)))";
const sample = (wkt) =>
  frame(
    {
      name: ["Mühle", null, "b"],
      key: [2n ** 60n, 1n, null],
      size: [0.5, 1, null],
      day: [new Date(0), null, null],
      geometry: [wkt, null, wkt],
    },
    { wkt: "geometry", crs: 4326 },
  );
const filesOf = (parts) => Object.entries(parts).map(([name, bytes]) => new File([bytes], name));
const shapefile = async (wkt) => unzipSync(await writeBytes(sample(wkt), { format: "shp" }));
const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 0x7f, 0xff))), {
  minLength: 1,
  maxLength: 4,
});

/** Changes bytes at some of the given offsets, and counts how often that is refused. */
async function refusals(bytes, offsets, open, numRuns) {
  let refused = 0;
  const property = fc.asyncProperty(edits, async (changes) => {
    const changed = bytes.slice();
    for (const [at, byte] of changes) changed[offsets[at % offsets.length]] = byte;
    await open(changed).catch((error) => {
      refused++;
      expect(error).toBeInstanceOf(GeoframeError);
      expect(error.cause?.name ?? "", error.message).not.toMatch(/TypeError|RangeError|RuntimeError/);
    });
  });
  await warningsOf(() => fc.assert(property, { seed: 1, numRuns }));
  return refused;
}

test.each([
  ["shp", POLYGON],
  ["shp", "MULTIPOINT M ((1 2 3))"],
  ["shp", "POINT (1 2)"],
  ["shx", POLYGON],
  ["dbf", POLYGON],
])("a damaged .%s of %s gives a frame, or an error of our own", async (extension, wkt) => {
  const parts = await shapefile(wkt);
  const name = `data.${extension}`;
  const open = (bytes) => read(filesOf({ ...parts, [name]: bytes }), { crs: null });
  expect(await refusals(parts[name], [...parts[name].keys()], open, 150)).toBeGreaterThan(15);
  // The last byte of a .dbf is a mark that may be left out.
  for (let end = 0; end < parts[name].length - 1; end += 13)
    await expect(open(parts[name].subarray(0, end))).rejects.toMatchObject({ code: "bad-input" });
});

test("a damaged GeoPackage gives a frame, or an error of our own", async () => {
  const bytes = await writeBytes(sample(POLYGON), { format: "gpkg" });
  const inUse = [...bytes.keys()].filter((at) => bytes[at] !== 0);
  expect(await refusals(bytes, inUse, read, 200)).toBeGreaterThan(20);
  for (let end = 1; end < bytes.length; end += 4095)
    await expect(read(new File([bytes.subarray(0, end)], "a.gpkg"))).rejects.toMatchObject({
      code: "bad-input",
    });
});
