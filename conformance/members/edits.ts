import { planarLength } from "../../core/geometry/measures.js";
import { isEmptyShape, topologicalDimension } from "../../core/geometry/shape.js";
import type { Shape } from "../../core/geometry/shape.js";
import { isValid } from "../inputs.js";
import { agree, isClose, staysNear, TOLERANCE } from "../reference/compare.js";
import { gapTo, samePlace, verticesOf } from "../reference/figure.js";
import { BOW_TIE, HOLED } from "./measures.js";
import type { MemberCheck } from "./member-check.js";
import { usesInputVertices } from "./shapes.js";

export const EDITS = {
  simplifyGeometry: {
    known: [
      ["LINESTRING (0 0, 2 0.5, 4 0)", 0.6, "LINESTRING (0 0, 4 0)"],
      ["LINESTRING (0 0, 2 0.7, 4 0)", 0.6, "LINESTRING (0 0, 2 0.7, 4 0)"],
      ["LINESTRING (0 0, 4 0.1, 2 0)", 0.6, "LINESTRING (0 0, 4 0.1, 2 0)"],
      ["POLYGON ((0 0, 2 -0.5, 4 0, 4 4, 0 4, 0 0))", 0.6, "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))"],
    ],
    args: [[0], [1.3]],
    laws: {
      "changes nothing at a tolerance of 0": (result: Shape, [shape], tolerance: number) =>
        tolerance > 0 || agree(result, shape),
      "keeps a line within the tolerance, on its own vertices": (result: Shape, [shape], tolerance: number) =>
        topologicalDimension(shape) > 1 ||
        (usesInputVertices(result, [shape]) && staysNear(shape, result, tolerance + TOLERANCE)),
    },
  },
  simplifyPreservingTopology: {
    known: [
      ["LINESTRING (0 0, 2 0.5, 4 0)", 0.6, "LINESTRING (0 0, 4 0)"],
      ["POLYGON ((0 0, 1 0, 0 1, 0 0))", 1.3, "POLYGON ((0 0, 1 0, 0 1, 0 0))"],
    ],
    laws: {
      "is valid, and does not collapse": (result: Shape) => isValid(result) && !isEmptyShape(result),
      "has only vertices of its input": usesInputVertices,
    },
  },
  makeValid: {
    known: [[BOW_TIE, "MULTIPOLYGON (((0 0, 1 1, 0 2, 0 0)), ((2 0, 2 2, 1 1, 2 0)))"]],
    takesInvalid: true,
    ambiguous: true,
    laws: {
      "is valid": isValid,
      "keeps every vertex": (result: Shape, [shape]) =>
        verticesOf(shape).every((vertex) => gapTo(vertex, result) <= TOLERANCE),
      "leaves a valid geometry as it is": (result: Shape, [shape]) =>
        !isValid(shape) || (result.type === shape.type && agree(result, shape)),
    },
    onSphere: "exact",
  },
  snap: {
    known: [
      ["LINESTRING (0 0, 2 0.25)", "POINT (2 0)", 0.6, "LINESTRING (0 0, 2 0)"],
      ["LINESTRING (0 0, 4 0)", "POINT (2 0.5)", 0.6, "LINESTRING (0 0, 2 0.5, 4 0)"],
      ["LINESTRING (0 0, 4 0)", "POINT (2 0.7)", 0.6, "LINESTRING (0 0, 4 0)"],
    ],
    laws: {
      "has only vertices of the two": (result: Shape, shapes) =>
        verticesOf(result).every((vertex) =>
          shapes.flatMap(verticesOf).some((old) => samePlace(old, vertex)),
        ),
    },
  },
  setPrecision: {
    known: [
      ["LINESTRING (0.4 -0.6, 2.6 1.2)", 1, "LINESTRING (0 -1, 3 1)"],
      ["POLYGON ((0 0, 4 0, 4 0.2, 0 0))", 1, "POLYGON EMPTY"],
    ],
    args: [[0.7], [2.3]],
    laws: {
      "is valid": isValid,
      "lies on the grid": (result: Shape, _, size: number) =>
        verticesOf(result)
          .flat()
          .every((value) => isClose(value / size, Math.round(value / size))),
    },
  },
  normalise: {
    known: [
      ["LINESTRING (2 2, 1 0, 0 0)", "LINESTRING (0 0, 1 0, 2 2)"],
      ["MULTIPOINT ((0 0), (2 1), (1 3))", "MULTIPOINT ((2 1), (1 3), (0 0))"],
      [HOLED, "POLYGON ((0 0, 0 4, 4 4, 4 0, 0 0), (1 1, 2 1, 2 2, 1 2, 1 1))"],
    ],
    ordered: true,
    laws: {
      "covers the same points": (result: Shape, [shape]) =>
        agree(result, shape) && isClose(planarLength(result), planarLength(shape)),
    },
  },
} satisfies Record<string, MemberCheck>;
