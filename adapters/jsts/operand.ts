import { hasZ, isEmptyShape } from "geoframe/core";
import type { Shape } from "geoframe/core";
import Geometry from "jsts/org/locationtech/jts/geom/Geometry.js";
import IsValidOp from "jsts/org/locationtech/jts/operation/valid/IsValidOp.js";
import { dimensionsOf, fromShape, toShape } from "./codec.js";
import { membersOf } from "./geometry.js";
import type { JstsGeometry } from "./geometry.js";

/** What JSTS reports for a precision model of doubles. */
const FULL_PRECISION_DIGITS = 16;

/**
 * A geometry as JSTS's algorithms need it. They dispatch on classes, so those of another copy of the library
 * will not do; they round to the input's precision model; and they stumble on empty parts.
 */
export function operand(geometry: JstsGeometry): JstsGeometry {
  const ready =
    geometry instanceof Geometry &&
    geometry.getPrecisionModel().getMaximumSignificantDigits() === FULL_PRECISION_DIGITS &&
    !hasEmptyPart(geometry);
  return ready ? geometry : fromShape(withoutEmptyParts(toShape(geometry)));
}

function hasEmptyPart(geometry: JstsGeometry): boolean {
  if (geometry.isEmpty()) return true;
  return geometry.getGeometryN(0) !== geometry && membersOf(geometry).some(hasEmptyPart);
}

function withoutEmptyParts(shape: Shape): Shape {
  if (!("parts" in shape)) return shape;
  return {
    ...shape,
    parts: shape.parts.filter((part) => !isEmptyShape(part)).map(withoutEmptyParts),
  } as Shape;
}

/** A copy with Z if the geometry has it, and with no M. */
export function withoutM(geometry: JstsGeometry): JstsGeometry {
  return fromShape(toShape(geometry, hasZ(dimensionsOf(geometry)) ? "XYZ" : "XY"));
}

/** A copy with x and y alone. */
export function flattened(geometry: JstsGeometry): JstsGeometry {
  return fromShape(toShape(geometry, "XY"));
}

/** Runs JSTS, and declines when it throws, as it does where rounding has broken its topology. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Keeps a geometry's answer, as a join asks about the same one many times. */
export function remembered<T>(question: (geometry: JstsGeometry) => T): (geometry: JstsGeometry) => T {
  const answers = new WeakMap<JstsGeometry, T>();
  return (geometry) => {
    if (!answers.has(geometry)) answers.set(geometry, question(geometry));
    return answers.get(geometry) as T;
  };
}

const passesValidation = remembered(
  (geometry) => attempt(() => new IsValidOp(operand(geometry)).isValid()) === true,
);

/** False for an invalid polygon, a line of no length, or a collection that holds one. */
export function isValid(geometry: JstsGeometry): boolean {
  return geometry.getDimension() === 0 || passesValidation(geometry);
}
