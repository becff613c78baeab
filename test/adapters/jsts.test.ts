import { readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import GeometryFactory from "jsts/org/locationtech/jts/geom/GeometryFactory.js";
import PrecisionModel from "jsts/org/locationtech/jts/geom/PrecisionModel.js";
import WKTReader from "jsts/org/locationtech/jts/io/WKTReader.js";
import RelateOp from "jsts/org/locationtech/jts/operation/relate/RelateOp.js";
import { expect, test } from "vitest";
import { createRegistry, frame, geom, n } from "geoframe";
import "geoframe/jsts";

const registry = createRegistry({ borrow: false });
const shapes = (...geometry) => frame({ geometry }, { wkt: "geometry", backend: "jsts", registry });
const TRIANGLES = ["POLYGON ((0 0, 3 0, 0 3, 0 0))", "POLYGON ((0 0, 3 0, 3 3, 0 0))"];

function bundledReader() {
  const exports = {};
  const bundle = readFileSync(new URL("../../node_modules/jsts/dist/jsts.min.js", import.meta.url), "utf8");
  runInNewContext(bundle, { exports, module: { exports } });
  return new exports.io.WKTReader();
}

test("pull gives geometries that JSTS takes", () => {
  const [a, b] = shapes(...TRIANGLES).pull("geometry");
  expect(String(RelateOp.relate(a, b))).toBe("212111212");
});

test.each([
  ["the same modules", () => new WKTReader(new GeometryFactory())],
  ["a factory that rounds", () => new WKTReader(new GeometryFactory(new PrecisionModel(1)))],
  ["JSTS's bundle", bundledReader],
])("takes geometries made with %s", (_source, makeReader) => {
  const reader = makeReader();
  const f = frame({ geometry: TRIANGLES.map((wkt) => reader.read(wkt)) }, { registry });
  expect([f.backend, f.toWkt()]).toEqual(["jsts", TRIANGLES]);
  expect(f.matches(f, { predicate: "overlaps" })).toEqual([[1], [0]]);
  expect(f.matches(frame({ geometry: [reader.read("POINT (0 2)")] }, { registry }))).toEqual([[0], []]);
  expect(f.summarise({ n: n() }).mutate({ area: geom().area() }).pull("area")).toEqual([6.75]);
  expect(f.centroid().toWkt()).toEqual(["POINT (1 1)", "POINT (2 1)"]);
});

test("a linear ring is a line", () => {
  const ring = new WKTReader(new GeometryFactory()).read("LINEARRING (0 0, 1 0, 0 1, 0 0)");
  expect(frame({ geometry: [ring] }).toWkt()).toEqual(["LINESTRING (0 0, 1 0, 0 1, 0 0)"]);
});

test("values hold Z, M and empty parts", () => {
  const wkts = [
    "POINT ZM (1 2 3 4)",
    "LINESTRING M (0 0 5, 1 1 6)",
    "POLYGON Z ((0 0 1, 1 0 2, 0 1 3, 0 0 1))",
    "MULTIPOINT (EMPTY, (1 2))",
    "GEOMETRYCOLLECTION (POLYGON EMPTY, MULTILINESTRING ((0 0, 1 1)))",
  ];
  const values = shapes(...wkts).pull("geometry");
  expect([values[0].getCoordinate().getZ(), values[0].getCoordinate().getM()]).toEqual([3, 4]);
  expect(frame({ geometry: values }).toWkt()).toEqual(wkts);
});

test("results keep Z and drop M", () => {
  expect(shapes("LINESTRING ZM (0 0 1 7, 1 0 2 8, 2 0 3 9)").simplify(1).toWkt()).toEqual([
    "LINESTRING Z (0 0 1, 2 0 3)",
  ]);
});

test("a buffer that JSTS leaves with a false hole is declined", () => {
  const loop = shapes("LINESTRING (4 6, 3 3, 6 3, 4 6)");
  expect(() => loop.buffer(5)).toThrow(expect.objectContaining({ code: "unsupported" }));
  expect(loop.buffer(0.3).toGeoJSON().features[0].geometry.coordinates).toHaveLength(2);
});
