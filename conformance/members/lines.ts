import { planarLength } from "../../core/geometry/measures.js";
import { membersOf } from "../../core/geometry/parts.js";
import type { Shape } from "../../core/geometry/shape.js";
import { isValid } from "../inputs.js";
import { agree } from "../reference/compare.js";
import { figureOf, holds } from "../reference/figure.js";
import { relate } from "../reference/relate.js";
import { HOLED, SQUARE } from "./measures.js";
import type { MemberCheck } from "./member-check.js";

const CROSS = "MULTILINESTRING ((0 0, 2 2), (0 2, 2 0))";
const HEAD_TO_HEAD = "MULTILINESTRING ((0 0, 1 0), (3 0, 1 0))";
const RINGS = "MULTILINESTRING ((0 0, 4 0, 4 4, 0 4, 0 0), (1 1, 2 1, 2 2, 1 2, 1 1))";
const TWO_ROOMS = "MULTILINESTRING ((2 0, 0 0, 0 2, 2 2), (2 0, 2 2), (2 0, 4 0, 4 2, 2 2), (2 2, 2 3))";

const isLineal = ([{ type }]: readonly Shape[]): boolean =>
  type === "LineString" || type === "MultiLineString";

const lengthsOf = (result: Shape): number[] =>
  membersOf(result)
    .map(planarLength)
    .sort((a, b) => a - b);

const enclosing = {
  inputs: [RINGS, TWO_ROOMS],
  takes: isLineal,
  laws: {
    "is valid areas, edged by its input": (result: Shape, [shape]: readonly Shape[]) =>
      isValid(result) && figureOf(result).vertices.every((vertex) => holds(shape, vertex)),
  },
};

export const LINES = {
  lineMerge: {
    known: [
      [HEAD_TO_HEAD, false, "LINESTRING (0 0, 3 0)"],
      [HEAD_TO_HEAD, true, HEAD_TO_HEAD],
    ],
    inputs: [TWO_ROOMS],
    essence: lengthsOf,
    laws: { "covers the same points": (result: Shape, [shape]) => agree(result, shape) },
  },
  nodeLines: {
    known: [[CROSS, "MULTILINESTRING ((0 0, 1 1), (1 1, 2 2), (0 2, 1 1), (1 1, 2 0))"]],
    takes: isLineal,
    essence: lengthsOf,
    laws: {
      "covers the same points": (result: Shape, [shape]) => agree(result, shape),
      "has lines whose interiors do not meet": (result: Shape) =>
        membersOf(result).every((a, i, all) => all.slice(0, i).every((b) => relate(a, b)[0] === "F")),
    },
  },
  polygonise: {
    ...enclosing,
    known: [
      [TWO_ROOMS, `GEOMETRYCOLLECTION (${SQUARE}, POLYGON ((2 0, 4 0, 4 2, 2 2, 2 0)))`],
      [RINGS, `GEOMETRYCOLLECTION (${HOLED}, POLYGON ((1 1, 2 1, 2 2, 1 2, 1 1)))`],
    ],
    essence: lengthsOf,
  },
  buildArea: { ...enclosing, known: [[RINGS, HOLED]] },
  isSimple: {
    known: [
      [CROSS, false],
      [HEAD_TO_HEAD, true],
      ["LINESTRING (0 0, 2 0, 2 2, 0 0)", true],
      ["LINESTRING (0 0, 2 2, 2 0, 0 2)", false],
      ["MULTIPOINT ((1 1), (1 1))", false],
    ],
    onSphere: "exact",
  },
} satisfies Record<string, MemberCheck>;
