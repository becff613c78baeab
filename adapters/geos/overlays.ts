import { hasZ, isEmptyShape, withDimensions } from "geoframe/core";
import { aggregate, asGeometry, binary } from "./calls.js";
import { GeosGeometry } from "./geometry.js";

const uniteAll = aggregate("_GEOSUnaryUnion_r", asGeometry);
const unite = binary("_GEOSUnion_r", asGeometry);
const subtract = binary("_GEOSDifference_r", asGeometry);
const eitherAlone = binary("_GEOSSymDifference_r", asGeometry);

/**
 * A result made of the ground of `sources`. GEOS makes up a Z for a source that has none, from the heights of
 * the other operands, and now and then leaves a single part in a Multi type.
 */
function madeOf(sources: readonly GeosGeometry[], { shape }: GeosGeometry): GeosGeometry {
  const whole = "parts" in shape && shape.parts.length === 1 ? shape.parts[0] : shape;
  const isFlat = sources.some((source) => !hasZ(source.shape.dimensions) && !isEmptyShape(source.shape));
  return new GeosGeometry(isFlat ? withDimensions(whole, "XY") : whole);
}

export function unionGeometry(geometries: readonly GeosGeometry[]): GeosGeometry {
  return madeOf(geometries, uniteAll(geometries));
}

export function union(a: GeosGeometry, b: GeosGeometry): GeosGeometry {
  return madeOf([a, b], unite(a, b));
}

export function difference(a: GeosGeometry, b: GeosGeometry): GeosGeometry {
  return madeOf([a], subtract(a, b));
}

/** Given a collection of mixed dimensions, GEOS's own leaves out lines that belong in the result. */
export function symmetricDifference(a: GeosGeometry, b: GeosGeometry): GeosGeometry {
  const mixed = a.shape.type === "GeometryCollection" || b.shape.type === "GeometryCollection";
  return madeOf([a, b], mixed ? unite(subtract(a, b), subtract(b, a)) : eitherAlone(a, b));
}
