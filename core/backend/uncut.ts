import type { Crs } from "../crs/crs.js";
import { ellipsoidOf } from "../crs/geodesic/ellipsoid.js";
import { geodesicArea } from "../crs/geodesic/measures.js";
import { unsupported } from "../errors.js";
import { shapeBox } from "../geometry/box.js";
import type { Shape } from "../geometry/shape.js";
import { dissolve } from "./dissolve.js";
import type { Engine } from "./engine.js";
import { GeometryVector } from "./vector.js";

/** An area that was cut at the antimeridian for a flat map, made whole for a spherical engine. */
export function uncut(engine: Engine, crs: Crs, area: Shape): Shape {
  const box = shapeBox(area);
  if (box === null || box.xmin > -180 || box.xmax < 180) return area;
  if (geodesicArea(crs, area) > ellipsoidOf(crs).area / 2) {
    throw unsupported(
      "the result covers over half of the sphere, where a ring encloses its smaller side. " +
        "Change engine with withBackend.",
    );
  }
  const vector = GeometryVector.fromShapes(engine, 1, () => area);
  return dissolve(vector, "union", 1, () => Int32Array.of(0)).shapeAt(0) as Shape;
}
