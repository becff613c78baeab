import { planarArea } from "../../core/geometry/measures.js";
import { topologicalDimension } from "../../core/geometry/shape.js";
import type { Shape } from "../../core/geometry/shape.js";
import { simpleParts } from "../../core/geometry/traverse.js";
import { isValid } from "../inputs.js";
import { TOLERANCE } from "../reference/compare.js";
import { holds } from "../reference/figure.js";
import { witnesses } from "../reference/relate.js";
import { SQUARE } from "./measures.js";
import type { MemberCheck } from "./member-check.js";

const BESIDE = "POLYGON ((2 0, 4 0, 4 2, 2 2, 2 0))";
const ACROSS = "POLYGON ((1 1, 3 1, 3 3, 1 3, 1 1))";
const BOTH = "POLYGON ((0 0, 4 0, 4 2, 0 2, 0 0))";
const NOTCHED = "((0 0, 2 0, 2 1, 1 1, 1 2, 0 2, 0 0))";
const FLAG = "GEOMETRYCOLLECTION (LINESTRING (0 0, 0 1), POLYGON ((0 0, 1 0, 1 1, 0 0)))";
const MERGED = "POLYGON ((0 0, 2 0, 2 1, 3 1, 3 3, 1 3, 1 2, 0 2, 0 0))";

/** The laws of an overlay, whose result is the points for which `keeps` holds, with their edges and ends. */
function overlay(keeps: (inside: boolean[]) => boolean): Omit<MemberCheck, "known"> {
  return {
    laws: {
      "covers exactly the points that it should": (result: Shape, shapes) =>
        witnesses(shapes).every(({ at, dimension }) => {
          const wanted = keeps(shapes.map((shape) => holds(shape, at)));
          if (wanted === holds(result, at)) return true;
          // Taking a point from a line, or a line from an area, leaves no gap.
          const closesOver = (part: Shape): boolean =>
            topologicalDimension(part) > dimension && holds(part, at);
          return !wanted && simpleParts(result).some(closesOver);
        }),
      "has no more area than its inputs": (result: Shape, shapes) =>
        planarArea(result) <= shapes.reduce((total, shape) => total + planarArea(shape), TOLERANCE),
      "is valid, with shared borders dissolved": (result: Shape) => isValid(result) && isDissolved(result),
    },
    onSphere: "exact",
  };
}

/** A collection of polygons is valid even if they overlap, so they are judged as one multipolygon. */
function isDissolved(shape: Shape): boolean {
  const parts = simpleParts(shape).filter((part) => part.type === "Polygon");
  return isValid({ type: "MultiPolygon", dimensions: shape.dimensions, parts });
}

const union = overlay((inside) => inside.includes(true));

export const OVERLAYS = {
  unionGeometry: {
    ...union,
    known: [
      [SQUARE, BESIDE, BOTH],
      [SQUARE, ACROSS, SQUARE, MERGED],
      [SQUARE, SQUARE],
    ],
  },
  coverageUnion: { ...union, known: [[SQUARE, BESIDE, BOTH]] },
  union: { ...union, known: [[SQUARE, ACROSS, MERGED]] },
  intersection: {
    ...overlay(([a, b]) => a && b),
    known: [
      [SQUARE, ACROSS, "POLYGON ((1 1, 2 1, 2 2, 1 2, 1 1))"],
      [SQUARE, BESIDE, "LINESTRING (2 0, 2 2)"],
    ],
  },
  difference: {
    ...overlay(([a, b]) => a && !b),
    known: [
      [SQUARE, ACROSS, `POLYGON ${NOTCHED}`],
      [SQUARE, SQUARE, "POLYGON EMPTY"],
    ],
  },
  symmetricDifference: {
    ...overlay(([a, b]) => a !== b),
    known: [
      [SQUARE, ACROSS, `MULTIPOLYGON (${NOTCHED}, ((2 1, 3 1, 3 3, 1 3, 1 2, 2 2, 2 1)))`],
      ["POINT (0 0)", FLAG, FLAG],
    ],
  },
} satisfies Record<string, MemberCheck>;
