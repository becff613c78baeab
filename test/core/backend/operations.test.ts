import { col, geom, readWkt } from "geoframe";
import { describe, expect, test } from "vitest";
import { BOW_TIE, box, ENGINES, expectError, fromWkt, valuesOf } from "../../support/frames.js";
import { expectNear } from "../../support/near.js";
import { shapeDifference } from "../../support/shape-difference.js";
import { CASES } from "./operation-cases.js";

/** The values of an expression, with geometry as WKT. */
function resultsOf(rows, expression, options) {
  const table = fromWkt(rows, options).mutate({ result: expression });
  return table.columnTypes.result === "geometry" ? table.setGeometry("result").toWkt() : table.pull("result");
}

const nameOf = ({ name, args }) => (args[0].name ? `${nameOf(args[0])}.${name}` : name);

describe.each(ENGINES)("%s", (backend) => {
  for (const [family, cases] of Object.entries(CASES)) {
    for (const [wkt, expression, expected] of cases) {
      test(`${family}: ${nameOf(expression.node)} of ${wkt}`, () => {
        const [result, ofNull] = resultsOf([wkt, null], expression, { backend });
        expect(ofNull).toBeNull();
        if (!expected?.unordered) return expectNear(result, expected);
        expect(shapeDifference(readWkt(result), readWkt(expected.unordered))).toBeNull();
        const counts = valuesOf(fromWkt([result, expected.unordered]), geom().partCount());
        expect(counts[0]).toBe(counts[1]);
      });
    }
  }
});

describe.each(ENGINES)("%s", (backend) => {
  const inPlane = (wkt, expression) => resultsOf([wkt], expression, { backend })[0];
  const onEarth = (wkt, expression) => resultsOf([wkt], expression, { backend, crs: 4326 })[0];

  test("every case answers for an empty geometry, and keeps its type on no rows", () => {
    for (const [wkt, expression] of Object.values(CASES).flat()) {
      const table = fromWkt([wkt, "GEOMETRYCOLLECTION EMPTY", "LINESTRING EMPTY"], { backend });
      const [some, none] = [table, table.slice(0, 0)].map((rows) => rows.mutate({ result: expression }));
      expect(none.columnTypes.result).toBe(some.columnTypes.result);
    }
  });

  test("the inscribed circle is PostGIS's", () => {
    const triangle = "POLYGON ((0 0, 4 0, 0 3, 0 0))";
    expectNear(inPlane(triangle, geom().inscribedCircle()), { x: 1.0005, y: 1.0005, radius: 0.9993 }, 0.005);
    expectNear(inPlane(triangle, geom().maximumInscribedRadius(1e-7)), 1, 1e-6);
    expectNear(inPlane(triangle, geom().maximumInscribedCircle().area()), Math.PI, 0.02);
  });

  test("arguments may differ by row", () => {
    const rows = [1, null, 2].map((d) => ({ d, geometry: "LINESTRING (0 0, 5 0)" }));
    expect(resultsOf(rows, geom().buffer(col("d"), { cap: "flat" }).area(), { backend })).toEqual([
      10,
      null,
      20,
    ]);
  });

  // From ST_Length, ST_Project and ST_Distance on PostGIS geography.
  test("distances along lines are metres on longitude/latitude", () => {
    const flight = "LINESTRING (-0.5 51.5, -73.8 40.6)";
    const beside = "POINT (-30.4556744876 56.1520198749)";
    expectNear(onEarth(flight, geom().interpolate(2e6)), "POINT (-29.978441254 53.471200125)", 1e-8);
    expectNear(
      onEarth(flight, geom().segmentise(3e6)),
      "LINESTRING (-0.5 51.5, -41.34904956 52.226899126, -73.8 40.6)",
      1e-8,
    );
    expectNear(onEarth(flight, geom().project(beside)), 2e6, 1e-3);
    expectNear(onEarth(flight, geom().substring(1e6, -1e6).length()), 5555171.968536 - 2e6, 1e-3);
    expectNear(
      onEarth(flight, geom().hausdorffDistance(`GEOMETRYCOLLECTION (${flight}, ${beside})`)),
      3e5,
      1e-3,
    );
    const west = "LINESTRING (179.9 60, 179 60)";
    expectNear(
      onEarth(west, geom().frechetDistance("LINESTRING (-179.9 60.1, 179 60)")),
      15757.48664919,
      1e-6,
    );
    expectError(
      () => onEarth("LINESTRING (0 0, 0 95)", geom().interpolate(1)),
      "bad-input",
      /row 0: the latitude 95/,
    );
  });

  // The points are from ST_Project on PostGIS geography, at equal distances from a centre.
  test("circles and shortest lines are in metres on longitude/latitude", () => {
    const wide =
      "MULTIPOINT ((-178.3082724012 73.5190368054), (-173.303337787 67.5335035351), (170.2722427777 68.5188739037))";
    expectNear(onEarth(wide, geom().boundingCircle()), { x: 179.5, y: 70, radius: 4e5 }, 1e-4);
    const triangle =
      "POLYGON ((10 60.0448781997, 10.0775482936 59.9775380085, 9.9224517064 59.9775380085, 10 60.0448781997))";
    expectNear(onEarth(triangle, geom().maximumInscribedRadius(0.001)), 2500, 0.01);
    expectNear(
      onEarth(
        triangle,
        geom()
          .minimumBoundingCircle()
          .area()
          .div(5000 ** 2),
      ),
      Math.PI,
      0.01,
    );
    const flight = "LINESTRING (-0.5 51.5, -73.8 40.6)";
    expectNear(
      onEarth(flight, geom().shortestLine("POINT (-30.4556744876 56.1520198749)")),
      "LINESTRING (-29.978441254 53.471200125, -30.4556744876 56.1520198749)",
      1e-8,
    );
    const meridian = "LINESTRING (-29.978441254 52, -29.978441254 60)";
    expectNear(
      onEarth(flight, geom().shortestLine(meridian).endPoint()),
      "POINT (-29.978441254 53.471200125)",
      1e-6,
    );
  });

  test("styled buffers and offsets are in metres on longitude/latitude, or refused", () => {
    // Each is 35,640.26 m long in PostGIS geography.
    for (const road of ["LINESTRING (10 60, 10.5 60.2)", "LINESTRING (179.75 60, -179.75 60.2)"]) {
      expectNear(onEarth(road, geom().buffer(100, { cap: "flat" }).area().div(200)), 35640.26, 4);
      expectNear(onEarth(road, geom().offsetCurve(100).distance(geom())), 100, 0.03);
    }
    const g = geom();
    for (const expression of [g.offsetCurve(1), g.maximumInscribedRadius()]) {
      expectError(() => onEarth(box(0, 0, 9, 9), expression), "unsupported", /250 km.*projected CRS/);
    }
    const globe = "MULTIPOINT ((0 90), (0 -20), (120 -20), (-120 -20))";
    expectError(() => onEarth(globe, g.minimumBoundingRadius()), "unsupported", /hemisphere/);
  });

  test("cuts at the antimeridian", () => {
    const cut = geom().cutAtAntimeridian();
    const expectCut = (wkt, expected) =>
      expect(shapeDifference(readWkt(onEarth(wkt, cut)), readWkt(expected), 0)).toBeNull();
    // From ogr2ogr -wrapdateline.
    expectCut(
      "LINESTRING (170 10, -170 20, -160 20)",
      "MULTILINESTRING ((170 10, 180 15), (-180 15, -170 20, -160 20))",
    );
    const halves =
      "MULTIPOLYGON (((170 0, 170 10, 180 10, 180 0, 170 0)), ((-180 0, -180 10, -170 10, -170 0, -180 0)))";
    expectCut(box(170, 0, -170, 10), halves);
    expectCut(box(170, 0, 190, 10), halves);
    expectCut("POLYGON ((170 0, 180 0, -180 0, -170 0, -170 10, -180 10, 180 10, 170 10, 170 0))", halves);
    expectCut("POLYGON ((0 -80, 120 -80, -120 -80, 0 -80))", box(-180, -90, 180, -80));
    expectCut(box(-180, -90, 180, 90), box(-180, -90, 180, 90));
    expectCut("MULTIPOINT ((190 1), (180 2))", "MULTIPOINT ((-170 1), (180 2))");
    const holed = "POLYGON ((170 0, -170 0, -170 10, 170 10, 170 0), (-175 1, 175 1, 175 2, -175 2, -175 1))";
    expect(inPlane(onEarth(holed, cut), geom().area())).toBe(190);
    expectError(() => inPlane(halves, cut), "bad-input", /longitude\/latitude/);
  });

  test("lines too long for GEOS's stack are compared and simplified", () => {
    const zigzag = Array.from({ length: 5000 }, (_, i) => `${i} ${(i % 2 ? 1 : -1) * (5000 - i)}`);
    const line = `LINESTRING (${zigzag})`;
    expect(inPlane(line, geom().frechetDistance("LINESTRING (0 0, 0 0)"))).toBe(5000);
    const simplified = geom().simplify(0.1, { preserveTopology: true });
    expect(inPlane(line, simplified.vertexCount())).toBe(5000);
    const comb = `POLYGON ((${zigzag.slice(0, 600)}, 700 0, 700 9000, -9 9000, ${zigzag[0]}))`;
    const coarse = geom().simplify(50, { preserveTopology: true });
    expect(inPlane(comb, coarse.isValid().and(coarse.hausdorffDistance(geom()).lte(50)))).toBe(true);
    expect(
      inPlane(
        "LINESTRING (0 0, 900 0, 900 900)",
        geom().segmentise(1).simplify(1, { preserveTopology: true }),
      ),
    ).toBe("LINESTRING (0 0, 900 0, 900 900)");
  });

  test.each([
    [BOW_TIE, geom().intersection(box(0, 0, 1, 1)), "invalid-geometry", /row 0 is invalid/],
    [box(0, 0, 1, 1), geom().union(BOW_TIE), "invalid-geometry", /of the other geometry/],
    [box(0, 0, 1, 1), geom().interpolate(1), "bad-input", /row 0: this works on lines/],
    [box(0, 0, 1, 1), geom().x(), "bad-input", /row 0: a Polygon has no single position/],
    ["POINT (1 2)", geom().inscribedCircle(), "bad-input", /works on polygons/],
    ["POINT (1 2)", geom().buffer(1, { caps: "flat" }), "bad-input", /no option "caps".*"cap"/],
    ["POINT (1 2)", geom().buffer(1, { segments: 1e9 }), "bad-input", /from 1 to 1000/],
    ["POINT (1 2)", geom().simplify(1, { preserveTopology: "yes" }), "bad-input", /true or false/],
    ["POINT (1 2)", geom().affine([1, 2, 3]), "bad-input", /6 or 12 numbers/],
    ["POINT (9 2)", geom().affine([1e308, 0, 0, 1, 0, 0]), "bad-input", /not be finite/],
    ["POINT (1 2)", geom().centroid(5), "bad-input", /no use for the argument 5/],
  ])("bad input %#", (wkt, expression, code, message) =>
    expectError(() => inPlane(wkt, expression), code, message),
  );
});
