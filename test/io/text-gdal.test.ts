import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { frame, read, write } from "geoframe";
import { expect, test } from "vitest";
import { describeNeeding } from "../support/needs.js";
import { contentsOf, warningsOf } from "./reading.js";
import { scratchFolder } from "./scratch.js";

const ogr2ogr = (...args) => execFileSync("ogr2ogr", args, { encoding: "utf8", stdio: "pipe" });
const PROPERTIES = [
  { name: 'Mühle, "東京"', code: "007", size: 0.1, day: "2024-02-29" },
  { name: "b", code: "8", size: null, day: "1999-12-31" },
];
const ROWS = PROPERTIES.map((row) => ({ ...row, day: new Date(row.day) }));
const POINTS = [
  [1.125, 2, 3],
  [-4, 5, 6],
].map((coordinates) => ({ type: "Point", coordinates }));
const FEATURES = PROPERTIES.map((properties, i) => ({ type: "Feature", properties, geometry: POINTS[i] }));
const sites = (crs) =>
  frame(
    ROWS.map((row, i) => ({ ...row, geometry: POINTS[i] })),
    { crs },
  );
const CSV_OPEN = [
  "GEOM_POSSIBLE_NAMES=geometry",
  "KEEP_GEOM_COLUMNS=NO",
  "AUTODETECT_TYPE=YES",
  "QUOTED_FIELDS_AS_STRING=YES",
  "EMPTY_STRING_AS_NULL=YES",
];

describeNeeding("gdal", "GDAL and the text formats", () => {
  test.each([
    ["a.geojson", {}],
    ["a.geojsonl", {}],
    ["a.geojsons", {}],
    ["a.csv", {}],
    ["a.tsv", { geometryEncoding: "wkb" }],
  ])("GDAL reads our %s", async (name, options) => {
    const path = scratchFolder()(name);
    await warningsOf(() => write(sites(4326), path, options));
    const open = name.endsWith("sv") ? CSV_OPEN.flatMap((option) => ["-oo", option]) : [];
    const { features } = JSON.parse(ogr2ogr("-f", "GeoJSON", "/vsistdout/", path, ...open));
    // GDAL leaves out a CSV's empty numbers.
    for (const { properties } of features) properties.size ??= null;
    expect(features).toEqual(FEATURES);
  });

  test("a CRS passes through GDAL", async () => {
    const path = scratchFolder();
    await write(sites(27700), path("a.geojson"));
    ogr2ogr(path("b.geojson"), path("a.geojson"));
    expect(contentsOf(await read(path("b.geojson")))).toEqual(contentsOf(sites(27700)));
  });

  test.each([
    ["b.geojson", []],
    ["b.geojsonl", []],
    ["b.geojsons", []],
    ["b.csv", ["-lco", "GEOMETRY=AS_WKT"]],
    // GDAL declares a date in KML to be a string.
    ["b.kml", ["-f", "KML"], { types: { day: "date" } }],
    [
      "b.xlsx",
      ["-dialect", "sqlite", "-sql", "SELECT name, code, size, day, AsText(geometry) AS wkt FROM a"],
    ],
    [
      "b.gpx",
      [
        "-dsco",
        "GPX_USE_EXTENSIONS=YES",
        "-dialect",
        "sqlite",
        "-sql",
        "SELECT *, ST_Z(geometry) AS ele FROM a",
      ],
    ],
  ])("we read GDAL's %s", async (name, args, options = {}) => {
    const path = scratchFolder();
    writeFileSync(path("a.geojson"), JSON.stringify({ type: "FeatureCollection", features: FEATURES }));
    ogr2ogr(path(name), path("a.geojson"), ...args);
    const found = await read(path(name), options);
    expect([found.pick("name", "code", "size", "day").toRows(), found.toWkt()]).toEqual([
      ROWS,
      sites(4326).toWkt(),
    ]);
  });
});
