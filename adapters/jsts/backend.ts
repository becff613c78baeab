import { defineBackend } from "geoframe/core";
import type { Backend, Box } from "geoframe/core";
import Centroid from "jsts/org/locationtech/jts/algorithm/Centroid.js";
import ConvexHull from "jsts/org/locationtech/jts/algorithm/ConvexHull.js";
import DistanceOp from "jsts/org/locationtech/jts/operation/distance/DistanceOp.js";
import { buffer } from "./buffer.js";
import { factory, fromShape, toShape } from "./codec.js";
import { isJstsGeometry } from "./geometry.js";
import type { JstsGeometry } from "./geometry.js";
import { attempt, operand, withoutM } from "./operand.js";
import { predicates, prepare } from "./predicates.js";
import { relate } from "./relate.js";
import { simplify } from "./simplify.js";
import { union } from "./union.js";

function boundingBox(geometries: readonly JstsGeometry[]): Box | null {
  const box = { xmin: Infinity, ymin: Infinity, xmax: -Infinity, ymax: -Infinity };
  for (const geometry of geometries) {
    if (geometry.isEmpty()) continue;
    const envelope = geometry.getEnvelopeInternal();
    box.xmin = Math.min(box.xmin, envelope.getMinX());
    box.ymin = Math.min(box.ymin, envelope.getMinY());
    box.xmax = Math.max(box.xmax, envelope.getMaxX());
    box.ymax = Math.max(box.ymax, envelope.getMaxY());
  }
  return box.xmin === Infinity ? null : box;
}

/** The JSTS backend. Its values are JSTS geometries, with Z and M. */
export const jsts: Backend<JstsGeometry, readonly (JstsGeometry | null)[]> = defineBackend<JstsGeometry>({
  name: "jsts",
  priority: 20,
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
  centroid: (geometry) => attempt(() => factory.createPoint(Centroid.getCentroid(operand(geometry)))),
  convexHull: (geometry) => attempt(() => new ConvexHull(withoutM(geometry)).getConvexHull()),
  area: (geometry) => geometry.getArea(),
  length: (geometry) => geometry.getLength(),
  distance: (a, b) => attempt(() => DistanceOp.distance(operand(a), operand(b))),
});
