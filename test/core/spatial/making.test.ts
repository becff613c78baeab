import { col, frame, geom, readWkt } from "geoframe";
import { withPointer } from "geoframe/geos";
import { describe, expect, test } from "vitest";
import {
  areasOf,
  BOW_TIE,
  box,
  ENGINES,
  expectError,
  fromWkt,
  valuesOf,
  warningsFrom,
} from "../../support/frames.js";
import { expectNear } from "../../support/near.js";
import { shapeDifference } from "../../support/shape-difference.js";

const total = (values) => values.reduce((sum, value) => sum + value, 0);

describe.each(ENGINES)("%s", (backend) => {
  const of = (rows, crs?) => fromWkt(rows, { backend, crs });
  const field = () => of([box(1, 2, 11, 7)], 3857);

  test("square grids are those of sf's st_make_grid", () => {
    const grid = field().makeGrid({ cellSize: [4, 3] });
    expect(grid.toWkt()).toEqual([2, 5].flatMap((y) => [1, 5, 9].map((x) => box(x, y, x + 4, y + 3))));
    expect([grid.backend, grid.crs.epsg, grid.pull("cell")[5]]).toEqual([backend, 3857, 5]);
    expect(
      field()
        .makeGrid({ n: [2, 1], centres: true })
        .toWkt(),
    ).toEqual(["POINT (3.5 4.5)", "POINT (8.5 4.5)"]);
    expect(of([box(0, 0, 0.7, 0.3)]).makeGrid().length).toBe(100);
  });

  test.each([
    // A cell of sf's st_make_grid, which has the same lattice.
    [
      false,
      "POLYGON ((1 -0.3094010768, -1 0.8452994616, -1 3.154700538, 1 4.309401077, 3 3.154700538, 3 0.8452994616, 1 -0.3094010768))",
      "POINT (1 2)",
    ],
    [
      true,
      "POLYGON ((2.154700538 4, 3.309401077 2, 5.618802154 2, 6.773502692 4, 5.618802154 6, 3.309401077 6, 2.154700538 4))",
      "POINT (4.4 4)",
    ],
  ])("hexagons cover the box with no gap (flat: %s)", (flatTopped, cell, inside) => {
    const grid = field().makeGrid({ cellSize: 4, shape: "hexagon", flatTopped });
    const [found] = grid.filter(geom().contains(inside)).toWkt();
    expect(shapeDifference(readWkt(found), readWkt(cell), 1e-8)).toBeNull();
    const whole = grid.summarise({});
    expect(valuesOf(whole, geom().covers(field()).and(geom().ringCount().eq(1)))).toEqual([true]);
    expect(valuesOf(grid, geom().isAnticlockwise())).not.toContain(false);
  });

  test("samples are inside, even, and the same for a seed", () => {
    const wkt =
      "MULTIPOLYGON (((0 0, 8 0, 0 8, 0 0), (1 1, 3 1, 3 3, 1 3, 1 1)), ((10 0, 12 0, 12 2, 10 2, 10 0)))";
    const points = of([wkt]).samplePoints(2000, { seed: 1 });
    expect(points.filter(geom().within(wkt)).length).toBe(2000);
    // Of an area of 32, 8 is above y = 4 and 4 is in the island. Three deviations are under 0.03.
    expectNear(
      [geom().y().gt(4), geom().x().gt(9)].map((where) => points.filter(where).length / 2000),
      [0.25, 0.125],
      0.03,
    );
    expect(points.toWkt()).toEqual(fromWkt([wkt]).samplePoints(2000, { seed: 1 }).toWkt());
    expect(points.toWkt()[0]).not.toBe(of([wkt]).samplePoints(2000, { seed: 2 }).toWkt()[0]);
    expect(of(["POLYGON ((0 0, 1 1, 1 1.000000001, 0 0))"]).samplePoints(50).length).toBe(50);
  });

  test("samples are even on the ellipsoid", () => {
    const points = of([box(0, 0, 1, 80)], 4326).samplePoints(3000, { seed: 3 });
    // The ratio of the two areas in PostGIS geography.
    expectNear(points.filter(geom().y().lt(30)).length / 3000, 0.506, 0.03);
  });

  test("samples are counted for each row, or shared by size", () => {
    const rows = [box(0, 0, 1, 1), null, "LINESTRING (0 5, 9 5)", "POLYGON EMPTY", box(2, 0, 5, 1)];
    const table = of(rows.map((geometry, k) => ({ k, geometry })));
    const each = table.samplePoints(col("k"), { seed: 1 });
    expect(each.pull("k")).toEqual([2, 2, 4, 4, 4, 4]);
    expect(valuesOf(each.slice(0, 2), geom().y())).toEqual([5, 5]);
    const shared = table.samplePoints(2000, { per: "frame", seed: 1 });
    expect(shared.length).toBe(2000);
    expectNear(shared.filter(col("k").eq(4)).length / 2000, 0.75, 0.03);
  });

  test("refuses a size past the limit, or that makes no sense", () => {
    expectError(() => field().makeGrid({ cellSize: 1e-4 }), "limit", /5000000000 cells/);
    expectError(() => field().samplePoints(1e9), "limit", /1000000000 points/);
    expectError(() => field().segmentise(1e-9), "limit", /by row 0/);
    expectError(() => of(Array(30).fill("LINESTRING (0 0, 1 0)")).segmentise(1e-6), "limit", /by row 20/);
    expectError(() => field().makeGrid({ cellSize: 0 }), "bad-input", /above 0/);
    expectError(() => of([box(0, 0, 1, 1)], 4326).makeGrid({ cellSize: 1000 }), "bad-input", /degrees/);
    expectError(() => field().samplePoints(1.5), "bad-input", /whole number/);
    expectError(() => of([BOW_TIE]).samplePoints(1), "invalid-geometry", /row 0/);
  });

  test("points from columns", () => {
    const table = frame({ e: [1, null], n: [2, 3], h: [9, 9] });
    const points = table.withPoints("e", "n", { z: "h", crs: 4326, backend });
    expect([points.toWkt(), points.backend, points.crs.epsg]).toEqual([
      ["POINT Z (1 2 9)", null],
      backend,
      4326,
    ]);
    expect(points.withPoints("n", "h", { name: "other" }).toWkt()).toEqual(["POINT (2 9)", "POINT (3 9)"]);
    expectError(() => table.withPoints("e", "n", { name: "h" }), "bad-input", /already a column "h"/);
  });

  test("a table of coordinates has the levels of sf's st_coordinates, from 0", () => {
    const wkt = "MULTIPOLYGON (((0 0, 9 0, 9 9, 0 0), (5 1, 7 1, 7 3, 5 1)), ((20 0, 22 0, 22 2, 20 0)))";
    const rows = of([wkt, null, "POINT M (1 2 3)"]).coordinates().toRows();
    expect([1, 5, 9, 12].map((i) => rows[i])).toEqual([
      { row: 0, part: 0, ring: 0, x: 9, y: 0, m: null },
      { row: 0, part: 0, ring: 1, x: 7, y: 1, m: null },
      { row: 0, part: 1, ring: 0, x: 22, y: 0, m: null },
      { row: 2, part: 0, ring: null, x: 1, y: 2, m: 3 },
    ]);
  });

  test("Hilbert distances are GEOS's", () => {
    const extent = box(0, 0, 10, 10);
    const points = of([extent]).samplePoints(30, { seed: 5 });
    const [outline] = fromWkt([extent], { backend: "geos" }).pull("geometry");
    const codeOf = (point, level) =>
      withPointer(point, (pointer, geos) =>
        withPointer(outline, (within) => {
          const code = geos.Module._malloc(4);
          geos.GEOSHilbertCode(pointer, within, level, code);
          const value = geos.Module.HEAPU32[code / 4];
          geos.Module._free(code);
          return value;
        }),
      );
    for (const level of [3, 16]) {
      expect(valuesOf(points, geom().hilbertDistance(of([extent]).bbox, { level }))).toEqual(
        points
          .withBackend("geos")
          .pull("geometry")
          .map((point) => codeOf(point, level)),
      );
    }
    const corners = ["POINT (0 0)", "POINT (0 9)", "POINT (9 9)", "POINT (9 0)"];
    expect(
      of([null, ...corners.toReversed()])
        .arrangeHilbert()
        .toWkt(),
    ).toEqual([...corners, null]);
  });

  test("each point gets its own Voronoi cell", () => {
    const sites = of([
      "POINT (7 1)",
      null,
      "POINT (0 0)",
      "POINT (7 1)",
      "POINT (3 6)",
      "POINT (4 2)",
      "POINT (9 8)",
    ]);
    const cells = sites.voronoi();
    expect(valuesOf(cells, geom().contains(sites))).toEqual([true, null, true, true, true, true, true]);
    // The area of PostGIS's ST_VoronoiPolygons.
    expectNear(total(areasOf(cells.distinct())), 702);
    const extent = { xmin: 0, ymin: 0, xmax: 4, ymax: 2 };
    expect(areasOf(of(["POINT (1 1)"]).voronoi({ extent }))).toEqual([8]);
    expect(of(["POINT (1 1)"]).voronoi().toWkt()).toEqual(["POLYGON EMPTY"]);
    expect(areasOf(of(["POINT (0 0)", "POINT (2 0)"]).voronoi())).toEqual([12, 12]);
    expect(sites.slice(0, 0).voronoi().length).toBe(0);
    expectError(() => field().voronoi(), "bad-input", /row 0: a Polygon/);
  });

  test("a coverage keeps its shared borders", () => {
    const left = "POLYGON ((0 0, 5 0, 5.1 3, 8 5, 5 10, 0 10, 0.1 5, 0 0))";
    const right = "POLYGON ((5 0, 10 0, 10 10, 5 10, 8 5, 5.1 3, 5 0))";
    const table = of([left, null, "POLYGON EMPTY", right]);
    // Visvalingam–Whyatt drops the vertices whose triangles are under 2.5², of areas 0.5 and 4.25.
    expect(warningsFrom(() => expectNear(areasOf(table.simplifyCoverage(2.5)), [65, null, 0, 35]))).toEqual(
      [],
    );
    expectNear(areasOf(table.simplifyCoverage(2.5, { keepBoundary: true })), [64.5, null, 0, 35]);
    const [warning] = warningsFrom(() => of([null, left, box(4, 1, 9, 9)]).simplifyCoverage(1));
    expect(warning).toEqual({ code: "invalid-coverage", message: expect.stringMatching(/row 1/) });
  });

  test("a frame of lines splits rows together", () => {
    const table = of([box(0, 0, 4, 4), box(10, 0, 11, 1), null].map((geometry, k) => ({ k, geometry })));
    const pieces = table.split(of(["LINESTRING (1 -1, 1 1)", "LINESTRING (1 1, -1 1)"]));
    expect(pieces.pull("k")).toEqual([0, 0, 1, 2]);
    expect(areasOf(pieces.slice(0, 2)).sort()).toEqual([1, 15]);
    expect(table.split("LINESTRING (-1 0.5, 20 0.5)").length).toBe(5);
    expectError(() => table.split(field()), "crs-mismatch", /CRS/);
    expectError(() => table.split("POINT (1 1)"), "bad-input", /row 0: points cannot split/);
  });
});
