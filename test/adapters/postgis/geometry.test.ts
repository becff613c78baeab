import { col, geom, PREDICATES } from "geoframe";
import { expect, test } from "vitest";
import { describeNeeding } from "../../support/needs.js";
import { expectSameBothWays, useCopies } from "./both-ways.js";
import { shapesOf, square } from "./samples.js";

const points = ["POINT (1 2)", "POINT EMPTY", null];
const lines = [
  "LINESTRING (0 0, 2 0.1, 4 0, 4 3)",
  "LINESTRING (0 0, 3 0, 3 2, 0 0)",
  "LINESTRING EMPTY",
  null,
];
const polygons = [
  "POLYGON ((0 0, 6 0, 6 4, 3 4.2, 0 4, 0 0), (1 1, 1 2, 2 2, 2 1, 1 1))",
  "MULTIPOLYGON (((0 0, 0 1, 1 0, 0 0)), ((3 3, 7 3, 5 6, 3 3)))",
  "POLYGON EMPTY",
  null,
];
const simple = [
  ...points,
  ...lines,
  ...polygons,
  "MULTIPOINT ((0 0), (5 1), (2 4))",
  "MULTILINESTRING ((0 0, 1 1), (1 1, 5 2))",
];
const all = [
  ...simple,
  `GEOMETRYCOLLECTION (POINT (9 9), LINESTRING (7 7, 8 7), ${square(0, 0, 2)})`,
  "GEOMETRYCOLLECTION EMPTY",
];
const frames = {
  points: shapesOf(points),
  lines: shapesOf(lines),
  polygons: shapesOf(polygons),
  simple: shapesOf(simple),
  all: shapesOf(all),
  raised: shapesOf(["POINT Z (1 2 3)", "POINT M (1 2 4)", "POINT ZM (1 2 3 4)", "POINT (1 2)"]),
  degrees: shapesOf(all, 4267),
  town: shapesOf(
    ["POINT (10 60)", "LINESTRING (10 60, 10.2 60.1)", square(10, 60, 0.1), "POINT EMPTY", null],
    4326,
  ),
};

const other = square(1.5, 0.5, 3);
const calls = (on, names, ...args) =>
  names.split(" ").map((name) => [`${name} on ${on}`, on, geom()[name](...args)]);

const SAME = [
  ...calls(
    "all",
    "type isValid invalidReason isEmpty isClosed isRing isAnticlockwise dimension vertexCount partCount ringCount holeCount",
  ),
  ...calls(
    "all",
    "bounds xmin ymax area length startPoint endPoint exteriorRing interiorRings centroid pointOnSurface convexHull",
  ),
  ...calls(
    "all",
    "envelope makeValid normalise reverse swapXY orient removeRepeatedPoints linearise delaunay",
  ),
  ...calls("all", "part vertex", -1),
  ...calls("all", "part vertex", col("id").mod(3)),
  ...calls("all", "collectionExtract", "Polygon"),
  ...calls("all", "rotate scale skew", 30),
  ...calls("all", "translate scale", 2, col("id")),
  ...calls("all", "rotate", 90, { origin: "centroid" }),
  ...calls("all", "affine", [1, 2, 3, 4, 5, 6]),
  ...calls("all", "distance", other),
  ...calls("simple", "isSimple boundary minimumBoundingRadius boundingCircle"),
  ...calls("simple", "simplify segmentise setPrecision concaveHull", 0.5),
  ...calls("simple", "simplify", 0.5, { preserveTopology: true }),
  ...calls(
    "simple",
    [...PREDICATES, "relate intersection union difference symmetricDifference"].join(" "),
    other,
  ),
  ...calls("simple", "equals distance intersection union difference", "POINT EMPTY"),
  ...calls("simple", "intersects distance", null),
  ...calls("simple", "shortestLine hausdorffDistance", "POINT (9 8)"),
  ...calls("simple", "snap", "POINT (4.1 0)", 0.5),
  ...calls("points", "x y"),
  ...calls("points", "buffer", 2),
  ...calls("lines", "lineMerge nodeLines polygonise buildArea"),
  ...calls("lines", "interpolate", -1),
  ...calls("lines", "interpolate", 0.25, { fraction: true }),
  ...calls("lines", "substring", 5, 1),
  ...calls("lines", "project", "POINT (3 -1)"),
  ...calls("lines", "frechetDistance", "LINESTRING (0 1, 5 1)"),
  ...calls("polygons", "split", "LINESTRING (4 -1, 4 9)"),
  ...calls("polygons", "triangulate"),
  ...calls("raised", "z m hasZ hasM dropZ dropM force2D"),
  ...calls("raised", "addZ addM", 9),
  ...calls("degrees", "area length"),
  ...calls("degrees", "distance", "POINT (20 20)"),
];

/** Engines and releases differ in the vertices of these, so they are compared by a measure. */
const ALIKE = [
  ["a planar buffer", "all", geom().buffer(0.5).area(), 1e-4],
  ["a styled buffer", "lines", geom().buffer(0.5, { cap: "flat", join: "mitre" }).area(), 1e-6],
  ["a one-sided buffer", "lines", geom().substring(0, 4.5).buffer(-0.2, { singleSided: true }).area(), 1e-4],
  ["a buffer in metres", "town", geom().buffer(1000).area(), 1e-4],
  ["an offset curve", "lines", geom().offsetCurve(-0.2).length(), 1e-2],
  ["a rotated rectangle", "polygons", geom().minimumRotatedRectangle().covers(geom().centroid()), 0],
  ["a bounding circle", "simple", geom().minimumBoundingCircle().area(), 1e-6],
  ["an inscribed circle", "polygons", geom().maximumInscribedRadius(), 1e-2],
  ["Voronoi cells", "polygons", geom().voronoi().partCount(), 0],
];

describeNeeding("postgis", "geometry in SQL", () => {
  const { lazy } = useCopies(frames);

  test.each([...SAME.map((each) => [...each, 1e-7]), ...ALIKE])("%s", (_, on, value, tolerance) =>
    expectSameBothWays((each) => each[on].mutate({ value }).pick("value"), frames, lazy, tolerance),
  );

  test("what PostGIS would get wrong is an error", async () => {
    expect(() => lazy.town.mutate({ middle: geom().interpolate(5) })).toThrow(/Transform to a projected CRS/);
    await expect(lazy.all.mutate({ x: geom().x() }).collect()).rejects.toThrow(/cannot take a LineString/);
    await expect(lazy.town.translate(169.999, 0).buffer(1000).collect()).rejects.toThrow(/antimeridian/);
  });
});
