import { execFileSync } from "node:child_process";
import { crs } from "geoframe";
import { expect, test } from "vitest";
import { fromWkt, warningsFrom } from "../../support/frames.js";
import { describeNeeding } from "../../support/needs.js";

const projinfo = (...args: string[]) => execFileSync("projinfo", ["-q", ...args], { encoding: "utf8" });

/** A place in each code's area. Between them they have most methods, units, meridians and orders of axes. */
const PLACES = [
  [3857, 10, 50],
  [2263, -73.9, 40.7],
  [27700, -1.5, 52],
  [28992, 5, 52],
  [3413, -40, 75],
  [3035, 20, 60],
  [5070, -100, 40],
  [5513, 15, 50],
  [2046, 15.5, -23],
  [3375, 102, 4],
  [23030, -4, 40],
  [4817, 10, 60],
  [7415, 5, 52],
];

describeNeeding("proj", "against PROJ", () => {
  test.each(PLACES)("EPSG:%i is within a centimetre of cs2cs, there and back", (code, x, y) => {
    const output = execFileSync("cs2cs", ["-f", "%.10f", "EPSG:4326", `EPSG:${code}`], {
      input: `${y} ${x}\n`,
    });
    const expected = String(output).split(/\s+/, 2).map(Number);
    const options = { axisOrder: "authority" } as const;
    warningsFrom(() => {
      const there = fromWkt([`POINT (${y} ${x})`], { crs: 4326 }).transform(code, options);
      const back = there.transform(4326, options).bbox;
      const tolerance = there.crs.isGeographic ? 1e-7 : 0.01;
      expect(Math.hypot(there.bbox.xmin - expected[0], there.bbox.ymin - expected[1])).toBeLessThan(
        tolerance,
      );
      expect(Math.hypot(back.xmin - y, back.ymin - x)).toBeLessThan(1e-6);
    });
  });

  test.each([
    "eck4",
    "wintri +lat_1=50.467",
    "aitoff",
    "natearth",
    "natearth2",
    "gall",
    "patterson",
    "comill",
  ])("the world in %s is within a centimetre of cs2cs, and comes back", (name) => {
    const target = `+proj=${name} +lon_0=10 +x_0=500 +datum=WGS84`;
    const places = [-170, -169, -60, 10, 100, 180].flatMap((x) =>
      [-90, -89, -40, 0, 15, 70, 90].map((y) => [x, y]),
    );
    const output = execFileSync("cs2cs", `-f %.4f +proj=longlat +datum=WGS84 +to ${target}`.split(" "), {
      input: places.map((place) => `${place.join(" ")}\n`).join(""),
    });
    const expected = String(output)
      .trim()
      .split("\n")
      .map((line) => line.split(/\s+/).map(Number));
    const there = fromWkt(
      places.map(([x, y]) => `POINT (${x} ${y})`),
      { crs: 4326 },
    ).transform(target);
    const [ours, back] = [there, there.transform(4326)].map((points) => points.coordinates().toRows());
    places.forEach(([x, y], i) => {
      expect(Math.hypot(ours[i].x - expected[i][0], ours[i].y - expected[i][1]), `${x} ${y}`).toBeLessThan(
        0.01,
      );
      const across = Math.sin(((back[i].x - x) * Math.PI) / 360) * Math.cos((y * Math.PI) / 180);
      expect(Math.hypot(across, back[i].y - y), `${x} ${y}`).toBeLessThan(1e-6);
    });
    for (const off of ["POINT (3e7 0)", "POINT (0 2e7)"])
      expect(() => fromWkt([off], { crs: target }).transform(4326)).toThrow(/off the map/);
  });

  test.each([...PLACES.map(([code]) => code), 4326, 27572, 2056, 31467])(
    "EPSG:%i is known in each notation",
    (code) => {
      for (const form of ["WKT1_GDAL", "WKT1_ESRI", "WKT2_2019", "PROJJSON"])
        expect(crs(projinfo("-o", form, `EPSG:${code}`)).epsg, form).toBe(code);
    },
  );

  test.each([4326, 3857, 2263, 27572, 3413])("PROJ identifies what we write for EPSG:%i", (code) => {
    const { wkt, wkt1, esriWkt, projjson } = crs(code);
    for (const text of [wkt, wkt1, esriWkt, JSON.stringify(projjson)]) {
      const found = execFileSync("projinfo", ["--identify", "-o", "PROJ", text], { encoding: "utf8" });
      expect(found, text).toContain(`EPSG:${code}: 100 %`);
    }
  });
});
