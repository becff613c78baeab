import { read } from "geoframe";
import { expect, test } from "vitest";
import { failure, readAs } from "../reading.js";

const topology = (objects, more = {}) =>
  JSON.stringify({
    objects,
    transform: { scale: [2, 0.5], translate: [10, 20] },
    arcs: [
      [
        [0, 0],
        [1, 0],
        [0, 2],
      ],
      [
        [0, 0],
        [1, 2],
      ],
    ],
    ...more,
    type: "Topology",
  });
const TRIANGLE = { type: "Polygon", arcs: [[0, -2]] };

test("us-atlas's counties", async () => {
  const counties = await read("node_modules/us-atlas/counties-10m.json", { layer: "counties" });
  expect([counties.length, counties.columnNames, counties.crs.epsg]).toEqual([
    3231,
    ["id", "name", "geometry"],
    4326,
  ]);
  expect(counties.pull("name")[counties.pull("id").indexOf("06037")]).toBe("Los Angeles");
});

test("arcs are scaled, joined and reversed, and a null type is no geometry", async () => {
  const { frame } = await readAs(
    "a.json",
    topology({ a: { type: "GeometryCollection", geometries: [TRIANGLE, { type: null }] } }),
  );
  expect(frame.toWkt()).toEqual(["POLYGON ((10 20, 12 20, 12 21, 10 20))", null]);
});

test("of several layers the first is read, with a warning", async () => {
  const { frame, warnings } = await readAs(
    "a.json",
    topology({ a: TRIANGLE, b: { type: null } }, { padding: " ".repeat(5000) }),
  );
  expect(frame.toWkt()[0]).toMatch(/^POLYGON/);
  expect(warnings[0].message).toMatch(/"a", "b"\. Pass layer/);
});

test.each([
  [topology({ a: { type: "LineString", arcs: [2] } }), /layer "a", feature 0: .* the file's 2 arcs/],
  [topology({ a: { type: "Circle" } }), /"Circle" is not a TopoJSON geometry type/],
  [topology({ a: TRIANGLE }, { arcs: [[[0, null]]] }), /arc 0 must be/],
  [topology({}), /no layers/],
])("refusal %#", (text, message) =>
  expect(readAs("a.topojson", text)).rejects.toMatchObject(failure(message)),
);
