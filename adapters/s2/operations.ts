import { GeoframeError, simpleParts } from "geoframe/core";
import type { BackendDefinition, PlanarEngine, Shape } from "geoframe/core";
import { S2Geometry } from "./geometry.js";
import { withTrueCorners } from "./hull.js";
import { Flattened } from "./plane/flatten.js";
import { thin } from "./simplify.js";
import { invalidReason, isCutAtAntimeridian } from "./validity.js";

type Members = ReturnType<NonNullable<BackendDefinition<S2Geometry>["withPlanar"]>>;

/** The operations that depend only on how edges meet, which a projection can keep. None measures in it. */
export function withPlanar(planar: PlanarEngine): Members {
  /** The flat shapes, with the parts that the antimeridian had cut made whole. */
  const whole = (flat: Flattened): Shape[] =>
    flat.shapes.map((shape, i) =>
      isCutAtAntimeridian(flat.geometries[i]) && planar.invalidReason(shape) !== null
        ? planar.unionGeometry(simpleParts(shape).map((part) => planar.makeValid(part)))
        : shape,
    );
  const inPlane = (geometries: readonly S2Geometry[], work: (shapes: Shape[]) => Shape): S2Geometry => {
    const flat = new Flattened(geometries);
    return flat.restore(work(whole(flat)));
  };
  const overlay =
    (name: "intersection" | "union" | "difference" | "symmetricDifference") =>
    (first: S2Geometry, second: S2Geometry): S2Geometry =>
      inPlane([first, second], ([a, b]) => planar[name](a, b));

  const simplifyGeometry = ({ shape }: S2Geometry, tolerance: number): S2Geometry => {
    const thinned = new S2Geometry(thin(shape, tolerance));
    if (!thinned.shape.type.endsWith("Polygon") || invalidReason(thinned) === null) return thinned;
    return inPlane([thinned], ([area]) => planar.bufferGeometry(area, 0));
  };

  return {
    relate(first, second) {
      const [a, b] = whole(new Flattened([first, second]));
      return planar.relate(a, b);
    },
    unionGeometry: (geometries) => inPlane(geometries, planar.unionGeometry),
    coverageUnion: (geometries) => inPlane(geometries, planar.coverageUnion),
    intersection: overlay("intersection"),
    union: overlay("union"),
    difference: overlay("difference"),
    symmetricDifference: overlay("symmetricDifference"),
    makeValid: (geometry) =>
      invalidReason(geometry) === null ? geometry : inPlane([geometry], ([shape]) => planar.makeValid(shape)),
    simplifyGeometry,
    convexHull(geometry) {
      const flat = inOneHemisphere(geometry);
      return new S2Geometry(withTrueCorners(flat.restore(planar.convexHull(flat.shapes[0])).shape));
    },
  };
}

function inOneHemisphere(geometry: S2Geometry): Flattened {
  const flat = new Flattened([geometry]);
  if (flat.isGnomonic) return flat;
  throw new GeoframeError(
    "unsupported",
    "the geometry fits in no hemisphere, so its hull is the whole sphere. Take the hulls of its parts.",
  );
}
