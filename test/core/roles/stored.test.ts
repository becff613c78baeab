import { col, defineRole, read, writeBytes } from "geoframe";
import { expect, test } from "vitest";
import { fromWkt } from "../../support/frames.js";

const rows = ["a", "b"].flatMap((id, x) =>
  [1, 3, 4].map((day) => ({ id, x, day: new Date(day * 864e5), rain: x + day, geometry: `POINT (${x} 0)` })),
);
const source = defineRole({ name: "source" });
const long = fromWkt(rows, { crs: 4326 })
  .withTime("day")
  .asSeries({ key: "id", index: "day" })
  .tag({ wet: "rain", east: "x" })
  .withRole(source, { of: "id" }, { year: 2020 });
const sites = long.asCube({ key: "id", index: "day" });
const copyOf = async (table) => read(await writeBytes(table, { format: "geojson" }));

test("every role comes back from a file", async () => {
  expect((await copyOf(long)).toString()).toBe(long.toString());
  expect((await copyOf(long)).roleOf(source)).toEqual(long.roleOf(source));
});

test("so does either face of a cube, with what the other holds", async () => {
  expect((await copyOf(sites)).faceTemporal().toString()).toBe(sites.faceTemporal().toString());
  const days = sites.faceTemporal().filter(col("rain").gt(4));
  expect((await copyOf(days)).faceSpatial().toString()).toBe(days.faceSpatial().toString());
});
