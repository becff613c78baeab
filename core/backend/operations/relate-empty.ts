import { isEmptyShape } from "../../geometry/shape.js";
import type { Shape } from "../../geometry/shape.js";
import { simpleParts } from "../../geometry/traverse.js";

/** The DE-9IM matrix of two shapes when either is empty, which engines disagree on. Otherwise `undefined`. */
export function relateEmpty(a: Shape, b: Shape): string | undefined {
  if (!isEmptyShape(a) && !isEmptyShape(b)) return undefined;
  const [[aInterior, aBoundary], [bInterior, bBoundary]] = [dimensionsOf(a), dimensionsOf(b)];
  return `FF${aInterior}FF${aBoundary}${bInterior}${bBoundary}2`;
}

/** The dimensions of a shape's interior and boundary, as two cells of a matrix. */
function dimensionsOf(shape: Shape): string {
  const parts = simpleParts(shape).filter((part) => !isEmptyShape(part));
  if (parts.length === 0) return "FF";
  if (parts.some(({ type }) => type === "Polygon")) return "21";
  // The boundary of lines is the ends that occur an odd number of times.
  const ends = new Set<string>();
  let lines = 0;
  for (const part of parts) {
    if (part.type !== "LineString") continue;
    lines++;
    for (const i of [0, part.coordinates.length - shape.dimensions.length]) {
      const end = `${part.coordinates[i]} ${part.coordinates[i + 1]}`;
      if (!ends.delete(end)) ends.add(end);
    }
  }
  return lines === 0 ? "0F" : ends.size > 0 ? "10" : "1F";
}
