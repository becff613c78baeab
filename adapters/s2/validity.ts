import { invalidReason as planarReason, simpleParts } from "geoframe/core";
import { figureOf } from "./figure.js";
import { S2Geometry } from "./geometry.js";
import { AntipodalEdge, reachesBothSides } from "./paths.js";
import { Flattened } from "./plane/flatten.js";

/** Whether a multipolygon has parts that end on each side of the antimeridian, as GeoJSON asks. */
export function isCutAtAntimeridian(geometry: S2Geometry): boolean {
  return geometry.shape.type === "MultiPolygon" && reachesBothSides(figureOf(geometry).paths);
}

/** The OGC's rules, with great-circle edges. The parts of a multipolygon may meet along the antimeridian. */
export function invalidReason(geometry: S2Geometry): string | null {
  try {
    return reasonOf(geometry);
  } catch (error) {
    if (error instanceof AntipodalEdge)
      return `Edge between antipodes at (${error.start.x} ${error.start.y})`;
    throw error;
  }
}

function reasonOf(geometry: S2Geometry): string | null {
  const { shape } = geometry;
  if (shape.type === "GeometryCollection")
    return firstReason(shape.parts.map((part) => new S2Geometry(part)));
  if (figureOf(geometry).paths.every((path) => path.length === 0)) return null;
  const flat = new Flattened([geometry]);
  const reason = planarReason(flat.shapes[0]);
  if (reason === null) return null;
  if (isCutAtAntimeridian(geometry) && planarReason(shape) === null)
    return firstReason(simpleParts(shape).map((part) => new S2Geometry(part)));
  return reason.replace(/\((\S+) (\S+)\)$/, (_, u: string, v: string) => {
    const { x, y } = flat.vertexAt(Number(u), Number(v));
    return `(${x} ${y})`;
  });
}

function firstReason(parts: readonly S2Geometry[]): string | null {
  return parts.map(invalidReason).find((reason) => reason !== null) ?? null;
}
