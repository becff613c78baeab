import { defineBackend, PREDICATES } from "geoframe/core";
import type { Backend, Box } from "geoframe/core";
import Centroid from "jsts/org/locationtech/jts/algorithm/Centroid.js";
import ConvexHull from "jsts/org/locationtech/jts/algorithm/ConvexHull.js";
import DistanceOp from "jsts/org/locationtech/jts/operation/distance/DistanceOp.js";
import { buffer } from "./buffer.js";
import { factory, fromShape, toShape } from "./codec.js";
import { isJstsGeometry, partsOf, ringsOf } from "./geometry.js";
import type { JstsGeometry } from "./geometry.js";
import { attempt, isValid, operand, withoutM } from "./operand.js";
import { predicates, prepare } from "./predicates.js";
import { relate } from "./relate.js";
import { simplify } from "./simplify.js";
import { union } from "./union.js";

/** From the vertices, as JSTS's envelope leaves out a hole that strays outside its shell. */
function boundingBox(geometries: readonly JstsGeometry[]): Box | null {
  const box = { xmin: Infinity, ymin: Infinity, xmax: -Infinity, ymax: -Infinity };
  for (const geometry of geometries) {
    for (const { x, y } of geometry.getCoordinates()) {
      box.xmin = Math.min(box.xmin, x);
      box.ymin = Math.min(box.ymin, y);
      box.xmax = Math.max(box.xmax, x);
      box.ymax = Math.max(box.ymax, y);
    }
  }
  return box.xmin === Infinity ? null : box;
}

/** Declines invalid polygons of several rings, where JSTS may take a ring's area with the wrong sign. */
function centroid(geometry: JstsGeometry): JstsGeometry | undefined {
  const rings = partsOf(geometry).flatMap((part) => (part.getDimension() === 2 ? ringsOf(part) : []));
  if (rings.length > 1 && !isValid(geometry)) return undefined;
  return attempt(() => factory.createPoint(Centroid.getCentroid(operand(geometry))));
}

function convexHull(geometry: JstsGeometry): JstsGeometry | undefined {
  const outline = geometry.getGeometryType() === "Polygon" ? ringsOf(geometry)[0] : geometry;
  return attempt(() => new ConvexHull(withoutM(outline)).getConvexHull());
}

/** The JSTS backend. Its values are JSTS geometries, with Z and M. */
export const jsts: Backend<JstsGeometry> = defineBackend<JstsGeometry>({
  name: "jsts",
  priority: 20,
  partial: [...PREDICATES, "relate", "unionGeometry", "simplifyGeometry", "bufferGeometry", "centroid"],
  isGeometry: isJstsGeometry,
  toShape: (geometry) => toShape(geometry),
  fromShape,
  boundingBox,
  ...predicates,
  relate,
  prepare,
  unionGeometry: union,
  simplifyGeometry: simplify,
  bufferGeometry: buffer,
  centroid,
  convexHull,
  area: (geometry) => geometry.getArea(),
  length: (geometry) => geometry.getLength(),
  distance: (a, b) => attempt(() => DistanceOp.distance(operand(a), operand(b))),
});
