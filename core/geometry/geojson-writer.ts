import type { Geometry, Position } from "geojson";
import { linearise } from "./linearise.js";
import { hasZ } from "./shape.js";
import type { Dimensions, PointShape, PolygonShape, Shape } from "./shape.js";

/**
 * Writes a GeoJSON geometry, with coordinates and ring directions as they are. GeoJSON has no curves and
 * no M, so curves are linearised and M is left out. A vertex whose Z is missing has two numbers.
 */
export function writeGeoJSON(shape: Shape): Geometry {
  const { type, dimensions } = shape;
  switch (type) {
    case "Point":
      return { type, coordinates: pointPosition(shape) };
    case "LineString":
      return { type, coordinates: positions(shape.coordinates, dimensions) };
    case "Polygon":
      return { type, coordinates: ringPositions(shape) };
    case "MultiPoint":
      return { type, coordinates: shape.parts.map(pointPosition) };
    case "MultiLineString":
      return { type, coordinates: shape.parts.map((line) => positions(line.coordinates, dimensions)) };
    case "MultiPolygon":
      return { type, coordinates: shape.parts.map(ringPositions) };
    case "GeometryCollection":
      return { type, geometries: shape.parts.map(writeGeoJSON) };
    default:
      return writeGeoJSON(linearise(shape));
  }
}

function pointPosition({ coordinates, dimensions }: PointShape): Position {
  return coordinates.length === 0 ? [] : position(coordinates, 0, hasZ(dimensions));
}

function ringPositions({ rings, dimensions }: PolygonShape): Position[][] {
  return rings.map((ring) => positions(ring, dimensions));
}

function positions(coordinates: Float64Array, dimensions: Dimensions): Position[] {
  const z = hasZ(dimensions);
  const result: Position[] = [];
  for (let i = 0; i < coordinates.length; i += dimensions.length) result.push(position(coordinates, i, z));
  return result;
}

function position(coordinates: Float64Array, i: number, z: boolean): Position {
  return z && !Number.isNaN(coordinates[i + 2])
    ? [coordinates[i], coordinates[i + 1], coordinates[i + 2]]
    : [coordinates[i], coordinates[i + 1]];
}
