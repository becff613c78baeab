import { ASKING } from "./asking.js";
import { EDITING } from "./editing.js";
import { LINES } from "./lines.js";
import { MEASURES } from "./measures.js";
import type { Operation } from "./operation.js";
import { OUTLINES } from "./outlines.js";
import { PAIRS } from "./pairs.js";
import { PARTS } from "./parts.js";
import { SHAPES } from "./shapes.js";
import { TRANSFORMS } from "./transforms.js";

/** Every row-by-row operation, under the name that it has in `geom()`. */
export const OPERATIONS = {
  ...ASKING,
  ...PARTS,
  ...MEASURES,
  ...PAIRS,
  ...SHAPES,
  ...OUTLINES,
  ...LINES,
  ...EDITING,
  ...TRANSFORMS,
} as const;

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
