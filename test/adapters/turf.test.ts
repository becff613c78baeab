import { booleanPointInPolygon } from "@turf/boolean-point-in-polygon";
import fc from "fast-check";
import { expect, test } from "vitest";
import { frame, n } from "geoframe";
import { turf } from "geoframe/turf";

const triangle = (...corners) => ({ type: "Polygon", coordinates: [[...corners, corners[0]]] });
const point = (...coordinates) => ({ type: "Point", coordinates });

test("pull gives plain GeoJSON that Turf takes", () => {
  const f = frame({ geometry: ["POLYGON ((0 0, 4 0, 0 4, 0 0))"] }, { wkt: "geometry", backend: "turf" });
  expect(f.pull("geometry")).toStrictEqual([triangle([0, 0], [4, 0], [0, 4])]);
  expect(booleanPointInPolygon([1, 1], f.pull("geometry")[0])).toBe(true);
});

test("a stale bbox member is ignored, and values are left as they were", () => {
  const area = { ...triangle([0, 0], [2, 0.1], [4, 0], [0, 5]), bbox: [9, 9, 10, 10] };
  const before = structuredClone(area);
  const f = frame({ geometry: [area, area] }, { backend: "turf" });
  expect({ ...f.bbox }).toEqual({ xmin: 0, ymin: 0, xmax: 4, ymax: 5 });
  expect(f.matches(frame({ geometry: [point(1, 1)] }, { backend: "turf" }))).toEqual([[0], [0]]);
  f.simplify(1).convexHull().centroid();
  f.summarise({ n: n() });
  expect(area).toEqual(before);
});

test("points a rounding error from an edge are placed as GEOS places them", () => {
  const area = triangle([0.1, 0.3], [12.7, 38.1], [-5, 30]);
  const shares = fc.sample(fc.integer({ min: 1, max: 9999 }), { seed: 1, numRuns: 300 });
  const sites = shares.map((share) => point(0.1 + share * 0.00126, 0.3 + share * 0.00378));
  const covered = (backend) =>
    frame({ geometry: [area] }, { backend }).matches(frame({ geometry: sites }, { backend }), {
      predicate: "covers",
    })[0];
  const expected = covered("geos");
  expect(covered("turf")).toEqual(expected);
  expect(sites.flatMap((site, i) => (booleanPointInPolygon(site, area) ? [i] : []))).not.toEqual(expected);
  expect(sites.some((site) => turf.covers(area, site) === undefined)).toBe(true);
});
