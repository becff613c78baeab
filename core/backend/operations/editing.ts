import { invalidReason } from "../../geometry/validity.js";
import type { Operation } from "./operation.js";
import { emptyStays } from "./shortcuts.js";

/** Changes to the vertices of one geometry. */
export const EDITING = {
  makeValid: {
    member: "makeValid",
    gives: "geometry",
    givesValid: true,
    shortcut: emptyStays,
    inCore: (shape) => (invalidReason(shape) === null ? shape : undefined),
    inCoreDeclines: true,
  },
} as const satisfies Record<string, Operation>;
