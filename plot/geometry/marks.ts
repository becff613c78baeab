import type { GeometryVector } from "../../core/backend/vector.js";
import { GeoframeError } from "../../core/errors.js";
import type { Box } from "../../core/geometry/box.js";
import { isEmptyShape } from "../../core/geometry/shape.js";
import { simpleParts, withDimensions } from "../../core/geometry/traverse.js";

/** Interleaved x and y. */
export type Path = ArrayLike<number>;

/** One element of the picture: a point, or all the lines or all the rings of a row. */
export interface Mark {
  readonly row: number;
  readonly kind: "area" | "line" | "point";
  readonly paths: readonly Path[];
}

/** A browser stalls on more elements than this, and the PNG renderer refuses twice as many. */
const MOST_MARKS = 500_000;

export function requireDrawable(count: number): void {
  if (count <= MOST_MARKS) return;
  throw new GeoframeError(
    "limit",
    `a map holds at most ${MOST_MARKS.toLocaleString("en")} rows or points. Filter, sample or summarise them first.`,
  );
}

export function marksOf(vector: GeometryVector): Mark[] {
  const marks: Mark[] = [];
  for (let row = 0; row < vector.length; row++) {
    const shape = vector.straightShapeAt(row);
    if (shape === null) continue;
    const rings: Path[] = [];
    const lines: Path[] = [];
    const points: Path[] = [];
    let polygons = 0;
    for (const part of simpleParts(withDimensions(shape, "XY"))) {
      if (isEmptyShape(part)) continue;
      if (part.type !== "Polygon") (part.type === "Point" ? points : lines).push(part.coordinates);
      // The polygons of a collection may overlap, and in one even-odd path their overlap would be a hole.
      else if (shape.type === "GeometryCollection" && polygons++ > 0)
        marks.push({ row, kind: "area", paths: part.rings });
      else for (const ring of part.rings) rings.push(ring);
    }
    if (rings.length > 0) marks.push({ row, kind: "area", paths: rings });
    if (lines.length > 0) marks.push({ row, kind: "line", paths: lines });
    for (const point of points) marks.push({ row, kind: "point", paths: [point] });
    requireDrawable(marks.length);
  }
  return marks;
}

/** The same marks with each path replaced by any number of others. A mark left with none is dropped. */
export function mapPaths(marks: readonly Mark[], change: (path: Path, kind: Mark["kind"]) => Path[]): Mark[] {
  return marks
    .map(({ row, kind, paths }) => ({ row, kind, paths: paths.flatMap((path) => change(path, kind)) }))
    .filter(({ paths }) => paths.length > 0);
}

/** The box of the finite vertices. With none, its minima are above its maxima. */
export function boxOf(paths: readonly Path[]): Box {
  const box = { xmin: Infinity, ymin: Infinity, xmax: -Infinity, ymax: -Infinity };
  for (const path of paths) {
    for (let i = 0; i < path.length; i += 2) {
      if (!Number.isFinite(path[i] + path[i + 1])) continue;
      box.xmin = Math.min(box.xmin, path[i]);
      box.xmax = Math.max(box.xmax, path[i]);
      box.ymin = Math.min(box.ymin, path[i + 1]);
      box.ymax = Math.max(box.ymax, path[i + 1]);
    }
  }
  return box;
}
