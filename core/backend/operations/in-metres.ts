// Operations on longitude/latitude that are worked out in a plane about the geometry itself.
import { ellipsoidOf } from "../../crs/geodesic/ellipsoid.js";
import type { Ellipsoid } from "../../crs/geodesic/ellipsoid.js";
import { LocalPlane, Patch } from "../../crs/geodesic/local-plane.js";
import type { Place } from "../../crs/geodesic/local-plane.js";
import { inDegrees, linePath, nearLongitude, shortenEdges } from "../../crs/geodesic/paths.js";
import { unsupported } from "../../errors.js";
import { shapeBox } from "../../geometry/box.js";
import { lineShape } from "../../geometry/parts.js";
import type { Shape } from "../../geometry/shape.js";
import { mapSequences } from "../../geometry/traverse.js";
import { allVertices } from "../../geometry/vertices.js";
import type { Circle, JoinStyle } from "../operation-members.js";
import { cutAtAntimeridian } from "./antimeridian.js";
import type { Operation } from "./operation.js";

type Context = Parameters<NonNullable<Operation["geodesic"]>>[0];

/** In radians: 250 km on the Earth. This far from its centre, the plane stretches lengths by under 0.03%. */
const MAX_REACH = 0.0392;
/** In radians: 10 km, over which a geodesic is straight in the plane to a few centimetres. */
const LONGEST_EDGE = 0.0016;
/** In radians. Past a hemisphere, the circle that the search settles on need not be the smallest. */
const MAX_BOUNDING_RADIUS = 1.4;

function patchOf(path: number[]): Patch {
  const patch = new Patch();
  for (let at = 0; at < path.length; at += 2) patch.add(path, at);
  return patch;
}

/** A shape in its own plane, in which everything within `margin` metres of it must be true to scale. */
function flatten(ellipsoid: Ellipsoid, shape: Shape, margin: number): { plane: LocalPlane; flat: Shape } {
  const { semiMajor } = ellipsoid;
  const stride = shape.dimensions.length;
  const { centre, radius } = patchOf(inDegrees(ellipsoid, allVertices(shape), stride));
  const reach = radius + margin / semiMajor;
  if (reach > MAX_REACH || Math.abs(centre[1]) + (reach * 180) / Math.PI >= 90) {
    throw unsupported(
      `on longitude/latitude this is done only within ${Math.round((MAX_REACH * semiMajor) / 1000)} km of a ` +
        "geometry's centre, and away from the poles. Transform to a projected CRS first.",
    );
  }
  const plane = new LocalPlane(ellipsoid, centre);
  const project = (run: Float64Array): Float64Array =>
    run.length === 0
      ? run
      : plane.project(shortenEdges(ellipsoid, linePath(ellipsoid, run, stride), LONGEST_EDGE * semiMajor));
  return { plane, flat: mapSequences(shape, project, "XY") };
}

function placeOf(plane: LocalPlane, { x, y }: Circle): Place {
  const [longitude, latitude] = plane.unproject(Float64Array.of(x, y), Infinity);
  return [longitude, latitude];
}

function circleAt({ degreesPerUnit }: Ellipsoid, [longitude, latitude]: Place, radius: number): Circle {
  return { x: longitude / degreesPerUnit, y: latitude / degreesPerUnit, radius };
}

/** What crosses the antimeridian is cut. */
export function offsetCurveInMetres(
  { crs, planar }: Context,
  shape: Shape,
  distance: number,
  style: JoinStyle,
): Shape {
  const ellipsoid = ellipsoidOf(crs);
  const { degreesPerUnit } = ellipsoid;
  const { plane, flat } = flatten(ellipsoid, shape, Math.abs(distance));
  const tolerance = Math.max(1e-3, 1e-4 * Math.abs(distance));
  const east = (shapeBox(shape)?.xmax ?? 0) * degreesPerUnit;
  const unproject = (run: Float64Array): Float64Array =>
    run.length === 0
      ? run
      : Float64Array.from(plane.unproject(run, tolerance), (value, i) =>
          i % 2 === 0 ? nearLongitude(value, east) : value,
        );
  const onMap = mapSequences(planar("offsetCurve", flat, distance, style) as Shape, unproject);
  // Longitudes that already run from 0 to 360 stay so.
  const cut = east > 180 ? onMap : cutAtAntimeridian(planar, onMap);
  return mapSequences(cut, (run) => run.map((value) => value / degreesPerUnit));
}

export function inscribedCircleInMetres({ crs, planar }: Context, shape: Shape, tolerance?: unknown): Circle {
  const ellipsoid = ellipsoidOf(crs);
  const { plane, flat } = flatten(ellipsoid, shape, 0);
  const circle = planar("inscribedCircle", flat, tolerance) as Circle;
  return circleAt(ellipsoid, placeOf(plane, circle), circle.radius);
}

/** Moves the plane to the circle's centre until it stays there. Distances and directions from it are then exact. */
export function boundingCircleInMetres({ crs, planar }: Context, shape: Shape): Circle {
  const ellipsoid = ellipsoidOf(crs);
  const path = inDegrees(ellipsoid, allVertices(shape), shape.dimensions.length);
  if (path.every((value, i) => value === path[i % 2])) return circleAt(ellipsoid, [path[0], path[1]], 0);
  let { centre } = patchOf(path);
  for (let round = 0; round < 200; round++) {
    const plane = new LocalPlane(ellipsoid, centre);
    const circle = planar("boundingCircle", lineShape(plane.project(path), "XY")) as Circle;
    centre = placeOf(plane, circle);
    if (Math.hypot(circle.x, circle.y) > 1e-6) continue;
    if (circle.radius > MAX_BOUNDING_RADIUS * ellipsoid.semiMajor) break;
    return circleAt(ellipsoid, centre, circle.radius);
  }
  throw unsupported(
    "the geometry spreads over about a hemisphere or more. Transform to a projected CRS first.",
  );
}
