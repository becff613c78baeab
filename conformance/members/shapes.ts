import { planarLength } from "../../core/geometry/measures.js";
import type { Shape } from "../../core/geometry/shape.js";
import { isValid } from "../inputs.js";
import { isClose, staysNear, TOLERANCE } from "../reference/compare.js";
import { figureOf, gapTo, samePlace, verticesOf } from "../reference/figure.js";
import { distanceBetween, SQUARE } from "./measures.js";
import type { MemberCheck } from "./member-check.js";

export const ELL = "POLYGON ((0 0, 4 0, 4 1, 1 1, 1 4, 0 4, 0 0))";

export const containsInput = (result: Shape, [shape]: readonly Shape[]): boolean => staysNear(shape, result);

export const usesInputVertices = (result: Shape, [shape]: readonly Shape[]): boolean =>
  verticesOf(result).every((vertex) => verticesOf(shape).some((old) => samePlace(old, vertex)));

export function isConvex(shape: Shape): boolean {
  const { vertices, edges } = figureOf(shape);
  return edges.every(([[x0, y0], [x1, y1]]) => {
    const sides = vertices.map(([x, y]) => (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0));
    return Math.min(...sides) > -TOLERANCE || Math.max(...sides) < TOLERANCE;
  });
}

export const SHAPES = {
  centroid: {
    known: [
      [SQUARE, "POINT (1 1)"],
      ["POLYGON ((0 0, 1 0, 2 0, 3 0, 0 3, 0 0))", "POINT (1 1)"],
      ["POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (1 1, 3 1, 3 2, 1 2, 1 1))", `POINT (2 ${29 / 14})`],
      ["LINESTRING (0 0, 3 0, 3 1)", "POINT (1.875 0.125)"],
      [`GEOMETRYCOLLECTION (POINT (4 4), ${SQUARE})`, "POINT (1 1)"],
    ],
    laws: { "is a point": (result: Shape) => result.type === "Point" },
    onSphere: "small",
  },
  convexHull: {
    known: [
      [ELL, "POLYGON ((0 0, 4 0, 4 1, 1 4, 0 4, 0 0))"],
      ["MULTIPOINT ((0 0), (2 2), (1 1))", "LINESTRING (0 0, 2 2)"],
      ["MULTIPOINT ((1 1), (1 1))", "POINT (1 1)"],
    ],
    laws: {
      "contains its input": containsInput,
      "has only vertices of its input": usesInputVertices,
      "is convex and valid": (result: Shape) => isConvex(result) && isValid(result),
    },
    onSphere: "exact",
  },
  concaveHull: {
    known: [
      ["MULTIPOINT ((0 0), (4 0), (4 4), (0 4), (2 1))", 1, "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))"],
      ["MULTIPOINT ((0 0), (3 1), (6 0), (3 3))", 0, "POLYGON ((0 0, 3 1, 6 0, 3 3, 0 0))"],
    ],
    args: [[0.5]],
    ambiguous: true,
    laws: {
      "contains the vertices of its input": (result: Shape, [shape]) =>
        verticesOf(shape).every((vertex) => gapTo(vertex, result) <= TOLERANCE),
      "has only vertices of its input": usesInputVertices,
      "is valid, with no holes": (result: Shape) =>
        isValid(result) && !("rings" in result && result.rings[1]),
      "is convex at a ratio of 1": (result: Shape, _, ratio: number) => ratio < 1 || isConvex(result),
    },
  },
  shortestLine: {
    known: [["POINT (1 4)", SQUARE, "LINESTRING (1 4, 1 2)"]],
    ambiguous: true,
    laws: {
      "runs from the first to the second": (result: Shape, shapes) =>
        verticesOf(result).length === 2 &&
        verticesOf(result).every((end, i) => gapTo(end, shapes[i]) <= TOLERANCE),
      "is as long as their distance": (result: Shape, shapes) =>
        isClose(planarLength(result), distanceBetween(shapes)),
    },
  },
} satisfies Record<string, MemberCheck>;
