import { booleanPointInPolygon } from "@turf/boolean-point-in-polygon";
import { frame, readGeoJSON, writeWkb } from "geoframe";
import type { Box } from "geoframe";
import "geoframe/jsts";
import "geoframe/turf";
import type { MultiPolygon, Point, Polygon } from "geojson";
import IndexedPointInAreaLocator from "jsts/org/locationtech/jts/algorithm/locate/IndexedPointInAreaLocator.js";
import Location from "jsts/org/locationtech/jts/geom/Location.js";
import type JstsPoint from "jsts/org/locationtech/jts/geom/Point.js";
import type JstsPolygon from "jsts/org/locationtech/jts/geom/Polygon.js";
import { compare } from "../harness.js";
import { CONTIGUOUS_STATES, counties, randomPoints } from "../inputs.js";
import { joinPoints, load } from "../peers/geos-wasm.js";
import { indexedJoin } from "../peers/indexed-join.js";

const POINTS = 200_000;
const MOST_OVERHEAD = 1.3;

const coordinates = randomPoints(POINTS, CONTIGUOUS_STATES);
const geometry = counties();

/** Each is given the library's own points and areas, and readies whatever is not to be timed. */
const BY_HAND: Record<string, (points: unknown[], areas: unknown[]) => () => number[][]> = {
  geos() {
    const pointers = geometry.map((area) => load(writeWkb(readGeoJSON(area))));
    return () => {
      const { left, right } = joinPoints(coordinates, pointers);
      const matches = Array.from({ length: POINTS }, (): number[] => []);
      left.forEach((point, i) => matches[point].push(right[i]));
      return matches;
    };
  },
  jsts: (points, areas) => () =>
    indexedJoin(points as JstsPoint[], areas as JstsPolygon[], {
      boxOf(area) {
        const box = area.getEnvelopeInternal();
        return { xmin: box.getMinX(), ymin: box.getMinY(), xmax: box.getMaxX(), ymax: box.getMaxY() };
      },
      positionOf: (point) => [point.getX(), point.getY()],
      prepare(area) {
        const locator = new IndexedPointInAreaLocator(area);
        return (point) => locator.locate(point.getCoordinate()) !== Location.EXTERIOR;
      },
    }),
  turf: (points, areas) => () =>
    indexedJoin(points as Point[], areas as (Polygon | MultiPolygon)[], {
      boxOf,
      positionOf: (point) => point.coordinates,
      prepare: (area) => (point) => booleanPointInPolygon(point, area),
    }),
};

function boxOf(area: Polygon | MultiPolygon): Box {
  const box = { xmin: Infinity, ymin: Infinity, xmax: -Infinity, ymax: -Infinity };
  for (const [shell] of area.type === "Polygon" ? [area.coordinates] : area.coordinates) {
    for (const [x, y] of shell ?? []) {
      box.xmin = Math.min(box.xmin, x);
      box.ymin = Math.min(box.ymin, y);
      box.xmax = Math.max(box.xmax, x);
      box.ymax = Math.max(box.ymax, y);
    }
  }
  return box;
}

for (const [backend, ready] of Object.entries(BY_HAND)) {
  const points = frame({ ...coordinates }, { x: "x", y: "y", backend });
  const areas = frame({ geometry }, { backend });
  const join = ready(points.pull("geometry"), areas.pull("geometry"));
  const ours = () => {
    const matches = points.matches(areas);
    return () => matches;
  };
  const byHand = () => {
    const matches = join();
    return () => matches.map((rows) => rows.sort((a, b) => a - b));
  };
  compare(`${POINTS} points joined to US counties through ${backend}`, ours, [
    { name: `${backend} by hand`, run: byHand, target: Number((1 / MOST_OVERHEAD).toFixed(2)) },
  ]);
}
