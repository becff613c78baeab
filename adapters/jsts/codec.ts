import { emptyShape, hasM, hasZ } from "geoframe/core";
import type { Dimensions, Shape } from "geoframe/core";
import Coordinate from "jsts/org/locationtech/jts/geom/Coordinate.js";
import CoordinateXYM from "jsts/org/locationtech/jts/geom/CoordinateXYM.js";
import CoordinateXYZM from "jsts/org/locationtech/jts/geom/CoordinateXYZM.js";
import GeometryFactory from "jsts/org/locationtech/jts/geom/GeometryFactory.js";
import { membersOf, ringsOf } from "./geometry.js";
import type { JstsCoordinate, JstsGeometry } from "./geometry.js";

type Maker = `create${Shape["type"] | "LinearRing"}`;

export const factory = new GeometryFactory() as unknown as Record<
  Maker,
  (...from: unknown[]) => JstsGeometry
>;

export function fromShape(shape: Shape): JstsGeometry {
  if ("parts" in shape) return factory[`create${shape.type}`](shape.parts.map(fromShape));
  if ("rings" in shape) {
    const [shell = null, ...holes] = shape.rings.map((ring) =>
      factory.createLinearRing(toCoordinates(ring, shape.dimensions)),
    );
    return factory.createPolygon(shell, holes);
  }
  const coordinates = toCoordinates(shape.coordinates, shape.dimensions);
  if (shape.type !== "Point") return factory.createLineString(coordinates);
  return coordinates.length === 0 ? factory.createPoint() : factory.createPoint(coordinates[0]);
}

function toCoordinates(flat: Float64Array, dimensions: Dimensions): unknown[] {
  const coordinates: unknown[] = [];
  for (let i = 0; i < flat.length; i += dimensions.length) {
    const x = flat[i];
    const y = flat[i + 1];
    if (dimensions === "XY") coordinates.push(new Coordinate(x, y, NaN));
    else if (dimensions === "XYZ") coordinates.push(new Coordinate(x, y, flat[i + 2]));
    else if (dimensions === "XYM") coordinates.push(new CoordinateXYM(x, y, flat[i + 2]));
    else coordinates.push(new CoordinateXYZM(x, y, flat[i + 2], flat[i + 3]));
  }
  return coordinates;
}

/** The ordinates that any vertex has. */
export function dimensionsOf(geometry: JstsGeometry): Dimensions {
  const coordinates = geometry.getCoordinates();
  const z = coordinates.some((coordinate) => Number.isFinite(coordinate.getZ()));
  const m = coordinates.some((coordinate) => Number.isFinite(coordinate.getM()));
  return `XY${z ? "Z" : ""}${m ? "M" : ""}`;
}

export function toShape(geometry: JstsGeometry, dimensions: Dimensions = dimensionsOf(geometry)): Shape {
  const name = geometry.getGeometryType();
  const type = (name === "LinearRing" ? "LineString" : name) as Shape["type"];
  const flat = (line: JstsGeometry): Float64Array => flatten(line.getCoordinates(), dimensions);
  if (type === "Point" || type === "LineString") {
    return geometry.isEmpty()
      ? emptyShape(type, dimensions)
      : { type, dimensions, coordinates: flat(geometry) };
  }
  if (type === "Polygon") return { type, dimensions, rings: ringsOf(geometry).map(flat) };
  return { type, dimensions, parts: membersOf(geometry).map((part) => toShape(part, dimensions)) } as Shape;
}

function flatten(coordinates: readonly JstsCoordinate[], dimensions: Dimensions): Float64Array {
  const flat = new Float64Array(coordinates.length * dimensions.length);
  let i = 0;
  for (const coordinate of coordinates) {
    flat[i++] = coordinate.x;
    flat[i++] = coordinate.y;
    if (hasZ(dimensions)) flat[i++] = coordinate.getZ() ?? NaN;
    if (hasM(dimensions)) flat[i++] = coordinate.getM() ?? NaN;
  }
  return flat;
}
