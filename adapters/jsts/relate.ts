import RayCrossingCounter from "jsts/org/locationtech/jts/algorithm/RayCrossingCounter.js";
import Location from "jsts/org/locationtech/jts/geom/Location.js";
import RelateOp from "jsts/org/locationtech/jts/operation/relate/RelateOp.js";
import { crossesItself, crossNearVertex } from "./crossings.js";
import { isCollection, partsOf, ringsOf } from "./geometry.js";
import type { JstsCoordinate, JstsGeometry } from "./geometry.js";
import { attempt, isValid, operand, remembered } from "./operand.js";

export function isPuntal(geometry: JstsGeometry): boolean {
  return geometry.getDimension() === 0;
}

export function isPolygonal(geometry: JstsGeometry): boolean {
  return geometry.getDimension() === 2 && !isCollection(geometry);
}

/** The DE-9IM matrix. Declines collections, invalid input, and answers that would hang on rounding. */
export function relate(a: JstsGeometry, b: JstsGeometry): string | undefined {
  if (isPuntal(a) && isPolygonal(b)) return transposed(areaPointsMatrix(locations(a, b)));
  if (isPolygonal(a) && isPuntal(b)) return areaPointsMatrix(locations(b, a));
  if (isCollection(a) || isCollection(b) || !isValid(a) || !isValid(b)) return undefined;
  return attempt(() => {
    const [first, second] = [operand(a), operand(b)];
    const doubtful =
      isTangled(a) || isTangled(b) || (!isPuntal(a) && !isPuntal(b) && crossNearVertex(first, second));
    return doubtful ? undefined : String(RelateOp.relate(first, second));
  });
}

// JSTS splits a line where it crosses itself, at a rounded point that then lies off the line.
const isTangled = remembered((geometry) => geometry.getDimension() === 1 && crossesItself(operand(geometry)));

/** The matrix of an area with points, from where they lie in it: 0 inside, 1 on the boundary, 2 outside. */
export function areaPointsMatrix(found: readonly number[]): string {
  const cell = (location: number): string => (found.includes(location) ? "0" : "F");
  return `${cell(0)}F2${cell(1)}F1${cell(2)}F2`;
}

function transposed(matrix: string): string {
  return [0, 3, 6, 1, 4, 7, 2, 5, 8].map((cell) => matrix[cell]).join("");
}

function locations(points: JstsGeometry, area: JstsGeometry): number[] {
  return points.getCoordinates().map((point) => locateInArea(point, area));
}

/** As in GEOS, nothing is beyond the box of the shells, even in a hole that has left them. */
export function isInShellBox({ x, y }: JstsCoordinate, area: JstsGeometry): boolean {
  const box = area.getEnvelopeInternal();
  return x >= box.getMinX() && x <= box.getMaxX() && y >= box.getMinY() && y <= box.getMaxY();
}

/** Counts crossings over all the rings at once, which is the even-odd rule and needs no valid polygon. */
export function locateInArea(point: JstsCoordinate, area: JstsGeometry): number {
  if (!isInShellBox(point, area)) return Location.EXTERIOR;
  const counter = new RayCrossingCounter(point);
  for (const ring of partsOf(area).flatMap(ringsOf)) {
    const vertices = ring.getCoordinates();
    for (let i = 1; i < vertices.length; i++) counter.countSegment(vertices[i - 1], vertices[i]);
  }
  return counter.getLocation();
}
