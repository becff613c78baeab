import { isEmptyShape, mapSequences } from "geoframe/core";
import type { Shape } from "geoframe/core";
import { coordinatesOf, partsOf, resultDimensions } from "./paths.js";
import type { Path } from "./paths.js";
import { angleToEdge, DEGREE } from "./sphere.js";

/** Douglas–Peucker, with the tolerance in degrees of arc from a great circle. Polygons may come out invalid. */
export function thin(shape: Shape, tolerance: number): Shape {
  const dimensions = resultDimensions(shape);
  const paths = partsOf(shape).flatMap(({ dimension, paths }) =>
    paths.map((path) => (dimension === 2 ? thinRing : thinLine)(path, tolerance * DEGREE)),
  );
  let next = 0;
  return withoutCollapsed(mapSequences(shape, () => coordinatesOf(paths[next++], dimensions), dimensions));
}

function thinLine(path: Path, tolerance: number): Path {
  const kept = new Set([0, path.length - 1]);
  const spans = [[0, path.length - 1]];
  for (let span = spans.pop(); span; span = spans.pop()) {
    const [first, last] = span;
    let [farthest, most] = [-1, tolerance];
    for (let i = first + 1; i < last; i++) {
      const angle = angleToEdge([path[first], path[last]], path[i]);
      if (angle > most) [farthest, most] = [i, angle];
    }
    // An edge must stay short of a half circle, or it would go the other way round.
    if (farthest < 0 && last - first > 1 && path[first].at.dot(path[last].at) < -0.99)
      farthest = (first + last) >> 1;
    if (farthest < 0) continue;
    kept.add(farthest);
    spans.push([first, farthest], [farthest, last]);
  }
  return path.filter((_, i) => kept.has(i));
}

/** A ring has no true ends, so its first vertex may go too. */
function thinRing(ring: Path, tolerance: number): Path {
  const line = thinLine(ring, tolerance);
  if (line.length < 4 || angleToEdge([line[line.length - 2], line[1]], line[0]) > tolerance) return line;
  return [...line.slice(1, -1), line[1]];
}

function withoutCollapsed(shape: Shape): Shape {
  if (shape.type === "Polygon") {
    const rings = shape.rings.filter((ring) => ring.length >= 4 * shape.dimensions.length);
    return { ...shape, rings: rings[0] === shape.rings[0] ? rings : [] };
  }
  if (!("parts" in shape)) return shape;
  const parts = shape.parts.map(withoutCollapsed).filter((part) => !isEmptyShape(part));
  return parts.length === 1 && shape.type !== "GeometryCollection"
    ? parts[0]
    : ({ ...shape, parts } as Shape);
}
