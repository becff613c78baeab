// Expected values come from GeographicLib, by brute force where it has no direct answer.
import { createRequire } from "node:module";
import { frame, fromGeoJSON, geom } from "geoframe";
import geographiclib from "geographiclib-geodesic";
import { feature } from "topojson-client";
import { describe, expect, test } from "vitest";
import { areasOf, box, ENGINES, expectError, fromWkt, valuesOf } from "../../support/frames.js";

const { WGS84 } = geographiclib.Geodesic;
const WORLD_AREA = 510065621724088.4;
const onGlobe = (wkt, options) => fromWkt([wkt].flat(), { crs: 4326, ...options });
const lineOf = (places) => `LINESTRING (${places.map((place) => place.join(" ")).join(", ")})`;
const stepFrom = ([x, y], azimuth, metres) => {
  const { lon2, lat2 } = WGS84.Direct(y, x, azimuth, metres);
  return [lon2, lat2];
};

/** The distance to a geodesic, by sampling it and then closing in on the best sample. */
function toEdge([x, y], from, to) {
  const edge = WGS84.InverseLine(from[1], from[0], to[1], to[0]);
  let [low, high, least] = [0, edge.s13, Infinity];
  for (let round = 0; round < 16; round++) {
    const samples = Array.from({ length: 9 }, (_, i) => low + ((high - low) * i) / 8);
    const distances = samples
      .map((along) => edge.Position(along))
      .map((at) => WGS84.Inverse(y, x, at.lat2, at.lon2).s12);
    least = Math.min(...distances);
    const best = distances.indexOf(least);
    [low, high] = [samples[Math.max(0, best - 1)], samples[Math.min(8, best + 1)]];
  }
  return least;
}

function seeded() {
  let state = 7;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  return { random, place: () => [360 * random() - 180, 180 * random() - 90] };
}

describe("distance", () => {
  test("from a point to an edge is within a centimetre, at every scale", () => {
    const { random, place } = seeded();
    const cases = Array.from({ length: 400 }, (_, i) => {
      const [from, azimuth, length] = [place(), 360 * random(), 10 ** (2 + 5.2 * random())];
      const offset = i % 2 ? 10 ** (6 * random()) : 2e7 * random();
      const point = stepFrom(stepFrom(from, azimuth, length * random()), 360 * random(), offset);
      return { point, from, to: stepFrom(from, azimuth, length) };
    });
    const points = onGlobe(cases.map(({ point }) => `POINT (${point.join(" ")})`));
    const found = valuesOf(points, geom().distance(onGlobe(cases.map(({ from, to }) => lineOf([from, to])))));
    const errors = cases.map(({ point, from, to }, i) => Math.abs(found[i] - toEdge(point, from, to)));
    expect(Math.max(...errors)).toBeLessThan(0.01);
  });

  test("the index loses no neighbour, near or on the far side of the globe", () => {
    const { place } = seeded();
    const [xs, ys] = [40, 120].map((length) => Array.from({ length }, place));
    const [x, y] = [xs, ys].map((places) =>
      frame(
        places.map(([x, y], id) => ({ id, x, y })),
        { x: "x", y: "y", crs: 4326 },
      ),
    );
    const ranked = xs.map((a) =>
      ys
        .map((b, id) => ({ id, distance: WGS84.Inverse(a[1], a[0], b[1], b[0]).s12 }))
        .sort((p, q) => p.distance - q.distance),
    );
    for (const k of [1, 5, 118]) {
      expect(x.nearestJoin(y, { k }).pull("id_y")).toEqual(
        ranked.flatMap((row) => row.slice(0, k).map(({ id }) => id)),
      );
    }
    for (const { distance } of ranked[0]) {
      const expected = ranked[0].filter((other) => other.distance <= distance).length;
      expect(x.slice(0, 1).matches(y, { distance })[0].length).toBe(expected);
    }
  });

  test.each([
    ["lines that cross at the antimeridian", "LINESTRING (170 -5, -170 5)", "LINESTRING (179 9, -179 -9)"],
    ["a line and one over the pole", "LINESTRING (0 80, 180 80)", "LINESTRING (60 80, -60 80)"],
    ["a box across the antimeridian and a point in it", box(170, 0, -170, 10), "POINT (-179 5)"],
    ["a ring around the pole and the pole", "POLYGON ((0 80, 120 80, -120 80, 0 80))", "POINT (7 90)"],
    ["the whole world and a point", box(-180, -90, 180, 90), "POINT (-100 -33)"],
    ["an edge and a point on it", "LINESTRING (10 0, 10 50)", "POINT (10 33.3)"],
  ])("is zero between %s", (_, a, b) => {
    expect(onGlobe([a, b]).distanceMatrix().flat()).toEqual([0, 0, 0, 0]);
  });

  test.each(ENGINES)("reaches the rim of a hole, on %s", (backend) => {
    const holed = onGlobe("POLYGON ((0 40, 9 40, 9 49, 0 49, 0 40), (3 42, 5 42, 5 47, 3 47, 3 42))", {
      backend,
    });
    const [found] = valuesOf(holed, geom().distance("LINESTRING (4 44, 4.5 45)"));
    expect(found).toBeCloseTo(toEdge([4.5, 45], [5, 42], [5, 47]), 2);
  });

  test("takes a CRS in grads", () => {
    const clarke = new geographiclib.Geodesic.Geodesic(6378249.2, 1 - 6356515 / 6378249.2);
    const places = onGlobe(["POINT (0 50)", "POINT (10 95)"], { crs: 4807 });
    expect(places.distanceMatrix()[0][1]).toBeCloseTo(clarke.Inverse(45, 0, 85.5, 9).s12, 2);
    expect(areasOf(places.buffer(1000))[1] / (Math.PI * 1e6)).toBeCloseTo(1, 2);
  });
});

describe("area", () => {
  const byPlanimeter = (ring) => {
    const polygon = WGS84.Polygon(false);
    for (const [x, y] of ring) polygon.AddPoint(y, x);
    return Math.abs(polygon.Compute(false, true).area);
  };
  const cap = byPlanimeter(Array.from({ length: 3600 }, (_, i) => [i / 10, 60]));

  test.each([
    [box(-180, -90, 180, 90), WORLD_AREA],
    [box(0, 0, 180, 90), WORLD_AREA / 4],
    [box(-180, -60, 180, 60), WORLD_AREA - 2 * cap],
    [box(-180, -90, 180, -60), cap],
    ["POLYGON ((0 0, 90 0, 0 90, 0 0))", WORLD_AREA / 8],
  ])("of %s", (wkt, expected) => {
    expect(areasOf(onGlobe(wkt))[0] / expected).toBeCloseTo(1, 5);
  });

  test.each(["110m", "50m"])("of the countries that the map cuts, at %s", (scale) => {
    const atlas = createRequire(import.meta.url)(`world-atlas/countries-${scale}.json`);
    const cut = feature(atlas, atlas.objects.countries).features.filter(({ properties }) =>
      ["Antarctica", "Russia", "Fiji"].includes(properties.name),
    );
    const polygonArea = ([shell, ...holes]) =>
      Math.abs(holes.reduce((area, hole) => area - byPlanimeter(hole), byPlanimeter(shell)));
    const expected = cut.map(({ geometry }) =>
      geometry.coordinates.reduce((sum, rings) => sum + polygonArea(rings), 0),
    );
    const found = areasOf(fromGeoJSON({ type: "FeatureCollection", features: cut }, { crs: 4326 }));
    expect(found).toEqual(expected.map((area) => expect.closeTo(area, -3)));
  });
});

describe("buffer", () => {
  const verticesOf = (buffered) => {
    const { type, coordinates } = buffered.toGeoJSON().features[0].geometry;
    return coordinates
      .flat(type === "Polygon" ? 1 : 2)
      .filter(([x, y]) => Math.abs(x) < 180 && Math.abs(y) < 90);
  };
  const route = [
    [-74, 40],
    [140, 35],
  ];
  const field = [
    [170, 20],
    [-150, 20],
    [-150, 60],
    [170, 60],
    [170, 20],
  ];
  const polygon = `POLYGON (${lineOf(field).slice(11)})`;

  test.each([
    [
      "a point on the antimeridian",
      "POINT (180 10)",
      1e5,
      [
        [180, 10],
        [180, 10],
      ],
    ],
    [
      "a point by the pole",
      "POINT (10 89.5)",
      1e5,
      [
        [10, 89.5],
        [10, 89.5],
      ],
    ],
    [
      "a point, past both poles",
      "POINT (30 10)",
      1.5e7,
      [
        [30, 10],
        [30, 10],
      ],
    ],
    ["a long line, narrowly", lineOf(route), 300, route],
    ["a long line, over the pole", lineOf(route), 3e6, route],
    ["a large polygon", polygon, 5e4, field],
    ["a large polygon, inwards", polygon, -5e4, field],
  ])("of %s is valid, and within half a per cent of its distance", (_, wkt, distance, outline) => {
    const buffered = onGlobe(wkt).buffer(distance);
    expect(valuesOf(buffered, geom().isValid())).toEqual([true]);
    const vertices = verticesOf(buffered);
    const errors = vertices
      .filter((_, i) => i % Math.ceil(vertices.length / 60) === 0)
      .map((vertex) => Math.min(...outline.slice(1).map((to, i) => toEdge(vertex, outline[i], to))))
      .map((found) => Math.abs(found / Math.abs(distance) - 1));
    expect(errors.length).toBeGreaterThan(20);
    expect(Math.max(...errors)).toBeLessThan(0.005);
    const first = `POINT (${outline[0].join(" ")})`;
    expect(valuesOf(buffered, geom().intersects(first))).toEqual([distance > 0]);
  });

  test.each([...ENGINES])("keeps caps on a long line, on %s", (backend) => {
    const line = onGlobe("LINESTRING (170 50, -150 60)", { backend });
    const [flat, square] = ["flat", "square"].map(
      (cap) => valuesOf(line, geom().buffer(1e4, { cap }).area())[0],
    );
    expect(flat / (2e4 * WGS84.Inverse(50, 170, 60, -150).s12)).toBeCloseTo(1, 2);
    expect((square - flat) / 4e8).toBeCloseTo(1, 1);
  });

  test("shrinks a polygon that the antimeridian cuts as one", () => {
    const shrunk = onGlobe("POINT (180 0)").buffer(2e4).buffer(-1e4);
    expect(areasOf(shrunk)[0] / (Math.PI * 1e8)).toBeCloseTo(1, 2);
  });

  test("takes a ring around a pole, and refuses one that crosses itself", () => {
    const ring = onGlobe("POLYGON ((0 -80, 90 -70, 179 -80, -90 -70, 0 -80))");
    expect(valuesOf(ring.buffer(1e4), geom().covers("POINT (5 -89)"))).toEqual([true]);
    const tie = onGlobe("POLYGON ((179 0, -179 2, -179 0, 179 2, 179 0))");
    expectError(() => tie.buffer(10), "invalid-geometry", "row 0");
  });

  test("refuses to reach almost to the antipode", () => {
    expectError(() => onGlobe("POINT (0 0)").buffer(1.95e7), "limit", "withinDistance");
  });
});
