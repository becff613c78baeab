// The expected values are those of R's s2, as record.R wrote them.
import { readFileSync } from "node:fs";
import { geom, n } from "geoframe";
import { mapSequences, readWkt, writeWkt } from "geoframe/core";
import { describe, expect, test } from "vitest";
import { areasOf, valuesOf } from "../../support/frames.js";
import { onSphere } from "./support.js";

const recorded = JSON.parse(readFileSync(new URL("recorded.json", import.meta.url), "utf8"));

/** R measured on the unit sphere. On a sphere of this radius, core's geodesics are its great circles. */
const RADIUS = 6_371_000;
const crs = `+proj=longlat +R=${RADIUS}`;

const reversed = (wkt) =>
  writeWkt(mapSequences(readWkt(wkt), (flat) => flat.map((_, i) => flat[flat.length - 2 - i + 2 * (i % 2)])));

const near = (values, digits = 9) => values.map((value) => expect.closeTo(value, digits));
const steradians = (table) => areasOf(table).map((area) => area / RADIUS ** 2);

describe.each([
  ["as written", (wkt) => wkt],
  ["reversed", reversed],
])("shapes %s", (_, turn) => {
  const named = (names) =>
    onSphere(
      names.map((name) => turn(recorded.wkt[name])),
      { crs },
    );
  const shapes = named(Object.keys(recorded.wkt));
  const areas = named(Object.keys(recorded.wkt).filter((name) => recorded.wkt[name].includes("POLYGON")));
  const eachAgainst = (table, measure) =>
    Array.from({ length: table.length }, (_, i) => measure(table.slice(Array(table.length).fill(i))));

  test.each(Object.keys(recorded.matches))("%s", (predicate) => {
    expect(shapes.matches(shapes, { predicate })).toEqual(recorded.matches[predicate]);
  });

  test("area and length", () => {
    expect(steradians(shapes)).toEqual(near(recorded.area));
    expect(valuesOf(shapes, geom().length().div(RADIUS))).toEqual(near(recorded.length));
  });

  test("distance", () => {
    const found = eachAgainst(shapes, (one) => valuesOf(one, geom().distance(shapes).div(RADIUS)));
    expect(found).toEqual(recorded.distance.map((row) => near(row, 7)));
  });

  test("centroid", () => {
    const found = shapes.centroid().toGeoJSON().features;
    const vector = (degrees) => {
      const [x, y] = degrees.map((angle) => (angle * Math.PI) / 180);
      return [Math.cos(x) * Math.cos(y), Math.sin(x) * Math.cos(y), Math.sin(y)];
    };
    expect(found.map(({ geometry }) => vector(geometry.coordinates))).toEqual(
      recorded.centroid.map((place) => near(vector(place))),
    );
  });

  test("convex hull", () => {
    const hulls = named(Object.keys(recorded.hullArea)).convexHull();
    expect(steradians(hulls)).toEqual(near(Object.values(recorded.hullArea)));
  });

  test.each(Object.keys(recorded.overlayArea))("%s", (name) => {
    const found = eachAgainst(areas, (one) => steradians(one.mutate({ geometry: geom()[name](areas) })));
    expect(found).toEqual(recorded.overlayArea[name].map((row) => near(row)));
  });

  test("the union of them all", () => {
    expect(steradians(areas.summarise({ count: n() }))).toEqual(near([recorded.unionArea]));
  });
});
