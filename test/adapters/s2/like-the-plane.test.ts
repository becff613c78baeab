// A plane figure, cast on the sphere from its centre, keeps every contact. So GEOS in the plane is an oracle
// for s2, on shapes full of shared edges and vertices on edges, none of which survives rounding exactly.
import fc from "fast-check";
import { geom } from "geoframe";
import { combineShapes, mapSequences, readWkt, writeWkt } from "geoframe/core";
import { describe, expect, test } from "vitest";
import { anyPolygons, lines, points, polygons } from "../../support/arbitraries.js";
import { fromWkt, valuesOf } from "../../support/frames.js";
import { onSphere } from "./support.js";

const DEGREE = Math.PI / 180;

/** The inverse gnomonic projection, with the middle of the grid at a place and `step` radii to a cell. */
function cast(shape, longitude, latitude, step) {
  const [sin, cos] = [Math.sin(latitude * DEGREE), Math.cos(latitude * DEGREE)];
  return mapSequences(shape, (flat) =>
    flat.map((_, i) => {
      const [u, v] = [flat[i & ~1], flat[i | 1]].map((ordinate) => (ordinate - 3) * step);
      const [x, z] = [cos - v * sin, sin + v * cos];
      if (i % 2 === 1) return Math.atan2(z, Math.hypot(x, u)) / DEGREE;
      const east = longitude + Math.atan2(u, x) / DEGREE;
      return east > 180 ? east - 360 : east;
    }),
  );
}

const PLACES = {
  "in a town": (shape) => cast(shape, 13.4, 52.5, 1e-5),
  "across the antimeridian": (shape) => cast(shape, 180, -17, 0.05),
  "over a pole": (shape) => cast(shape, 20, 90, 0.4),
  "on both sides of the world": (shape) =>
    combineShapes([cast(shape, 30, 25, 0.3), cast(shape, -150, -25, 0.3)]),
};

const sample = (arbitrary, seed) =>
  fc.sample(
    arbitrary.filter((wkt) => !/^\w+ \((EMPTY(, )?)+\)$/.test(wkt)),
    { seed, numRuns: 120 },
  );
const mixed = fc.oneof(points, lines, polygons, polygons);
const inPlane = (wkt) => fromWkt(wkt, { backend: "geos" });

describe.each(Object.entries(PLACES))("%s", (_, place) => {
  const lifted = (wkts) => onSphere(wkts.map((wkt) => writeWkt(place(readWkt(wkt)))));
  /** Expects each row's value to be the same on the sphere as in the plane. */
  const agree = (a, b, expression) => {
    const labelled = (make) => valuesOf(make(a), expression(make(b))).map((v, i) => `${a[i]} ${b[i]} ${v}`);
    expect(labelled(lifted)).toEqual(labelled(inPlane));
  };

  test("relate and intersects are as in the plane", () => {
    agree(sample(mixed, 1), sample(mixed, 2), (other) => geom().relate(other));
    agree(sample(mixed, 1), sample(mixed, 2), (other) => geom().intersects(other));
  });

  test("the index loses no pair", () => {
    const few = sample(mixed, 3).slice(0, 25);
    expect(lifted(few).matches(lifted(few))).toEqual(inPlane(few).matches(inPlane(few)));
  });

  test("the same polygons are valid", () => {
    const wkts = sample(anyPolygons, 4);
    agree(wkts, wkts, () => geom().isValid());
  });

  test("the same lines are simple, and noding them loses nothing", () => {
    const wkts = sample(lines, 7).slice(0, 60);
    agree(wkts, wkts, () => geom().isSimple());
    expect(valuesOf(lifted(wkts), geom().nodeLines().equals(lifted(wkts)))).not.toContain(false);
  });

  test("a point on the surface is inside", () => {
    const areas = lifted(sample(polygons, 8).slice(0, 60));
    expect(valuesOf(areas, geom().pointOnSurface().within(areas))).not.toContain(false);
  });

  test.each(["intersection", "union", "difference", "symmetricDifference"])(
    "%s leaves no sliver and no gap",
    (name) => {
      const [a, b] = [sample(polygons, 5), sample(polygons, 6)].map((wkts) => wkts.slice(wkts.length / 2));
      const results = (make) => make(a).mutate({ geometry: geom()[name](make(b)) });
      const [found, expected] = [results(lifted), lifted(results(inPlane).toWkt())];
      const rings = (table) => table.toWkt().map((wkt) => wkt.match(/\(-?\d/g)?.length ?? 0);
      expect(rings(found)).toEqual(rings(expected));
      expect(valuesOf(found, geom().isValid())).not.toContain(false);
      const same = valuesOf(found, geom().equals(expected));
      expect(found.toWkt().filter((wkt, i) => !same[i] && !wkt.endsWith("EMPTY"))).toEqual([]);
    },
  );
});
