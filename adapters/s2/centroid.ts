import { emptyShape, pointShape } from "geoframe/core";
import { figureOf } from "./figure.js";
import type { Figure } from "./figure.js";
import { S2Geometry } from "./geometry.js";
import { polylineOf } from "./regions.js";
import { sum, TOLERANCE, vertexAt } from "./sphere.js";
import type { Vector } from "./sphere.js";

/** Each part's centre times its weight: by area, by length, then by count. */
const MOMENTS: readonly ((figure: Figure) => Vector[])[] = [
  ({ polygons }) =>
    polygons.flatMap((loops) => loops.map((loop, i) => loop.centroid().vector.mul(i === 0 ? 1 : -1))),
  ({ paths }) => paths.map((path) => polylineOf(path).centroid().vector),
  ({ paths }) => paths.flatMap((path) => path.slice(0, 1).map(({ at }) => at)),
];

/** The point above the centre of mass. It is empty if that is the sphere's own centre. */
export function centroid(geometry: S2Geometry): S2Geometry {
  const figure = figureOf(geometry);
  const vertices = figure.paths.flat();
  if (vertices.length === 1) return new S2Geometry(pointShape(vertices[0].x, vertices[0].y));
  for (const momentsOf of MOMENTS) {
    const moments = momentsOf(figure);
    const weight = moments.reduce((total, moment) => total + moment.norm(), 0);
    if (weight === 0) continue;
    const total = sum(moments);
    if (total.norm() <= weight * TOLERANCE) break;
    const { x, y } = vertexAt(total);
    return new S2Geometry(pointShape(x, y));
  }
  return new S2Geometry(emptyShape("Point"));
}
