import { PART_TYPES, assemble } from "./assemble.js";
import { isEmptyShape } from "./shape.js";
import type { Shape } from "./shape.js";

/** From the narrowest, so that plain lines make a MultiLineString and not a MultiCurve. */
const MULTI_TYPES = ["MultiPoint", "MultiLineString", "MultiPolygon", "MultiCurve", "MultiSurface"] as const;

/**
 * Gathers shapes into one, dissolving nothing. Points, lines or areas alone give their Multi type; a mixture
 * gives a collection. Empty shapes are skipped. A Z or M that only some shapes have is NaN in the others.
 */
export function combineShapes(shapes: readonly Shape[]): Shape {
  const filled = shapes.filter((shape) => !isEmptyShape(shape));
  // Empty shapes decide the type only when there is nothing else.
  const types = [...new Set((filled.length > 0 ? filled : shapes).map((shape) => shape.type))];
  const multi = MULTI_TYPES.find(
    (candidate) => types.length > 0 && types.every((type) => fitsIn(candidate, type)),
  );
  const parts: Shape[] = [];
  for (const shape of filled) {
    const opened = multi === undefined ? shape.type === "GeometryCollection" : isMulti(shape.type);
    if (!opened || !("parts" in shape)) parts.push(shape);
    else for (const part of shape.parts) if (!isEmptyShape(part)) parts.push(part);
  }
  return assemble(multi ?? "GeometryCollection", parts);
}

type MultiType = (typeof MULTI_TYPES)[number];

function isMulti(type: Shape["type"]): type is MultiType {
  return (MULTI_TYPES as readonly string[]).includes(type);
}

function fitsIn(multi: MultiType, type: Shape["type"]): boolean {
  return (isMulti(type) ? PART_TYPES[type] : [type]).every((part) => PART_TYPES[multi].includes(part));
}
