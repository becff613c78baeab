import { read } from "geoframe";
import { expect, test } from "vitest";
import { ORIGINAL } from "./original.js";

test.each(["geojson", "geojsonl", "gpkg", "fgb", "parquet", "arrow"])(
  "a .%s file of format version 1 opens whole",
  async (extension) => {
    const stored = await read(new URL(`sites.${extension}`, import.meta.url));
    expect(stored.toString()).toBe(ORIGINAL.toString());
    expect([stored.dropGeometry().toRows(), stored.toWkt()]).toEqual([
      ORIGINAL.dropGeometry().toRows(),
      ORIGINAL.toWkt(),
    ]);
    expect(() => stored.select("wet")).toThrow(expect.objectContaining({ code: "lost-tag" }));
  },
);
