import type { Shape } from "../../core/geometry/shape.js";
import { gapTo, verticesOf } from "../reference/figure.js";
import { satisfies } from "../reference/relate.js";
import type { MemberCheck } from "./member-check.js";

export const SQUARE = "POLYGON ((0 0, 2 0, 2 2, 0 2, 0 0))";
export const HOLED = "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (1 1, 2 1, 2 2, 1 2, 1 1))";
export const BOW_TIE = "POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))";

/** Shapes that do not meet are nearest at a vertex of one of them. */
export function distanceBetween([a, b]: readonly Shape[]): number {
  if (satisfies("intersects", a, b)) return 0;
  const from = (one: Shape, other: Shape): number[] => verticesOf(one).map((vertex) => gapTo(vertex, other));
  return Math.min(...from(a, b), ...from(b, a));
}

export const MEASURES = {
  area: {
    known: [
      [SQUARE, 4],
      [HOLED, 15],
      ["POLYGON ((0 0, 0 3, 4 0, 0 0))", 6],
      ["LINESTRING (0 0, 2 0, 2 2, 0 0)", 0],
    ],
    onSphere: "small",
  },
  length: {
    known: [
      ["LINESTRING (0 0, 3 4)", 5],
      [HOLED, 20],
      ["LINESTRING Z (0 0 0, 3 4 12)", 5],
      ["POINT (1 2)", 0],
    ],
    onSphere: "small",
  },
  distance: {
    known: [
      ["POINT (0 0)", "POINT (3 4)", 5],
      ["POINT (1 3)", SQUARE, 1],
      ["POINT (1 1)", SQUARE, 0],
      ["POINT (1.5 1.25)", HOLED, 0.25],
    ],
    reference: distanceBetween,
    onSphere: "small",
  },
  invalidReason: {
    known: [
      [SQUARE, null],
      [BOW_TIE, "Self-intersection"],
    ],
    takesInvalid: true,
    // Engines word their reasons as they like.
    essence: (reason: string | null) => (reason === null ? "valid" : "invalid"),
    onSphere: "exact",
  },
} satisfies Record<string, MemberCheck>;
