import { PART_TYPES } from "./assemble.js";
import type { Shape } from "./shape.js";

/** Writes ISO WKT, as `POINT Z (1 2 3)`, with the fewest digits that read back as the same numbers. */
export function writeWkt(shape: Shape): string {
  const tag = shape.dimensions === "XY" ? "" : ` ${shape.dimensions.slice(2)}`;
  return `${shape.type.toUpperCase()}${tag} ${bodyText(shape)}`;
}

function bodyText(shape: Shape): string {
  const stride = shape.dimensions.length;
  if ("coordinates" in shape) return sequenceText(shape.coordinates, stride);
  if ("rings" in shape) return listText(shape.rings.map((ring) => sequenceText(ring, stride)));
  const unnamed = shape.type === "GeometryCollection" ? null : PART_TYPES[shape.type][0];
  return listText(shape.parts.map((part) => (part.type === unnamed ? bodyText(part) : writeWkt(part))));
}

function sequenceText(coordinates: Float64Array, stride: number): string {
  const vertices: string[] = [];
  for (let i = 0; i < coordinates.length; i += stride) {
    let vertex = `${coordinates[i]} ${coordinates[i + 1]}`;
    for (let axis = 2; axis < stride; axis++) vertex += ` ${coordinates[i + axis]}`;
    vertices.push(vertex);
  }
  return listText(vertices);
}

function listText(items: readonly string[]): string {
  return items.length === 0 ? "EMPTY" : `(${items.join(", ")})`;
}
