import { GeoframeError, isEmptyShape, simpleParts, topologicalDimension } from "geoframe/core";
import type { BackendDefinition, PlanarEngine, Shape } from "geoframe/core";
import { figureOf } from "./figure.js";
import { S2Geometry } from "./geometry.js";
import { withTrueCorners } from "./hull.js";
import { Flattened } from "./plane/flatten.js";
import { thin } from "./simplify.js";
import { hemisphereOf } from "./sphere.js";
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
    isSimple: (geometry) => planar.isSimple(new Flattened([geometry]).shapes[0]),
    nodeLines: (geometry) => inPlane([geometry], ([shape]) => planar.nodeLines(shape)),
    // A line encloses both of its sides, and only in a hemisphere is it plain which of them is meant.
    polygonise: (geometry) => inHemisphere(geometry, planar.polygonise),
    buildArea: (geometry) => inHemisphere(geometry, planar.buildArea),
    pointOnSurface: (geometry) => inHemisphere(mainPart(geometry), planar.pointOnSurface),
    convexHull: (geometry) =>
      new S2Geometry(withTrueCorners(inHemisphere(geometry, planar.convexHull).shape)),
  };
}

/** For work that draws lines of its own, which must be great circles too. */
function inHemisphere(geometry: S2Geometry, work: (shape: Shape) => Shape): S2Geometry {
  if (!fitsHemisphere(geometry)) {
    throw new GeoframeError("unsupported", "the geometry fits in no hemisphere. Work on its parts.");
  }
  const flat = new Flattened([geometry]);
  return flat.restore(work(flat.shapes[0]));
}

function fitsHemisphere(geometry: S2Geometry): boolean {
  return hemisphereOf(figureOf(geometry).paths.flat()) !== null;
}

/** A geometry that fits in a hemisphere, or else its first part of the highest dimension that does. */
function mainPart(geometry: S2Geometry): S2Geometry {
  if (fitsHemisphere(geometry)) return geometry;
  const parts = simpleParts(geometry.shape).filter((part) => !isEmptyShape(part));
  const highest = parts.reduce((most, part) => Math.max(most, topologicalDimension(part)), 0);
  const candidates = parts.filter((part) => topologicalDimension(part) === highest);
  return candidates.map((part) => new S2Geometry(part)).find(fitsHemisphere) ?? geometry;
}
