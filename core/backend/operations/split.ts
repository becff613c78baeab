import { badInput } from "../../errors.js";
import { assemble } from "../../geometry/assemble.js";
import { cutLines } from "../../geometry/cut-lines.js";
import { boundary, partsOfType, ringsOf } from "../../geometry/parts.js";
import { isEmptyShape } from "../../geometry/shape.js";
import type { LineStringShape, PointShape, PolygonShape, Shape } from "../../geometry/shape.js";
import { withDimensions } from "../../geometry/traverse.js";
import type { Planar } from "./operation.js";

/** The pieces that a blade cuts a shape into, as a collection. A polygon cuts with its rings. */
export function split(planar: Planar, shape: Shape, blade: Shape): Shape {
  const edges = assemble("MultiLineString", [...partsOfType(blade, "LineString"), ...ringsOf(blade)]);
  const points = partsOfType(blade, "Point");
  const polygons = partsOfType(shape, "Polygon");
  if (polygons.length > 0 && points.length > 0 && isEmptyShape(edges)) {
    throw badInput("points cannot split a polygon. Use a line, or split its boundary().");
  }
  return assemble("GeometryCollection", [
    ...partsOfType(shape, "Point"),
    ...partsOfType(shape, "LineString").flatMap((line) =>
      cutLines([line], [...points, ...crossings(planar, line, edges)]),
    ),
    ...polygons.flatMap((polygon) => splitPolygon(planar, polygon, edges)),
  ]);
}

/** Where edges meet a line. A stretch that they share counts at its two ends. */
function crossings(planar: Planar, line: LineStringShape, edges: Shape): PointShape[] {
  const met = planar("intersection", line, edges) as Shape;
  const shared = assemble("MultiLineString", partsOfType(met, "LineString"));
  return [...partsOfType(met, "Point"), ...partsOfType(boundary(shared), "Point")];
}

function splitPolygon(planar: Planar, polygon: PolygonShape, edges: Shape): Shape[] {
  if (isEmptyShape(edges)) return [polygon];
  // A union with something flat is flat. Heights that are only unknown are taken from the polygon.
  const blade = withDimensions(withDimensions(edges, "XY"), polygon.dimensions, NaN);
  const faces = planar("polygonise", planar("union", boundary(polygon), blade) as Shape) as Shape;
  const inside = partsOfType(faces, "Polygon").filter(
    (face) => planar("distance", polygon, planar("pointOnSurface", face)) === 0,
  );
  return inside.length > 1 ? inside : [polygon];
}
