import { geodesicArea, geodesicLength } from "../../crs/geodesic/measures.js";
import { unsupported } from "../../errors.js";
import { planarArea, planarCentroid, planarLength } from "../../geometry/measures.js";
import { emptyShape, isEmptyShape } from "../../geometry/shape.js";
import type { Shape, ShapeType } from "../../geometry/shape.js";
import { invalidReason } from "../../geometry/validity.js";
import { finiteNumber } from "../../options.js";
import { relateEmpty } from "./relate-empty.js";
import type { Answer, Operation } from "./operation.js";

const whenEmpty =
  (answer: Answer) =>
  (shape: Shape): Answer | undefined =>
    isEmptyShape(shape) ? answer : undefined;

const emptyGives = (type: ShapeType): Operation["shortcut"] => whenEmpty(emptyShape(type));

function onlyInThePlane(): never {
  throw unsupported("this is not yet measured on longitude/latitude. Use a projected CRS.");
}

const validity = { member: "invalidReason", shortcut: whenEmpty(null), inCore: invalidReason } as const;

/** Every row-by-row operation, under the name that it has in `geom()`. */
export const OPERATIONS = {
  type: { gives: "text", anyEdges: true, keepsCurves: true, inCore: (shape) => shape.type },
  invalidReason: { ...validity, gives: "text" },
  isValid: { ...validity, gives: "boolean", finish: (reason) => reason === null },
  area: {
    member: "area",
    gives: "number",
    shortcut: whenEmpty(0),
    inCore: planarArea,
    geodesic: ({ crs }, shape) => geodesicArea(crs, shape),
  },
  length: {
    member: "length",
    gives: "number",
    shortcut: whenEmpty(0),
    inCore: planarLength,
    geodesic: ({ crs }, shape) => geodesicLength(crs, shape),
  },
  distance: {
    member: "distance",
    pair: true,
    gives: "number",
    shortcut: (a, b: Shape) => (isEmptyShape(a) || isEmptyShape(b) ? null : undefined),
    geodesic: onlyInThePlane,
  },
  relate: { member: "relate", pair: true, gives: "text", shortcut: relateEmpty },
  centroid: { member: "centroid", gives: "geometry", shortcut: emptyGives("Point"), inCore: planarCentroid },
  convexHull: { member: "convexHull", gives: "geometry", shortcut: emptyGives("GeometryCollection") },
  concaveHull: {
    member: "concaveHull",
    gives: "geometry",
    check: (ratio) => [finiteNumber("the ratio", ratio, 0, 1)],
    shortcut: emptyGives("Polygon"),
  },
  simplify: {
    member: "simplifyGeometry",
    gives: "geometry",
    check: (tolerance) => [finiteNumber("the tolerance", tolerance, 0)],
    needsValid: true,
    shortcut: (shape) => (isEmptyShape(shape) ? shape : undefined),
  },
  buffer: {
    member: "bufferGeometry",
    gives: "geometry",
    check: (distance) => [finiteNumber("the distance", distance)],
    needsValid: true,
    shortcut: emptyGives("Polygon"),
    geodesic: onlyInThePlane,
  },
  makeValid: {
    member: "makeValid",
    gives: "geometry",
    givesValid: true,
    shortcut: (shape) => (isEmptyShape(shape) ? shape : undefined),
    inCore: (shape) => (invalidReason(shape) === null ? shape : undefined),
    inCoreDeclines: true,
  },
} as const satisfies Record<string, Operation>;

export type OperationKey = keyof typeof OPERATIONS;

/** The members that reduce many geometries to one. They are not row-by-row, so the table lacks them. */
const DISSOLVING_MEMBERS = ["unionGeometry", "coverageUnion"] as const;

/** Every operation member that a backend may supply. */
export const OPERATION_MEMBERS = [
  ...new Set([
    ...DISSOLVING_MEMBERS,
    ...Object.values<Operation>(OPERATIONS).flatMap(({ member }) =>
      member && member !== "relate" ? [member] : [],
    ),
  ]),
];
