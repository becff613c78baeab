import { badInput } from "../../errors.js";
import { affine } from "../../geometry/affine.js";
import { orient, reverse } from "../../geometry/direction.js";
import { linearise } from "../../geometry/linearise.js";
import { removeRepeatedPoints } from "../../geometry/repeated-points.js";
import { dimensionsWith, hasM, hasZ } from "../../geometry/shape.js";
import type { Shape } from "../../geometry/shape.js";
import { withDimensions } from "../../geometry/traverse.js";
import { invalidReason } from "../../geometry/validity.js";
import { cutAtAntimeridian } from "./antimeridian.js";
import { finiteNumber, positiveNumber } from "../../options.js";
import { onlyFlag, toleranceArgument } from "./arguments.js";
import type { Operation } from "./operation.js";
import { AS_STORED, emptyStays } from "./shortcuts.js";

const edit = { ...AS_STORED, gives: "geometry" } as const;

/** Adds or drops Z and M. One that is `undefined` stays as it is. */
function withOrdinates(z: boolean | undefined, m: boolean | undefined) {
  return (shape: Shape, fill?: number): Shape =>
    withDimensions(shape, dimensionsWith(z ?? hasZ(shape.dimensions), m ?? hasM(shape.dimensions)), fill);
}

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
  setPrecision: {
    member: "setPrecision",
    gives: "geometry",
    check: (gridSize) => [positiveNumber("the grid size", gridSize)],
    needsValid: true,
    shortcut: emptyStays,
  },
  normalise: { member: "normalise", alias: "normalize", gives: "geometry", shortcut: emptyStays },
  orient: { gives: "geometry", check: (options) => [onlyFlag(options, "clockwise")], inCore: orient },
  reverse: { ...edit, inCore: reverse },
  removeRepeatedPoints: {
    gives: "geometry",
    anyEdges: true,
    check: (tolerance) => [toleranceArgument(tolerance ?? 0)],
    inCore: removeRepeatedPoints,
  },
  linearise: {
    ...edit,
    alias: "linearize",
    check: (tolerance) => (tolerance == null ? [] : [positiveNumber("the tolerance", tolerance)]),
    inCore: linearise,
  },
  addZ: { ...edit, check: (z) => [finiteNumber("z", z ?? 0)], inCore: withOrdinates(true, undefined) },
  addM: { ...edit, check: (m) => [finiteNumber("m", m ?? 0)], inCore: withOrdinates(undefined, true) },
  dropZ: { ...edit, inCore: withOrdinates(false, undefined) },
  dropM: { ...edit, inCore: withOrdinates(undefined, false) },
  force2D: { ...edit, inCore: withOrdinates(false, false) },
  cutAtAntimeridian: {
    gives: "geometry",
    straightEdges: true,
    shortcut: emptyStays,
    geodesic({ crs, planar }, shape) {
      const unit = crs.degreesPerUnit ?? 1;
      const scaled = (each: Shape, by: number): Shape =>
        by === 1 ? each : affine(each, [by, 0, 0, by, 0, 0]);
      return scaled(cutAtAntimeridian(planar, scaled(shape, unit)), 1 / unit);
    },
    inCore() {
      throw badInput(
        "only longitude/latitude has an antimeridian. Give the frame such a CRS, with setCrs or transform.",
      );
    },
  },
} as const satisfies Record<string, Operation>;
