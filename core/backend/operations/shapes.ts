import { planarCentroid } from "../../geometry/measures.js";
import { finiteNumber } from "../../options.js";
import { toleranceArgument } from "./arguments.js";
import { ROUND_STYLE } from "./buffer-style.js";
import { geodesicBuffer } from "./geodesic-buffer/buffer.js";
import type { Operation } from "./operation.js";
import { emptyGives, emptyStays } from "./shortcuts.js";

/** New shapes made from one geometry. */
export const SHAPES = {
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
    variant: { name: "simplifyPreservingTopology", defaults: { preserveTopology: false } },
    gives: "geometry",
    check: (tolerance) => [toleranceArgument(tolerance)],
    needsValid: true,
    shortcut: emptyStays,
  },
  buffer: {
    member: "bufferGeometry",
    variant: { name: "styledBuffer", defaults: ROUND_STYLE },
    gives: "geometry",
    check: (distance) => [finiteNumber("the distance", distance)],
    needsValid: true,
    shortcut: emptyGives("Polygon"),
    geodesic: geodesicBuffer,
    cutsAtAntimeridian: true,
  },
} as const satisfies Record<string, Operation>;
