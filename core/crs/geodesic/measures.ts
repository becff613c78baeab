import { Gauge } from "../../geometry/proximity/gauge.js";
import { Outlines } from "../../geometry/proximity/outlines.js";
import type { Outline } from "../../geometry/proximity/outlines.js";
import type { PolygonShape, Shape } from "../../geometry/shape.js";
import { simpleParts } from "../../geometry/traverse.js";
import type { Crs } from "../crs.js";
import { ellipsoidOf, OUTPUT } from "./ellipsoid.js";
import type { Ellipsoid } from "./ellipsoid.js";
import { isNorthern, lapsOf, linePath, ringPath } from "./paths.js";
import type { Path } from "./paths.js";
import { Surface } from "./surface.js";

/** Square metres on the CRS's ellipsoid, with geodesic edges. */
export function geodesicArea(crs: Crs, shape: Shape): number {
  let total = 0;
  for (const part of simpleParts(shape))
    if (part.type === "Polygon") total += polygonArea(ellipsoidOf(crs), part);
  return total;
}

function polygonArea(ellipsoid: Ellipsoid, { rings, dimensions }: PolygonShape): number {
  let northern: boolean | undefined;
  let total = 0;
  for (const [position, ring] of rings.entries()) {
    const path = ringPath(ellipsoid, ring, dimensions.length);
    const band = areaToEquator(ellipsoid, path);
    const laps = lapsOf(path);
    if (laps !== 0) northern ??= isNorthern(path);
    const area = laps === 0 ? Math.abs(band) : ellipsoid.area / 2 - band * laps * (northern ? 1 : -1);
    total += position === 0 ? area : -area;
  }
  // Between two rings around a pole, either may come first.
  return Math.abs(total);
}

/** The area between a path and the equator: positive where it goes east in the north. */
function areaToEquator({ geodesic, area }: Ellipsoid, path: Path): number {
  let sum = 0;
  for (let to = 2; to < path.length; to += 2) {
    const run = path[to] - path[to - 2];
    if (Math.abs(path[to + 1]) === 90) sum += (Math.sign(path[to + 1]) * run * area) / 720;
    else if (run !== 0)
      sum += geodesic.Inverse(path[to - 1], path[to - 2], path[to + 1], path[to], OUTPUT.AREA).S12 ?? NaN;
  }
  return sum;
}

/** Metres on the CRS's ellipsoid, with geodesic edges. */
export function geodesicLength(crs: Crs, shape: Shape): number {
  const ellipsoid = ellipsoidOf(crs);
  const stride = shape.dimensions.length;
  let total = 0;
  for (const part of simpleParts(shape)) {
    const paths =
      part.type === "Polygon"
        ? part.rings.map((ring) => ringPath(ellipsoid, ring, stride))
        : [linePath(ellipsoid, part.coordinates, stride)];
    for (const path of paths) {
      for (let to = 2; to < path.length; to += 2)
        total += ellipsoid.distance(path[to - 2], path[to - 1], path[to], path[to + 1]);
    }
  }
  return total;
}

/** Measures pairs of shapes that are not empty, and keeps the second indexed for as long as it stays the same. */
function pairMeasurer(crs: Crs): (a: Shape, b: Shape) => number {
  const surface = new Surface(ellipsoidOf(crs));
  const [left, right] = [new Outlines(surface), new Outlines(surface)];
  const gauge = new Gauge(left, right);
  let second: { readonly shape: Shape; readonly outline: Outline } | undefined;
  return (a, b) => {
    if (second?.shape !== b) second = { shape: b, outline: right.clear().add(b) as Outline };
    return gauge.distance(left.clear().add(a) as Outline, second.outline);
  };
}

const measurers = new WeakMap<object, ReturnType<typeof pairMeasurer>>();

/** The shortest distance in metres. Calls with one `run` share their indexes, which are freed with it. */
export function geodesicDistance(run: { readonly crs: Crs }, a: Shape, b: Shape): number {
  let measurer = measurers.get(run);
  if (!measurer) measurers.set(run, (measurer = pairMeasurer(run.crs)));
  return measurer(a, b);
}
