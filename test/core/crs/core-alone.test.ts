import { crs } from "geoframe/core";
import { expect, test } from "vitest";

test("core knows the commonest codes, and geoframe/epsg adds the rest", async () => {
  expect(crs(32633).name).toBe("WGS 84 / UTM zone 33N");
  expect(() => crs(2154)).toThrow('import "geoframe/epsg"');
  await import("geoframe/epsg");
  expect(crs(2154).name).toBe("RGF93 v1 / Lambert-93");
});
