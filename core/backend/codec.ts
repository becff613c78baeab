import { readGeoJSON } from "../geometry/geojson-reader.js";
import { writeGeoJSON } from "../geometry/geojson-writer.js";
import { linearise } from "../geometry/linearise.js";
import { dimensionsWith, emptyShape, hasCurves, hasM, hasZ, isEmptyShape } from "../geometry/shape.js";
import type { Shape } from "../geometry/shape.js";
import { withDimensions } from "../geometry/traverse.js";
import { readWkb } from "../geometry/wkb-reader.js";
import { writeWkb } from "../geometry/wkb-writer.js";
import { checkedGeometry, checkedShape, memberFailed } from "./member-call.js";
import type { Backend } from "./typeclass.js";

/** A backend's way to and from shapes, whichever pair of members it gave. */
export interface Codec {
  toShape(value: unknown): Shape;
  /** Takes a shape that `fit` has made. */
  fromShape(shape: Shape): unknown;
  /** The nearest shape that the backend can hold: the same object when it can hold it all. */
  fit(shape: Shape): Shape;
}

interface Route {
  readonly members: readonly [to: string, from: string];
  to(value: unknown): Shape;
  from(shape: Shape): unknown;
}

function routeOf(backend: Backend): Route | null {
  const { toShape, fromShape, toWkb, fromWkb, toGeoJSON, fromGeoJSON } = backend;
  if (toShape && fromShape) {
    return {
      members: ["toShape", "fromShape"],
      to: (value) => toShape.call(backend, value),
      from: (shape) => fromShape.call(backend, shape),
    };
  }
  if (toWkb && fromWkb) {
    return {
      members: ["toWkb", "fromWkb"],
      to: (value) => readWkb(toWkb.call(backend, value)),
      from: (shape) => fromWkb.call(backend, writeWkb(shape)),
    };
  }
  if (toGeoJSON && fromGeoJSON) {
    return {
      members: ["toGeoJSON", "fromGeoJSON"],
      to: (value) => readGeoJSON(toGeoJSON.call(backend, value)),
      from: (shape) => fromGeoJSON.call(backend, writeGeoJSON(shape)),
    };
  }
  return null;
}

/** The same object, if it has no empty part. A shape that is all empty becomes a collection of nothing. */
function withoutEmptyParts(shape: Shape): Shape {
  if (isEmptyShape(shape))
    return shape.type === "GeometryCollection" && shape.parts.length === 0
      ? shape
      : emptyShape("GeometryCollection");
  if (!("parts" in shape)) return shape;
  const parts = shape.parts.filter((part) => !isEmptyShape(part)).map(withoutEmptyParts);
  return shape.parts.every((part, i) => part === parts[i]) ? shape : ({ ...shape, parts } as Shape);
}

/** The codec of a backend, or `null` when it has none. */
export function codecOf(backend: Backend): Codec | null {
  const route = routeOf(backend);
  if (route === null) return null;
  const [to, from] = route.members;
  const viaGeoJSON = to === "toGeoJSON";
  const z = backend.holds?.z ?? true;
  const m = !viaGeoJSON && (backend.holds?.m ?? true);
  const holdsEmpty = backend.holds?.empty ?? true;
  return {
    toShape(value) {
      let shape: Shape;
      try {
        shape = route.to(value);
      } catch (error) {
        throw memberFailed(backend, to, error);
      }
      return checkedShape(backend, to, shape);
    },
    fromShape(shape) {
      let value: unknown;
      try {
        value = route.from(shape);
      } catch (error) {
        throw memberFailed(backend, from, error);
      }
      return checkedGeometry(backend, from, value);
    },
    fit(shape) {
      const linear = hasCurves(shape) ? linearise(shape) : shape;
      const straight = holdsEmpty ? linear : withoutEmptyParts(linear);
      const { dimensions } = shape;
      if (dimensions === "XY") return straight;
      // With no vertex to show them, GeoJSON and most object models forget an empty geometry's dimensions.
      if (isEmptyShape(shape)) return withDimensions(straight, "XY");
      return withDimensions(straight, dimensionsWith(z && hasZ(dimensions), m && hasM(dimensions)));
    },
  };
}
