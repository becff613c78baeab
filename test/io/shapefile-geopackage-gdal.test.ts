import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { frame, listLayers, read, write } from "geoframe";
import { expect, test } from "vitest";
import { describeNeeding } from "../support/needs.js";
import { scratchFolder } from "./scratch.js";

const run = (program, ...args) => execFileSync(program, args, { encoding: "utf8", stdio: "pipe" });
const ogr2ogr = (...args) => run("ogr2ogr", ...args);
const asCsv = (...args) =>
  ogr2ogr("-f", "CSV", "/vsistdout/", "-lco", "GEOMETRY=AS_WKT", ...args)
    .trim()
    .split(/\r?\n/);
const compact = (wkt) => wkt?.replaceAll(", ", ",");

const ROWS = [
  { name: "Mühle 東京", code: "007", size: 0.125, key: 9007199254740993n, day: new Date("2024-02-29") },
  { name: null, code: "8", size: null, key: -1n, day: null },
];
const SHAPES = [
  "POINT (1.5 2.5)",
  "POINT ZM (1 2 3 4)",
  "MULTILINESTRING M ((0 0 1, 1 1 2), (2 2 3, 3 3 4))",
  "MULTIPOLYGON Z (((0 0 1, 0 9 1, 9 9 1, 0 0 1), (1 5 1, 2 5 1, 2 6 1, 1 5 1)), ((7 1 2, 8 2 2, 8 1 2, 7 1 2)))",
];
const csvOf = (wkt) => [
  "WKT,name,code,size,key,day",
  `"${compact(wkt)}",Mühle 東京,"007",0.125,"9007199254740993",2024/02/29`,
  ',,"8",,"-1",',
];

describeNeeding("gdal", "GDAL, shapefiles and GeoPackages", () => {
  const cases = ["shp", "gpkg"].flatMap((extension) => SHAPES.map((wkt) => [extension, wkt]));

  test.each(cases)("GDAL reads our .%s of %s", async (extension, wkt) => {
    const path = scratchFolder()(`a.${extension}`);
    const rows = ROWS.map((row, i) => ({ ...row, geometry: i === 0 ? wkt : null }));
    await write(frame(rows, { wkt: "geometry", crs: 27700 }), path);
    expect(asCsv(path).map((line) => line.replace("0.125000000000000", "0.125"))).toEqual(csvOf(wkt));
    if (wkt === SHAPES[0])
      expect(run("ogrinfo", "-so", path, "a")).toMatch(/Point\n.*ID\["EPSG",27700\]\]\n/s);
  });

  test.each(cases)("we read GDAL's .%s of %s", async (extension, wkt) => {
    const path = scratchFolder();
    writeFileSync(path("a.csv"), csvOf(wkt).join("\n"));
    writeFileSync(path("a.csvt"), "WKT,String,String,Real,Integer64,Date");
    const options = ["-oo", "KEEP_GEOM_COLUMNS=NO", "-oo", "EMPTY_STRING_AS_NULL=YES", "-a_srs", "EPSG:2263"];
    ogr2ogr(
      path(`b.${extension}`),
      path("a.csv"),
      ...options,
      ...(extension === "shp" ? ["-lco", "ENCODING=UTF-8"] : []),
    );
    const found = await read(path(`b.${extension}`));
    expect([found.dropGeometry().toRows(), found.toWkt(), found.crs.epsg]).toEqual([ROWS, [wkt, null], 2263]);
  });

  test("we read GDAL's multipatch", async () => {
    const path = scratchFolder();
    const triangles = "(((0 0 1, 0 1 2, 1 1 3, 0 0 1)), ((0 0 1, 1 1 3, 1 0 4, 0 0 1)))";
    writeFileSync(path("a.csv"), `WKT,n\n"TIN Z ${triangles}",1`);
    ogr2ogr(path("a.shp"), path("a.csv"), "-lco", "SHPT=MULTIPATCH");
    expect((await read(path("a.shp"))).toWkt()).toEqual([`MULTIPOLYGON Z ${triangles}`]);
  });

  test("GDAL's spatial indexes are searched, kept, and removed with their layer", async () => {
    const path = scratchFolder();
    const rows = Array.from({ length: 300 }, (_, n) => `"POINT (${n} ${n % 7})",${n}`);
    writeFileSync(path("a.csv"), ["WKT,n", ...rows].join("\n"));
    for (const layer of ["kept", "replaced"])
      ogr2ogr(path("a.gpkg"), path("a.csv"), "-append", "-nln", layer, "-oo", "KEEP_GEOM_COLUMNS=NO");
    const inBox = await read(path("a.gpkg"), { layer: "kept", bbox: [100, 0, 110, 1] });
    expect(inBox.pull("n")).toEqual(["105", "106"]);

    const fresh = frame({ geometry: ["POINT (105 0)"], n: [1] }, { wkt: "geometry" });
    for (const layer of ["replaced", "added"]) await write(fresh, path("a.gpkg"), { layer });
    expect(await listLayers(path("a.gpkg"))).toEqual(["kept", "replaced", "added"]);
    const found = (layer) => asCsv(path("a.gpkg"), layer, "-spat", "100", "0", "110", "1").length - 1;
    expect(["kept", "replaced", "added"].map(found)).toEqual([2, 1, 1]);
    const sql = `SELECT (SELECT * FROM pragma_integrity_check) AS a, rtreecheck('rtree_kept_geom') AS b,
      (SELECT count(*) FROM sqlite_master WHERE name LIKE 'rtree_replaced%') AS c`;
    expect(asCsv(path("a.gpkg"), "-sql", sql)[1]).toMatch(/ok,ok,"?0/);
  });
});
