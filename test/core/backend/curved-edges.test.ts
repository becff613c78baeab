import { createRegistry } from "geoframe";
import { mapSequences, readGeoJSON, writeGeoJSON } from "geoframe/core";
import { expect, test } from "vitest";
import { box, expectError, fromWkt } from "../../support/frames.js";
import { Wrapped, wrapped } from "../../support/small-backends.js";

function on(members, wkts, options = { borrow: ["geos"] }) {
  const registry = createRegistry(options);
  registry.register(wrapped({ edges: "spherical", ...members }));
  return [fromWkt(wkts, { backend: "wrapped", registry }), registry.capabilities("wrapped")];
}

const APART = ["POINT (0 0)", "POINT (5 0)", "POINT (50 0)"];
const intersects = () => true;

test("the index uses a backend's covering boxes", () => {
  const coveringBox = ({ json }) => ({
    xmin: json.coordinates[0],
    ymin: 0,
    xmax: json.coordinates[0] + 9,
    ymax: 0,
  });
  const [points] = on({ intersects, coveringBox }, APART);
  expect(points.matches(points)).toEqual([[0, 1], [0, 1], [2]]);
});

test("with none, a spherical backend is asked about every pair", () => {
  const [points] = on({ intersects }, APART);
  expect(points.matches(points).flat()).toHaveLength(9);
});

test("a covering box that is no box names the member and the row", () => {
  const [points] = on(
    { intersects, coveringBox: () => ({ xmin: 170, ymin: 0, xmax: -170, ymax: 1 }) },
    APART,
  );
  expectError(() => points.matches(points), "bad-input", /row 0: coveringBox of backend "wrapped"/);
});

const withPlanar = (planar) => ({
  convexHull({ json }) {
    const doubled = mapSequences(readGeoJSON(json), (flat) => flat.map((value) => 2 * value));
    return new Wrapped(writeGeoJSON(planar.convexHull(doubled)));
  },
  unionGeometry: (values) =>
    new Wrapped(writeGeoJSON(planar.unionGeometry(values.map(({ json }) => readGeoJSON(json))))),
});

test("withPlanar makes borrowed members from a planar engine", () => {
  const [points, capabilities] = on({ withPlanar }, ["POINT (1 2)", "POINT (1 2)"]);
  expect(points.convexHull().toWkt()).toEqual(["POINT (2 4)", "POINT (2 4)"]);
  expect(points.summarise({}).toWkt()).toEqual(["POINT (1 2)"]);
  expect(capabilities).toMatchObject({ convexHull: "borrowed", relate: "missing" });
});

test("and none where borrowing is off", () => {
  const [squares, capabilities] = on({ withPlanar }, [box(0, 0, 1, 1)], { borrow: false });
  expect(capabilities.convexHull).toBe("missing");
  expectError(() => squares.convexHull(), "unsupported", /has no convexHull/);
});
