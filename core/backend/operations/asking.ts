import { invalidReason } from "../../geometry/validity.js";
import type { Operation } from "./operation.js";
import { whenEmpty } from "./shortcuts.js";

const validity = { member: "invalidReason", shortcut: whenEmpty(null), inCore: invalidReason } as const;

/** Questions about one geometry. */
export const ASKING = {
  type: { gives: "text", anyEdges: true, keepsCurves: true, inCore: (shape) => shape.type },
  invalidReason: { ...validity, gives: "text" },
  isValid: { ...validity, gives: "boolean", finish: (reason) => reason === null },
} as const satisfies Record<string, Operation>;
