import { GeoframeError } from "../errors.js";
import { MAX_NESTING, SHAPE_TYPES, dimensionsWith, hasM, hasZ, isEmptyShape } from "./shape.js";
import type { CurveShape, Dimensions, Shape, ShapeType } from "./shape.js";
import { forEachSequence, withDimensions } from "./traverse.js";

export type CompositeType = Extract<Shape, { parts: unknown }>["type"];

const CURVE_TYPES = ["LineString", "CircularString", "CompoundCurve"] as const;

/** The types that each composite may hold. The first is the one that WKT leaves unnamed. */
export const PART_TYPES: Readonly<Record<CompositeType, readonly ShapeType[]>> = {
  MultiPoint: ["Point"],
  MultiLineString: ["LineString"],
  MultiPolygon: ["Polygon"],
  GeometryCollection: SHAPE_TYPES,
  CompoundCurve: ["LineString", "CircularString"],
  CurvePolygon: CURVE_TYPES,
  MultiCurve: CURVE_TYPES,
  MultiSurface: ["Polygon", "CurvePolygon"],
};

/** Makes a composite with every ordinate that any part has. Where a part lacks one, it is NaN: missing. */
export function assemble(type: CompositeType, parts: readonly Shape[], least: Dimensions = "XY"): Shape {
  let dimensions = least;
  for (const { dimensions: other } of parts) {
    if (other === dimensions) continue;
    dimensions = dimensionsWith(hasZ(dimensions) || hasZ(other), hasM(dimensions) || hasM(other));
  }
  const kept = type === "CompoundCurve" || type === "CurvePolygon" ? parts.filter(hasVertices) : parts;
  return { type, dimensions, parts: kept.map((part) => withDimensions(part, dimensions, NaN)) } as Shape;
}

/** Makes a polygon. An empty ring bounds nothing, and engines disagree about one, so it is left out. */
export function assemblePolygon(rings: readonly Float64Array[], dimensions: Dimensions): Shape {
  return { type: "Polygon", dimensions, rings: rings.filter((ring) => ring.length > 0) };
}

export function nestedTooDeep(place: string): GeoframeError {
  const cause = `collections are nested more than ${MAX_NESTING} deep`;
  return new GeoframeError("limit", `${place}: ${cause}. Flatten them first.`);
}

// Each check below gives the cause and the fix, or null. The reader that calls it knows the place.

export function partTypeFault(type: CompositeType, part: ShapeType): string | null {
  if (PART_TYPES[type].includes(part)) return null;
  return `a ${type} cannot hold a ${part}. Its parts must be of type ${PART_TYPES[type].join(" or ")}.`;
}

export function lineFault(type: "LineString" | "CircularString", vertices: number): string | null {
  if (vertices === 1) return `a ${type} cannot have just one vertex. Add more, or make it a Point.`;
  if (type === "LineString" || vertices === 0 || vertices % 2 === 1) return null;
  return `a CircularString needs an odd number of vertices, not ${vertices}. Give each arc a middle and an end.`;
}

/** `shell` is undefined when the ring is itself the shell. */
export function ringFault(
  ring: Float64Array,
  stride: number,
  shell: Float64Array | undefined,
): string | null {
  if (ring.length === 0) return null;
  if (shell?.length === 0) return HOLE_WITHOUT_SHELL;
  return closureFault(ring, ring, stride) ?? ringSizeFault(ring.length / stride);
}

/** Checks that a part fits those before it: a compound curve is unbroken, and a curved ring is closed. */
export function curvePartFault(type: CompositeType, part: Shape, earlier: readonly Shape[]): string | null {
  if ((type !== "CompoundCurve" && type !== "CurvePolygon") || isEmptyShape(part)) return null;
  const runs: Float64Array[] = [];
  forEachSequence(part, (run) => runs.push(run));
  if (type === "CompoundCurve") {
    const previous = earlier.findLast(hasVertices) as Exclude<CurveShape, { parts: unknown }> | undefined;
    const gap = previous && gapBetween(previous.coordinates, previous.dimensions.length, runs[0]);
    return gap ? `a CompoundCurve is broken: ${gap}. Start each part where the one before it ends.` : null;
  }
  if (earlier.length > 0 && isEmptyShape(earlier[0])) return HOLE_WITHOUT_SHELL;
  const stride = part.dimensions.length;
  const pieces = "parts" in part ? part.parts : [part];
  const straight = pieces.every((piece) => piece.type === "LineString");
  const vertices = runs.reduce((count, run) => count + run.length / stride - 1, 1);
  return closureFault(runs[0], runs[runs.length - 1], stride) ?? (straight ? ringSizeFault(vertices) : null);
}

/** `axis` counts from 0 for x. Only Z and M may be NaN, which means missing. */
export function ordinateFault(value: number, axis: number): string | null {
  if (Number.isFinite(value) || (axis > 1 && Number.isNaN(value))) return null;
  return `${["x", "y"][axis] ?? "a Z or M value"} is ${value}. Coordinates must be finite numbers.`;
}

const HOLE_WITHOUT_SHELL = "a polygon has a hole, but its shell is empty. Give the shell first.";

function hasVertices(shape: Shape): boolean {
  return !isEmptyShape(shape);
}

function ringSizeFault(vertices: number): string | null {
  if (vertices >= 4) return null;
  return `a ring needs at least 4 vertices, not ${vertices}. Give three corners, then the first again.`;
}

function closureFault(first: Float64Array, last: Float64Array, stride: number): string | null {
  const gap = gapBetween(last, stride, first);
  return gap && `a ring is not closed: ${gap}. Repeat its first vertex at the end.`;
}

function gapBetween(ending: Float64Array, stride: number, starting: Float64Array): string | null {
  const x = ending[ending.length - stride];
  const y = ending[ending.length - stride + 1];
  if (x === starting[0] && y === starting[1]) return null;
  return `the end (${x} ${y}) does not meet the start (${starting[0]} ${starting[1]})`;
}
