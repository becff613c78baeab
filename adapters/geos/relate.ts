import { pointShape, predicateFromMatrix, simpleParts } from "geoframe/core";
import type { Shape } from "geoframe/core";
import { asText, relation } from "./calls.js";
import { GeosGeometry } from "./geometry.js";
import { prepare } from "./prepared.js";

const INTERIOR_EXTERIOR = 2;
const BOUNDARY_EXTERIOR = 5;
const EXTERIOR_INTERIOR = 6;
const EXTERIOR_BOUNDARY = 7;

const matrixOf = relation("_GEOSRelate_r", asText, (matrix) => matrix);

/**
 * The DE-9IM matrix. GEOS 3.13.0 stops looking at a geometry's far-off lines once it has seen one end
 * outside the other geometry, even an end that joins two lines and so is no boundary. The two cells
 * that this can leave empty are checked again. No named predicate depends on them alone.
 */
export function relate(a: GeosGeometry, b: GeosGeometry): string {
  const matrix = matrixOf(a, b);
  const cells = [...matrix];
  // GEOS can miss the boundary of a collection whose polygons overlap, if the other geometry is far off.
  if (predicateFromMatrix("disjoint", matrix)) {
    if (cells[INTERIOR_EXTERIOR] === "2") cells[BOUNDARY_EXTERIOR] = "1";
    if (cells[EXTERIOR_INTERIOR] === "2") cells[EXTERIOR_BOUNDARY] = "1";
  }
  if (cells[BOUNDARY_EXTERIOR] === "F" && endsOutside(a.shape, b.shape)) cells[BOUNDARY_EXTERIOR] = "0";
  if (cells[EXTERIOR_BOUNDARY] === "F" && endsOutside(b.shape, a.shape)) cells[EXTERIOR_BOUNDARY] = "0";
  return cells.join("");
}

/** Whether a boundary point of a shape's lines is outside both `other` and the shape's own polygons. */
function endsOutside(shape: Shape, other: Shape): boolean {
  if (shape.type !== "MultiLineString" && shape.type !== "GeometryCollection") return false;
  const parts = simpleParts(shape);
  const ends = boundaryPoints(parts);
  for (const cover of [other, ...parts.filter((part) => part.type === "Polygon")]) {
    const prepared = prepare(new GeosGeometry(cover));
    try {
      for (const [key, end] of ends) if (prepared.intersects(end)) ends.delete(key);
    } finally {
      prepared.dispose();
    }
  }
  return ends.size > 0;
}

/** The points at which an odd number of lines end. */
function boundaryPoints(parts: readonly Shape[]): Map<string, GeosGeometry> {
  const ends = new Map<string, GeosGeometry>();
  for (const part of parts) {
    if (part.type !== "LineString" || part.coordinates.length === 0) continue;
    for (const i of [0, part.coordinates.length - part.dimensions.length]) {
      const [x, y] = part.coordinates.subarray(i);
      if (!ends.delete(`${x} ${y}`)) ends.set(`${x} ${y}`, new GeosGeometry(pointShape(x, y)));
    }
  }
  return ends;
}
