import { affine, rotation } from "../../geometry/affine.js";
import { shapeBox } from "../../geometry/box.js";
import type { Box } from "../../geometry/box.js";
import { linearise } from "../../geometry/linearise.js";
import { planarCentroid } from "../../geometry/measures.js";
import type { Shape } from "../../geometry/shape.js";
import { allVertices } from "../../geometry/vertices.js";
import { finiteNumber, oneOf } from "../../options.js";
import { numberList, optionsOf } from "./arguments.js";
import type { Operation } from "./operation.js";
import { emptyStays } from "./shortcuts.js";

type Origin = "centre" | "centroid" | readonly number[];

const ZERO = [0, 0];

function originOf(options: unknown): Origin {
  const { origin = "centre" } = optionsOf(options, ["origin"]);
  if (typeof origin !== "string") return numberList("origin", origin, 2);
  return oneOf("origin", origin === "center" ? "centre" : origin, ["centre", "centroid"]);
}

function placeOf(origin: Origin, shape: Shape): readonly number[] {
  if (typeof origin !== "string") return origin;
  if (origin === "centroid") return [...allVertices(planarCentroid(linearise(shape)))];
  const { xmin, ymin, xmax, ymax } = shapeBox(shape) as Box;
  return [(xmin + xmax) / 2, (ymin + ymax) / 2];
}

const tangent = (axis: string, degrees: unknown): number =>
  Math.tan((finiteNumber(`the ${axis} angle`, degrees, -89.999, 89.999) * Math.PI) / 180);

/** Each `check` gives a matrix and an origin. An arc stays an arc only if the transform keeps angles. */
const transform = {
  gives: "geometry",
  shortcut: emptyStays,
  inCore: (shape: Shape, matrix: number[], origin: Origin) => affine(shape, matrix, placeOf(origin, shape)),
} as const;

/** Affine transforms, which move vertices in the units of the coordinates. Those about an origin are planar. */
export const TRANSFORMS = {
  affine: {
    ...transform,
    anyEdges: true,
    check: (matrix) => [numberList("the matrix", matrix, 6, 12), ZERO],
  },
  translate: {
    ...transform,
    anyEdges: true,
    keepsCurves: true,
    check: (dx, dy, dz) => [
      [
        1,
        0,
        0,
        0,
        1,
        0,
        0,
        0,
        1,
        finiteNumber("dx", dx),
        finiteNumber("dy", dy),
        finiteNumber("dz", dz ?? 0),
      ],
      ZERO,
    ],
  },
  rotate: {
    ...transform,
    keepsCurves: true,
    check: (degrees, options) => [rotation(finiteNumber("the angle", degrees)), originOf(options)],
  },
  scale: {
    ...transform,
    check: (x, y, options) => [
      [finiteNumber("the x factor", x), 0, 0, finiteNumber("the y factor", y ?? x), 0, 0],
      originOf(options),
    ],
  },
  skew: {
    ...transform,
    check: (x, y, options) => [[1, tangent("x", x), tangent("y", y ?? 0), 1, 0, 0], originOf(options)],
  },
  swapXY: {
    ...transform,
    anyEdges: true,
    keepsCurves: true,
    inCore: (shape) => affine(shape, [0, 1, 1, 0, 0, 0]),
  },
} as const satisfies Record<string, Operation>;
