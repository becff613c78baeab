import Flatbush from "flatbush";
import { booleanPointInPolygon } from "@turf/boolean-point-in-polygon";
import type { Box } from "geoframe";
import type { MultiPolygon, Point, Polygon } from "geojson";
import IndexedPointInAreaLocator from "jsts/org/locationtech/jts/algorithm/locate/IndexedPointInAreaLocator.js";
import Location from "jsts/org/locationtech/jts/geom/Location.js";
import type JstsPoint from "jsts/org/locationtech/jts/geom/Point.js";
import type JstsPolygon from "jsts/org/locationtech/jts/geom/Polygon.js";

/** The join that a user of any library would write: index the areas' boxes, and test each point's candidates. */
function indexedJoin<Area, Point>(
  points: readonly Point[],
  areas: readonly Area[],
  library: {
    boxOf(area: Area): Box;
    positionOf(point: Point): readonly number[];
    prepare(area: Area): (point: Point) => boolean;
  },
): number[][] {
  const index = new Flatbush(areas.length);
  for (const { xmin, ymin, xmax, ymax } of areas.map(library.boxOf)) index.add(xmin, ymin, xmax, ymax);
  index.finish();
  const tests = areas.map(library.prepare);
  return points.map((point) => {
    const [x, y] = library.positionOf(point);
    return index.search(x, y, x, y).filter((row) => tests[row](point));
  });
}

/** For each of JSTS's points, the areas that it meets, in no order. */
export function joinByJsts(points: unknown[], areas: unknown[]): number[][] {
  return indexedJoin(points as JstsPoint[], areas as JstsPolygon[], {
    boxOf(area) {
      const box = area.getEnvelopeInternal();
      return { xmin: box.getMinX(), ymin: box.getMinY(), xmax: box.getMaxX(), ymax: box.getMaxY() };
    },
    positionOf: (point) => [point.getX(), point.getY()],
    prepare(area) {
      const locator = new IndexedPointInAreaLocator(area);
      return (point) => locator.locate(point.getCoordinate()) !== Location.EXTERIOR;
    },
  });
}

/** The same, for GeoJSON. */
export function joinByTurf(points: unknown[], areas: unknown[]): number[][] {
  return indexedJoin(points as Point[], areas as (Polygon | MultiPolygon)[], {
    boxOf,
    positionOf: (point) => point.coordinates,
    prepare: (area) => (point) => booleanPointInPolygon(point, area),
  });
}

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
