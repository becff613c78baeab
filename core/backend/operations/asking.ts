import { badInput } from "../../errors.js";
import { shapeBox } from "../../geometry/box.js";
import type { Box } from "../../geometry/box.js";
import { HILBERT_LEVELS, hilbertDistance } from "../../geometry/hilbert.js";
import { isAnticlockwise } from "../../geometry/measures.js";
import { membersOf, partsOfType, ringsOf } from "../../geometry/parts.js";
import { hasM, hasZ, isEmptyShape, topologicalDimension } from "../../geometry/shape.js";
import type { Dimensions, Shape } from "../../geometry/shape.js";
import { invalidReason } from "../../geometry/validity.js";
import { isClosedRun, vertexCount } from "../../geometry/vertices.js";
import { wholeNumber } from "../../options.js";
import { boxArgument, optionsOf } from "./arguments.js";
import type { Operation } from "./operation.js";
import { AS_STORED, whenEmpty } from "./shortcuts.js";

const validity = { member: "invalidReason", shortcut: whenEmpty(null), inCore: invalidReason } as const;

/** `offsetIn` gives the ordinate's place in a vertex, or -1 if there is none. */
function ordinate(offsetIn: (dimensions: Dimensions) => number): Operation {
  return {
    ...AS_STORED,
    gives: "number",
    shortcut: whenEmpty(null),
    inCore(shape) {
      if (shape.type === "Point") return shape.coordinates[offsetIn(shape.dimensions)] ?? null;
      throw badInput(
        `a ${shape.type} has no single position. Take its centroid() first, or use coordinates().`,
      );
    },
  };
}

function side(name: keyof Box): Operation {
  return { gives: "number", ...AS_STORED, inCore: (shape) => shapeBox(shape)?.[name] ?? null };
}

function isClosed(shape: Shape): boolean {
  if (shape.type !== "LineString" && shape.type !== "MultiLineString") return false;
  const lines = partsOfType(shape, "LineString");
  return (
    lines.length > 0 && lines.every(({ coordinates }) => isClosedRun(coordinates, shape.dimensions.length))
  );
}

function runsAnticlockwise(shape: Shape): boolean {
  const rings = isClosed(shape) ? partsOfType(shape, "LineString") : ringsOf(shape, 0, 1);
  return (
    rings.length > 0 &&
    rings.every(({ coordinates }) => isAnticlockwise(coordinates, shape.dimensions.length))
  );
}

/** Questions about one geometry. */
export const ASKING = {
  type: { ...AS_STORED, gives: "text", inCore: (shape) => shape.type },
  invalidReason: { ...validity, gives: "text" },
  isValid: { ...validity, gives: "boolean", finish: (reason) => reason === null },
  isEmpty: { ...AS_STORED, gives: "boolean", inCore: isEmptyShape },
  isSimple: { member: "isSimple", gives: "boolean", shortcut: whenEmpty(true) },
  isClosed: { gives: "boolean", anyEdges: true, inCore: isClosed },
  isRing: {
    gives: "boolean",
    composed: (planar, shape) => shape.type === "LineString" && isClosed(shape) && planar("isSimple", shape),
  },
  isAnticlockwise: { gives: "boolean", inCore: runsAnticlockwise },
  hasZ: { ...AS_STORED, gives: "boolean", inCore: (shape) => hasZ(shape.dimensions) },
  hasM: { ...AS_STORED, gives: "boolean", inCore: (shape) => hasM(shape.dimensions) },
  dimension: { ...AS_STORED, gives: "number", shortcut: whenEmpty(null), inCore: topologicalDimension },
  vertexCount: { ...AS_STORED, gives: "number", inCore: vertexCount },
  partCount: { ...AS_STORED, gives: "number", inCore: (shape) => membersOf(shape).length },
  ringCount: { gives: "number", anyEdges: true, inCore: (shape) => ringsOf(shape).length },
  holeCount: { gives: "number", anyEdges: true, inCore: (shape) => ringsOf(shape, 1).length },
  x: ordinate(() => 0),
  y: ordinate(() => 1),
  z: ordinate((dimensions) => dimensions.indexOf("Z")),
  m: ordinate((dimensions) => dimensions.indexOf("M")),
  bounds: { gives: "nested", ...AS_STORED, inCore: shapeBox },
  xmin: side("xmin"),
  ymin: side("ymin"),
  xmax: side("xmax"),
  ymax: side("ymax"),
  hilbertDistance: {
    anyEdges: true,
    gives: "number",
    check: (extent, options) => [
      boxArgument("the extent", extent),
      wholeNumber("level", optionsOf(options, ["level"]).level ?? HILBERT_LEVELS, 1, HILBERT_LEVELS),
    ],
    inCore(shape, extent: Box, level: number) {
      const box = shapeBox(shape);
      return box && hilbertDistance(box, extent, level);
    },
  },
} as const satisfies Record<string, Operation>;
