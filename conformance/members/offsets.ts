import { QUADRANT_SEGMENTS } from "../../core/backend/operation-members.js";
import type { Shape } from "../../core/geometry/shape.js";
import { isValid } from "../inputs.js";
import { outlineOf, staysNear, TOLERANCE } from "../reference/compare.js";
import { figureOf, gapTo, gapToEdge } from "../reference/figure.js";
import type { Vertex } from "../reference/figure.js";
import { HOLED, SQUARE } from "./measures.js";
import type { MemberCheck } from "./member-check.js";
import { containsInput } from "./shapes.js";

/** An engine may fit a corner with chords up to half as long again as those of a circle. */
const SAGITTA = 1 - Math.cos((1.5 * Math.PI) / (4 * QUADRANT_SEGMENTS));
/** GEOS and JTS smooth a line by up to a hundredth of the distance before they offset it. */
const BUFFER_SLACK = 0.01 + SAGITTA;

const UNIT_CIRCLE = Array.from({ length: 4 * QUADRANT_SEGMENTS + 1 }, (_, i) => {
  const angle = ((i % (4 * QUADRANT_SEGMENTS)) * Math.PI) / (2 * QUADRANT_SEGMENTS);
  return `${Math.cos(angle)} ${Math.sin(angle)}`;
});

const ROUND = { join: "round", mitreLimit: 5, segments: QUADRANT_SEGMENTS };
const MITRE = { ...ROUND, join: "mitre" };
const BEVEL = { ...ROUND, join: "bevel" };
const CORNER = "LINESTRING (0 0, 2 0, 2 2)";

const capped = (style: object, cap: string, singleSided = false): object => ({ ...style, cap, singleSided });

function gapToOutline(vertex: Vertex, shape: Shape): number {
  return Math.min(
    ...figureOf(shape)
      .areas.flat()
      .map((edge) => gapToEdge(vertex, edge)),
  );
}

export const OFFSETS = {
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
  styledBuffer: {
    known: [
      [SQUARE, 0.3, capped(MITRE, "flat"), "POLYGON ((-0.3 -0.3, 2.3 -0.3, 2.3 2.3, -0.3 2.3, -0.3 -0.3))"],
      [CORNER, 1, capped(BEVEL, "flat"), "POLYGON ((0 -1, 2 -1, 3 0, 3 2, 1 2, 1 1, 0 1, 0 -1))"],
      ["LINESTRING (0 0, 2 0)", 1, capped(MITRE, "square"), "POLYGON ((-1 -1, 3 -1, 3 1, -1 1, -1 -1))"],
      ["LINESTRING (0 0, 2 0)", 1, capped(MITRE, "flat", true), "POLYGON ((0 0, 2 0, 2 1, 0 1, 0 0))"],
      ["POINT (0 0)", 1, capped({ ...ROUND, segments: 1 }, "round"), "POLYGON ((1 0, 0 1, -1 0, 0 -1, 1 0))"],
    ],
    tolerance: 2 * SAGITTA,
    laws: {
      "is valid": isValid,
      "reaches no further than a mitre may": (result: Shape, [shape], distance: number) =>
        staysNear(result, shape, (ROUND.mitreLimit + 1) * distance),
    },
  },
  offsetCurve: {
    known: [
      ["LINESTRING (0 0, 2 0)", 0.3, ROUND, "LINESTRING (0 0.3, 2 0.3)"],
      [CORNER, -1, MITRE, "LINESTRING (0 -1, 3 -1, 3 2)"],
      [CORNER, -1, BEVEL, "LINESTRING (0 -1, 2 -1, 3 0, 3 2)"],
    ],
    takes: ([shape]) => shape.type === "LineString",
    tolerance: 2 * SAGITTA,
    laws: {
      "stays within the distance when its joins are round": (
        result: Shape,
        [shape],
        distance: number,
        style: typeof ROUND,
      ) => style.join !== "round" || staysNear(result, shape, Math.abs(distance) * (1 + BUFFER_SLACK)),
    },
  },
} satisfies Record<string, MemberCheck>;
