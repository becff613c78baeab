import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import fc from "fast-check";
import { feature } from "topojson-client";
import { expect } from "vitest";
import { GeoframeError } from "../../../core/errors.js";
import type { Dimensions, Shape } from "../../../core/geometry/shape.js";

const finite = fc
  .oneof(fc.integer({ min: -9, max: 9 }), fc.double({ noNaN: true, noDefaultInfinity: true }))
  .map((value) => value + 0);

interface Kinds {
  dimensions?: Dimensions[];
  curves?: boolean;
  /** Empty parts, and NaN for Z and M. */
  gaps?: boolean;
}

/** Well-formed shapes of every type, with any finite ordinates. Few are valid. */
export function wellFormedShapes({
  dimensions = ["XY", "XYZ", "XYM", "XYZM"],
  curves = true,
  gaps = true,
}: Kinds = {}) {
  return fc.oneof(...dimensions.map((each) => shapesOf(each, curves, gaps)));
}

function shapesOf(dimensions: Dimensions, curves: boolean, gaps: boolean): fc.Arbitrary<Shape> {
  const extra = gaps ? fc.oneof(finite, fc.constant(NaN)) : finite;
  const vertex = fc.tuple(...[finite, finite, extra, extra].slice(0, dimensions.length));
  const vertices = (minLength, maxLength) => fc.array(vertex, { minLength, maxLength });
  const some = (item) => fc.array(item, { minLength: gaps ? 0 : 1, maxLength: 3 });
  const flat = (list) => Float64Array.from(list.flat());
  const run = (type, list) => ({ type, dimensions, coordinates: flat(list) });
  const sequence = (type, lists) =>
    (gaps ? fc.oneof(lists, lists, fc.constant([])) : lists).map((list) => run(type, list));
  const composite = (type, part) => some(part).map((parts) => ({ type, dimensions, parts }));

  const closed = vertices(4, 4).map((list) => [...list, list[0]]);
  const point = sequence("Point", vertices(1, 1));
  const line = sequence("LineString", vertices(2, 4));
  const polygon = some(closed).map((rings) => ({ type: "Polygon", dimensions, rings: rings.map(flat) }));
  const arc = sequence("CircularString", vertices(5, 5));
  const compound = closed.map((list) => ({
    type: "CompoundCurve",
    dimensions,
    parts: [run("CircularString", list.slice(0, 3)), run("LineString", list.slice(2))],
  }));
  const plainRing = fc
    .tuple(fc.constantFrom("LineString", "CircularString"), closed)
    .map(([type, list]) => run(type, list));
  const curvePolygon = composite("CurvePolygon", fc.oneof(plainRing, compound));
  const simple = [
    point,
    line,
    polygon,
    composite("MultiPoint", point),
    composite("MultiLineString", line),
    composite("MultiPolygon", polygon),
  ];
  const curved = [
    arc,
    compound,
    curvePolygon,
    composite("MultiCurve", fc.oneof(line, arc, compound)),
    composite("MultiSurface", fc.oneof(polygon, curvePolygon)),
  ];
  const single = fc.oneof(...simple, ...(curves ? curved : []));
  const collection = composite("GeometryCollection", single);
  return fc.oneof(single, single, collection, composite("GeometryCollection", fc.oneof(single, collection)));
}

/** The GeoJSON geometries of one object in an atlas package. */
export function atlasGeometries(file: string, object: string) {
  const topology = JSON.parse(readFileSync(createRequire(import.meta.url).resolve(file), "utf8"));
  return feature(topology, topology.objects[object]).features.map(({ geometry }) => geometry);
}

export function expectRefusal(work: () => unknown, message: string, code = "bad-input") {
  expect(work).toThrow(GeoframeError);
  expect(work).toThrow(expect.objectContaining({ code, message: expect.stringContaining(message) }));
}
