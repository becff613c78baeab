import type { Circle } from "../../core/backend/operation-members.js";
import { planarArea } from "../../core/geometry/measures.js";
import type { Shape } from "../../core/geometry/shape.js";
import { isClose, TOLERANCE } from "../reference/compare.js";
import { figureOf, gap, gapToEdge, holds, isEnclosed, isOn, verticesOf } from "../reference/figure.js";
import type { Vertex } from "../reference/figure.js";
import { SQUARE } from "./measures.js";
import type { MemberCheck } from "./member-check.js";
import { containsInput, isConvex } from "./shapes.js";

export const isPolygonal = ([{ type }]: readonly Shape[]): boolean =>
  type === "Polygon" || type === "MultiPolygon";

/** The least rectangle has a side along two of the vertices, so every such direction is tried. */
function leastRectangleArea(vertices: readonly Vertex[]): number {
  const spread = (dx: number, dy: number): number => {
    const reaches = vertices.map(([x, y]) => x * dx + y * dy);
    return Math.max(...reaches) - Math.min(...reaches);
  };
  const areas = vertices
    .flatMap(([x0, y0]) => vertices.map(([x1, y1]) => [x1 - x0, y1 - y0]))
    .filter(([dx, dy]) => dx !== 0 || dy !== 0)
    .map(([dx, dy]) => (spread(dx, dy) * spread(-dy, dx)) / (dx * dx + dy * dy));
  return areas.length > 0 ? Math.min(...areas) : 0;
}

/** A circle is the least when the vertices on it do not all fit in less than half of it. */
function isHeldTight({ x, y, radius }: Circle, [shape]: readonly Shape[]): boolean {
  const angles = verticesOf(shape)
    .filter((vertex) => isClose(gap(vertex, [x, y]), radius))
    .map((vertex) => Math.atan2(vertex[1] - y, vertex[0] - x))
    .sort((a, b) => a - b);
  const steps = angles.map((angle, i) => (angles[i + 1] ?? angles[0] + 2 * Math.PI) - angle);
  return radius === 0 || (angles.length > 0 && Math.max(...steps) <= Math.PI + TOLERANCE);
}

export const ENCLOSURES = {
  pointOnSurface: {
    known: [["POINT (1 2)", "POINT (1 2)"]],
    ambiguous: true,
    laws: {
      "is a point of its input, and inside its areas if it has any": (result: Shape, [shape]) => {
        const [vertex] = verticesOf(result);
        if (result.type !== "Point" || !vertex || !holds(shape, vertex)) return false;
        const { areas } = figureOf(shape);
        return (
          areas.length === 0 ||
          areas.some((area) => isEnclosed(vertex, area) && !area.some((edge) => isOn(vertex, edge)))
        );
      },
    },
    onSphere: "exact",
  },
  minimumRotatedRectangle: {
    known: [["MULTIPOINT ((0 1), (1 0), (4 3), (3 4), (2 2))", "POLYGON ((0 1, 1 0, 4 3, 3 4, 0 1))"]],
    ambiguous: true,
    laws: {
      "contains its input": containsInput,
      "is convex, with four corners at most": (result: Shape) =>
        isConvex(result) && verticesOf(result).length <= 5,
      "has the least area": (result: Shape, [shape]) =>
        isClose(planarArea(result), leastRectangleArea(verticesOf(shape))),
    },
  },
  boundingCircle: {
    known: [["MULTIPOINT ((-3 1), (5 1), (1 2))", { x: 1, y: 1, radius: 4 }]],
    laws: {
      "contains its input": ({ x, y, radius }: Circle, [shape]) =>
        verticesOf(shape).every((vertex) => gap(vertex, [x, y]) <= radius + TOLERANCE),
      "is the smallest that does": isHeldTight,
    },
  },
  inscribedCircle: {
    known: [[SQUARE, null, { x: 1, y: 1, radius: 1 }]],
    args: [[0.01]],
    takes: isPolygonal,
    // Many circles may be the largest, and each is found only to within a tolerance.
    essence: ({ radius }: Circle) => radius,
    tolerance: 0.02,
    laws: {
      "is inside its input, and touches its edge": ({ x, y, radius }: Circle, [shape]) =>
        holds(shape, [x, y]) &&
        isClose(Math.min(...figureOf(shape).edges.map((edge) => gapToEdge([x, y], edge))), radius),
    },
  },
} satisfies Record<string, MemberCheck>;
