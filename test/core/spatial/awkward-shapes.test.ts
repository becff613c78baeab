import { geom, n } from "geoframe";
import { describe, expect, test } from "vitest";
import { areasOf, box, ENGINES, expectError, fromWkt, valuesOf } from "../../support/frames.js";

const RAISED = "POLYGON Z ((2 2 5, 6 2 5, 6 6 5, 2 6 5, 2 2 5))";
const total = (numbers) => numbers.reduce((sum, value) => sum + value, 0);

describe.each(ENGINES)("%s", (backend) => {
  const shapes = (wkts, crs?) => fromWkt(wkts, { backend, crs });

  test("an overlay gives no height to ground that had none", () => {
    const both = shapes([box(0, 0, 4, 4), RAISED]);
    expect(valuesOf(both.summarise({ n: n() }), geom().hasZ())).toEqual([false]);
    expect(valuesOf(both, geom().union(RAISED).hasZ())).toEqual([false, true]);
    expect(
      valuesOf(
        both,
        geom()
          .symmetricDifference(box(1, 1, 3, 3))
          .hasZ(),
      ),
    ).toEqual([false, false]);
    const small = "POLYGON Z ((1 1 9, 3 1 9, 3 3 9, 1 1 9))";
    expect(valuesOf(both, geom().difference(small).hasZ())).toEqual([false, true]);
    const halves = shapes([RAISED]).split("LINESTRING (3 0, 3 4, 3 9)");
    expect(new Set(halves.coordinates().pull("z"))).toEqual(new Set([5]));
  });

  // The first three are on the circle of radius 5 about the origin.
  test.each([
    ["CIRCULARSTRING (3 4, -4 3, 3 -4)", [-5, -5, 3, 5]],
    ["CURVEPOLYGON (CIRCULARSTRING (3 4, -3 -4, 3 4))", [-5, -5, 5, 5]],
    ["COMPOUNDCURVE ((9 0, 4 -3), CIRCULARSTRING (4 -3, 3 -4, -3 -4))", [-3, -5, 9, 0]],
    ["CIRCULARSTRING (0 0, 1 1, 2 2)", [0, 0, 2, 2]],
    ["CIRCULARSTRING (0 0, 1e-20 1, 0 2)", [0, 0, 1e-20, 2]],
  ])("the box of %s holds its arcs exactly", (wkt, sides) => {
    const [xmin, ymin, xmax, ymax] = sides.map((side) => expect.closeTo(side, 12));
    const curve = shapes([null, wkt]);
    for (const found of [curve.bbox, valuesOf(curve, geom().bounds())[1], curve.envelope().bbox])
      expect(found).toEqual({ xmin, ymin, xmax, ymax });
  });

  test.each([{}, { shape: "hexagon" }, { shape: "hexagon", flatTopped: true }])(
    "a grid of %o stops at the edges of the world",
    (options) => {
      const world = shapes([box(-180, -90, 180, 90)], 4326);
      const grid = world.makeGrid({ cellSize: 50, ...options });
      const areas = areasOf(grid.setCrs(null));
      expect(grid.bbox).toEqual(world.bbox);
      expect(total(areas)).toBeCloseTo(360 * 180, 6);
      expect(Math.min(...areas)).toBeGreaterThan(0);
      const centres = world.makeGrid({ cellSize: 50, centres: true, ...options });
      expect(centres.matches(grid, { predicate: "within" })).toEqual(grid.pull("cell").map((cell) => [cell]));
    },
  );

  test("a grid may pass the antimeridian if its box does, but not a pole", () => {
    expect(shapes([box(170, 0, 190, 10)], 4326).makeGrid({ cellSize: 15 }).bbox.xmax).toBe(200);
    expectError(() => shapes([box(0, 0, 10, 120)], 4326).makeGrid({ n: 2 }), "bad-input", /latitude 120/);
  });

  test("a mask may be one geometry", () => {
    const triangle = {
      type: "Polygon",
      coordinates: [
        [
          [0, 0],
          [8, 0],
          [0, 2],
          [0, 0],
        ],
      ],
    };
    const square = shapes([box(0, 0, 4, 4)]);
    expect([box(3, 3, 9, 9), triangle].flatMap((mask) => areasOf(square.clip(mask)))).toEqual([1, 6]);
    expectError(
      () => square.matches(square, { predicate: "dwithin", distance: 1 }),
      "bad-input",
      /cannot be "dwithin"/,
    );
  });
});
