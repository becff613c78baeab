import type { Box } from "geoframe/core";
import { s2 } from "s2js";
import { figureOf } from "./figure.js";
import type { S2Geometry } from "./geometry.js";
import { pointOf, polylineOf } from "./regions.js";
import { DEGREE, TOLERANCE } from "./sphere.js";

/** Degrees added on each side, so that places which coincide have boxes that meet. */
const MARGIN = (100 * TOLERANCE) / DEGREE;

/** S2's bound of a geometry. One that reaches the antimeridian or a pole spans every longitude. */
export function coveringBox(geometry: S2Geometry): Box {
  const figure = figureOf(geometry);
  const { lat, lng } = [
    ...figure.pathsByPart(0).map(([[vertex]]) => s2.Rect.fromLatLng(s2.LatLng.fromPoint(pointOf(vertex)))),
    ...figure.pathsByPart(1).map(([line]) => polylineOf(line).rectBound()),
    ...figure
      .pathsByPart(2)
      .flatMap((rings, i) =>
        figure.polygons[i].map((loop, j) => (loop.isEmpty() ? polylineOf(rings[j]) : loop).rectBound()),
      ),
  ].reduce((all, bound) => all.union(bound));
  const margin = MARGIN / Math.cos(Math.max(-lat.lo, lat.hi));
  const [xmin, xmax] = [lng.lo / DEGREE - margin, lng.hi / DEGREE + margin];
  const [ymin, ymax] = [lat.lo / DEGREE - MARGIN, lat.hi / DEGREE + MARGIN];
  const wraps = lng.lo > lng.hi || !(margin > 0 && xmin > -180 && xmax < 180);
  return wraps ? { xmin: -180, ymin, xmax: 180, ymax } : { xmin, ymin, xmax, ymax };
}
