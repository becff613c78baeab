import { geodesicArea, geodesicDistance, geodesicLength } from "../../crs/geodesic/measures.js";
import { planarArea, planarLength } from "../../geometry/measures.js";
import type { Operation } from "./operation.js";
import { whenEitherEmpty, whenEmpty } from "./shortcuts.js";

/** Areas, lengths and distances. */
export const MEASURES = {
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
    shortcut: whenEitherEmpty(null),
    geodesic: geodesicDistance,
  },
} as const satisfies Record<string, Operation>;
