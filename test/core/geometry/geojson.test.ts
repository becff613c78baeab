import fc from "fast-check";
import { expect, test } from "vitest";
import wkx from "wkx";
import {
  isGeoJSONGeometry,
  readGeoJSON,
  readWkt,
  writeGeoJSON,
  writeWkb,
  writeWkt,
} from "../../../core/geometry/index.js";
import { atlasGeometries, expectRefusal, wellFormedShapes } from "./shapes.js";

const geometry = (type, coordinates) => ({ type, coordinates: JSON.parse(coordinates) });
const collection = (...geometries) => ({ type: "GeometryCollection", geometries });

test("agrees with wkx both ways", () => {
  fc.assert(
    fc.property(wellFormedShapes({ dimensions: ["XY", "XYZ"], curves: false, gaps: false }), (shape) => {
      const theirs = wkx.Geometry.parse(Buffer.from(writeWkb(shape))).toGeoJSON();
      expect([writeGeoJSON(shape), readGeoJSON(theirs)]).toEqual([theirs, shape]);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("empties survive, inside multis too", () => {
  fc.assert(
    fc.property(
      wellFormedShapes({ dimensions: ["XY"], curves: false }),
      (shape) => void expect(readGeoJSON(writeGeoJSON(shape))).toEqual(shape),
    ),
    { seed: 2, numRuns: 300 },
  );
});

test.each([
  [geometry("LineString", "[[0,0],[1,1,5]]"), "LINESTRING Z (0 0 NaN, 1 1 5)"],
  [geometry("MultiPoint", "[[0,0,1],[1,1]]"), "MULTIPOINT Z ((0 0 1), (1 1 NaN))"],
  [
    collection(geometry("Point", "[1,2]"), geometry("Point", "[3,4,0]")),
    "GEOMETRYCOLLECTION Z (POINT Z (1 2 NaN), POINT Z (3 4 0))",
  ],
])("mixed dimensions lose nothing and invent nothing: %j", (json, wkt) => {
  expect([writeWkt(readGeoJSON(json)), writeGeoJSON(readGeoJSON(json))]).toEqual([wkt, json]);
});

test("a fourth number is M, and a null Z is missing", () => {
  expect(writeWkt(readGeoJSON(geometry("Point", "[1,2,null,4]")))).toBe("POINT ZM (1 2 NaN 4)");
});

test("M is never written, and curves are linearised", () => {
  const written = (wkt) => writeGeoJSON(readWkt(wkt));
  expect(
    ["POINT M (1 2 3)", "POINT ZM (1 2 3 4)", "POINT ZM (1 2 NaN 4)"].map((wkt) =>
      written(wkt).coordinates.join(),
    ),
  ).toEqual(["1,2", "1,2,3", "1,2"]);
  const [arc] = written("GEOMETRYCOLLECTION (CIRCULARSTRING (0 0, 1 1, 2 0))").geometries;
  expect([arc.type, arc.coordinates.length]).toEqual(["LineString", 65]);
});

test.each([
  ["us-atlas/counties-10m.json", "counties"],
  ["world-atlas/countries-50m.json", "countries"],
])("%s survives", (file, object) => {
  const geometries = atlasGeometries(file, object);
  expect(
    JSON.stringify(geometries.map((each) => writeGeoJSON(readGeoJSON(each)))) === JSON.stringify(geometries),
  ).toBe(true);
});

test("recognises geometries by their members", () => {
  expect([geometry("Point", "[]"), collection()].every(isGeoJSONGeometry)).toBe(true);
  expect(
    [null, "Point", [], { type: "Point" }, geometry("toString", "[]"), { type: "Feature" }].some(
      isGeoJSONGeometry,
    ),
  ).toBe(false);
});

test.each([
  [null, "GeoJSON: expected a geometry object, but found null."],
  [geometry("point", "[1,2]"), `at type: "point" is not a geometry type. Did you mean "Point"?`],
  [{ type: "Feature" }, `Give a feature's "geometry" member.`],
  [{ type: "Polygon" }, "at coordinates: a Polygon needs an array here"],
  [geometry("Point", "[1]"), "at coordinates: expected a position"],
  [geometry("Point", `[1,"2"]`), `at coordinates[1]: expected a finite number, but found "2".`],
  [geometry("Point", "[null,2]"), "at coordinates[0]: expected a finite number, but found null."],
  [geometry("LineString", "[[0,0],[1,1e999]]"), "at coordinates[1][1]: expected a finite number"],
  [geometry("LineString", "[[0,0]]"), "just one vertex"],
  [geometry("Polygon", "[[0,0],[1,0],[1,1],[0,0]]"), "at coordinates[0][0]: expected a position"],
  [
    geometry("MultiPolygon", "[[],[[[0,0],[1,0],[1,1],[0,1]]]]"),
    "at coordinates[1][0]: a ring is not closed",
  ],
  [
    collection(collection(), collection(geometry("MultiPoint", "[[1,2],3]"))),
    "at geometries[1].geometries[0].coordinates[1]:",
  ],
  [{ type: "MultiPoint", coordinates: new Array(3) }, "at coordinates[0]: expected a position"],
])("refuses %j", (json, message) => expectRefusal(() => readGeoJSON(json), message));

test("collections nest 64 deep and no more", () => {
  const nested = (depth) => (depth === 0 ? geometry("Point", "[1,2]") : collection(nested(depth - 1)));
  const cycle = collection();
  cycle.geometries.push(cycle);
  expect(writeGeoJSON(readGeoJSON(nested(64)))).toEqual(nested(64));
  for (const json of [nested(65), cycle])
    expectRefusal(() => readGeoJSON(json), "more than 64 deep", "limit");
});
