import { QUADRANT_SEGMENTS } from "../../core/backend/operation-members.js";
import { planarLength } from "../../core/geometry/measures.js";
import { topologicalDimension } from "../../core/geometry/shape.js";
import type { Shape } from "../../core/geometry/shape.js";
import { isValid } from "../inputs.js";
import { agree, isClose, outlineOf, staysNear, TOLERANCE } from "../reference/compare.js";
import { figureOf, gapTo, gapToEdge, samePlace, verticesOf } from "../reference/figure.js";
import type { Vertex } from "../reference/figure.js";
import { BOW_TIE, distanceBetween, HOLED, SQUARE } from "./measures.js";
import type { MemberCheck } from "./member-check.js";

const ELL = "POLYGON ((0 0, 4 0, 4 1, 1 1, 1 4, 0 4, 0 0))";

/** An engine may fit a corner with chords up to half as long again as those of a circle. */
const SAGITTA = 1 - Math.cos((1.5 * Math.PI) / (4 * QUADRANT_SEGMENTS));
/** GEOS and JTS smooth a line by up to a hundredth of the distance before they offset it. */
const BUFFER_SLACK = 0.01 + SAGITTA;

const UNIT_CIRCLE = Array.from({ length: 4 * QUADRANT_SEGMENTS + 1 }, (_, i) => {
  const angle = ((i % (4 * QUADRANT_SEGMENTS)) * Math.PI) / (2 * QUADRANT_SEGMENTS);
  return `${Math.cos(angle)} ${Math.sin(angle)}`;
});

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

function gapToOutline(vertex: Vertex, shape: Shape): number {
  return Math.min(...figureOf(shape).areas.flat().map((edge) => gapToEdge(vertex, edge)));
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
      "is valid, with no holes": (result: Shape) => isValid(result) && !("rings" in result && result.rings[1]),
      "is convex at a ratio of 1": (result: Shape, _, ratio: number) => ratio < 1 || isConvex(result),
    },
  },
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
  bufferGeometry: {
    known: [
      ["POINT (0 0)", 1, `POLYGON ((${UNIT_CIRCLE.join(", ")}))`],
      [SQUARE, -0.3, "POLYGON ((0.3 0.3, 1.7 0.3, 1.7 1.7, 0.3 1.7, 0.3 0.3))"],
      [HOLED, 0, HOLED],
      ["LINESTRING (0 0, 1 1)", -0.3, "POLYGON EMPTY"],
    ],
    tolerance: 2 * SAGITTA,
    laws: {
      "is an area": (result: Shape) => result.type === "Polygon" || result.type === "MultiPolygon",
      "contains its input when the distance is positive": (result: Shape, shapes, distance: number) =>
        distance <= 0 || containsInput(result, shapes),
      "has its edge at the distance from its input": (result: Shape, [shape], distance: number) =>
        outlineOf(result).every((vertex) => {
          const found = distance > 0 ? gapTo(vertex, shape) : gapToOutline(vertex, shape);
          return Math.abs(found - Math.abs(distance)) <= BUFFER_SLACK * Math.abs(distance) + TOLERANCE;
        }),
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
