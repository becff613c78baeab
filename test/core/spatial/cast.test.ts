import { geom } from "geoframe";
import { describe, expect, test } from "vitest";
import { ENGINES, expectError, fromWkt, valuesOf, warningsFrom } from "../../support/frames.js";

const SHELL = "(0 0, 9 0, 9 9, 0 0)";
const HOLE = "(5 1, 7 1, 7 3, 5 1)";
const ISLAND = "(20 0, 22 0, 22 2, 20 0)";
const OPEN = "(0 0, 9 0, 9 9)";
const CORNERS = "((0 0), (9 0), (9 9))";
const POINTS = ["POINT (0 0)", "POINT (9 0)", "POINT (9 9)"];
const HOLED = `(${SHELL}, ${HOLE})`;
const TWO = `MULTIPOLYGON (${HOLED}, (${ISLAND}))`;
const ARC = "CIRCULARSTRING (0 0, 1 1, 2 0)";

// From sf 1.0-9's st_cast, on a column or, where it refuses that, on one geometry. Unlike sf's, a ring
// that is cast to points always loses its closing vertex, and a Multi type is never split.
const PAIRS = [
  ["POINT (1 2)", "MultiPoint", ["MULTIPOINT ((1 2))"]],
  [`MULTIPOINT ${CORNERS}`, "Point", POINTS],
  [`MULTIPOINT ${CORNERS}`, "LineString", [`LINESTRING ${OPEN}`]],
  [`MULTIPOINT ${CORNERS}`, "MultiLineString", [`MULTILINESTRING (${OPEN})`]],
  [`MULTIPOINT ${CORNERS}`, "Polygon", [`POLYGON (${SHELL})`]],
  [`MULTIPOINT ${CORNERS}`, "MultiPolygon", [`MULTIPOLYGON ((${SHELL}))`]],
  [`LINESTRING ${SHELL}`, "Point", [...POINTS, POINTS[0]]],
  [`LINESTRING ${OPEN}`, "MultiPoint", [`MULTIPOINT ${CORNERS}`]],
  [`LINESTRING ${OPEN}`, "MultiLineString", [`MULTILINESTRING (${OPEN})`]],
  [`LINESTRING ${OPEN}`, "Polygon", [`POLYGON (${SHELL})`]],
  [`LINESTRING ${SHELL}`, "MultiPolygon", [`MULTIPOLYGON ((${SHELL}))`]],
  [`MULTILINESTRING ${HOLED}`, "LineString", [`LINESTRING ${SHELL}`, `LINESTRING ${HOLE}`]],
  [`MULTILINESTRING (${OPEN}, ${HOLE})`, "Polygon", [`POLYGON ${HOLED}`]],
  [`MULTILINESTRING ${HOLED}`, "MultiPolygon", [`MULTIPOLYGON (${HOLED})`]],
  [`POLYGON (${SHELL})`, "Point", POINTS],
  [`POLYGON (${SHELL})`, "MultiPoint", [`MULTIPOINT ${CORNERS}`]],
  [`POLYGON ${HOLED}`, "LineString", [`LINESTRING ${SHELL}`, `LINESTRING ${HOLE}`]],
  [`POLYGON ${HOLED}`, "MultiLineString", [`MULTILINESTRING ${HOLED}`]],
  [`POLYGON ${HOLED}`, "MultiPolygon", [`MULTIPOLYGON (${HOLED})`]],
  [TWO, "MultiLineString", [`MULTILINESTRING (${SHELL}, ${HOLE}, ${ISLAND})`]],
  [TWO, "POLYGON", [`POLYGON ${HOLED}`, `POLYGON (${ISLAND})`]],
  [TWO, "geometrycollection", [`GEOMETRYCOLLECTION (${TWO})`]],
  [TWO, "Geometry", [TWO]],
  [`GEOMETRYCOLLECTION (POINT (0 0), LINESTRING (9 0, 9 9))`, "Point", POINTS],
  ["LINESTRING ZM (0 0 1 2, 1 1 3 4)", "Point", ["POINT ZM (0 0 1 2)", "POINT ZM (1 1 3 4)"]],
];

// Each holds the same sections under the type's own WKT, as in the SQL/MM grammar.
const CURVES = [
  [ARC, "CompoundCurve", [`COMPOUNDCURVE (${ARC})`]],
  [`COMPOUNDCURVE (${ARC})`, "CircularString", [ARC]],
  [ARC, "MultiCurve", [`MULTICURVE (${ARC})`]],
  [ARC, "CurvePolygon", [`CURVEPOLYGON (COMPOUNDCURVE (${ARC}, (2 0, 0 0)))`]],
  [
    `GEOMETRYCOLLECTION (${ARC}, LINESTRING (2 0, 5 0))`,
    "CompoundCurve",
    [`COMPOUNDCURVE (${ARC}, (2 0, 5 0))`],
  ],
  [
    `MULTICURVE (${ARC}, (3 0, 5 0))`,
    "CompoundCurve",
    [`COMPOUNDCURVE (${ARC})`, "COMPOUNDCURVE ((3 0, 5 0))"],
  ],
  [`POLYGON ${HOLED}`, "CurvePolygon", [`CURVEPOLYGON ${HOLED}`]],
  [`GEOMETRYCOLLECTION (${TWO})`, "MultiSurface", [TWO.replace("MULTIPOLYGON", "MULTISURFACE")]],
  [`MULTISURFACE (CURVEPOLYGON ${HOLED})`, "MultiPolygon", [`MULTIPOLYGON (${HOLED})`]],
  [`MULTICURVE (${OPEN})`, "MultiLineString", [`MULTILINESTRING (${OPEN})`]],
];

describe.each(ENGINES)("%s", (backend) => {
  const of = (...rows) => fromWkt(rows, { backend });

  test.each([...PAIRS, ...CURVES])("%s as %s", (wkt, to, expected) => {
    expect(warningsFrom(() => expect(of(wkt).cast(to).toWkt()).toEqual(expected))).toEqual([]);
  });

  test("repeats values, and keeps null and empty rows", () => {
    const rows = [TWO, null, "MULTIPOLYGON EMPTY"].map((geometry, id) => ({ id, geometry }));
    const cast = of(...rows).cast("Polygon");
    expect(cast.pull("id")).toEqual([0, 0, 1, 2]);
    expect(cast.toWkt().slice(2)).toEqual([null, "POLYGON EMPTY"]);
    expect(
      of(...rows)
        .explode()
        .pull("id"),
    ).toEqual([0, 0, 1, 2]);
    expect(of(TWO).slice(0, 0).cast("Point").length).toBe(0);
  });

  test("warns once of what is lost", () => {
    const first = () =>
      expect(of(`POLYGON (${ISLAND})`, TWO, TWO).cast("Polygon", { split: false }).toWkt()[1]).toBe(
        `POLYGON ${HOLED}`,
      );
    expect(warningsFrom(first)).toEqual([
      { code: "lost-parts", message: expect.stringMatching(/^cast: .*2 rows, from row 1/) },
    ]);
    const mixed = of(`GEOMETRYCOLLECTION (LINESTRING ${OPEN}, ${TWO})`);
    expect(warningsFrom(() => expect(mixed.cast("MultiPolygon").toWkt()).toEqual([TWO]))).toHaveLength(1);
  });

  test("finds a shared type, when there is one", () => {
    expect(of("POINT (1 2)", null, "MULTIPOINT ((3 4))").cast().toWkt()).toEqual([
      "MULTIPOINT ((1 2))",
      null,
      "MULTIPOINT ((3 4))",
    ]);
    expect(of("POINT (1 2)", TWO).cast().toWkt()).toEqual(["POINT (1 2)", TWO]);
    expect(of(`GEOMETRYCOLLECTION (${POINTS})`).cast().toWkt()).toEqual(POINTS);
  });

  test("gathers rows by columns or by ids", () => {
    const rows = [...POINTS, "POINT (1 1)", "POINT (2 2)"].map((geometry, i) => ({
      track: i < 3 ? "b" : "a",
      i,
      geometry,
    }));
    const tracks = of(...rows).cast("LineString", { by: "track" });
    expect(tracks.columnNames).toEqual(["track", "geometry"]);
    expect(tracks.toWkt()).toEqual([`LINESTRING ${OPEN}`, "LINESTRING (1 1, 2 2)"]);
    expect(
      of(...rows)
        .cast("MultiPoint", { ids: [2, 2, 2, 1, 1] })
        .toWkt(),
    ).toEqual(["MULTIPOINT ((1 1), (2 2))", `MULTIPOINT ${CORNERS}`]);
  });

  test("linearises to a tolerance", () => {
    const gaps = [0.1, 0.001].map((tolerance) => {
      const [gap] = valuesOf(of(ARC).cast("LineString", { tolerance }), geom().distance("POINT (1 0)"));
      expect(1 - gap).toBeLessThanOrEqual(tolerance);
      return 1 - gap;
    });
    expect(gaps[0]).toBeGreaterThan(0.01);
  });

  test("refuses what cannot be made", () => {
    expectError(() => of(TWO, "POINT (1 2)").cast("MultiPolygon"), "bad-input", /^cast: row 1: one point/);
    expectError(() => of("LINESTRING (0 0, 1 1)").cast("Polygon"), "bad-input", /at least 4 vertices/);
    expectError(() => of(TWO).cast("CircularString"), "bad-input", /straight edges/);
    expectError(() => of(TWO).cast("Polygn"), "bad-input", /"Polygon"/);
    expectError(() => of(TWO).cast("Point", { ids: [1, 2] }), "bad-input", /each of the 1 rows/);
  });
});
