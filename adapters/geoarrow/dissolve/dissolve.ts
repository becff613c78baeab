import { isEmptyShape, simpleParts } from "geoframe/core";
import type { Dissolved, PolygonShape, Shape } from "geoframe/core";
import { fromShapes } from "../builder.js";
import { isPointArray } from "../layout.js";
import type { GeoArrowColumn } from "../layout.js";
import { shapeAt } from "../reader.js";
import { coverageUnion } from "./coverage.js";
import { combinePoints, unitePoints } from "./points.js";

/** Halving stops at this many polygons, which an overlay unites about as quickly. */
const FEW_POLYGONS = 4;
/** The attempts on halves of a set may take in each of its polygons this many times, on average. */
const ATTEMPTS = 3;

/** Combines or unites points, and unites as much of a set of polygons as forms a coverage. */
export function dissolve(
  column: GeoArrowColumn,
  sets: readonly Int32Array[],
  how: "union" | "combine",
): Dissolved<GeoArrowColumn> | undefined {
  if (isPointArray(column)) {
    if (how === "combine") return combinePoints(column, sets);
    return column.dimensions === "XY" ? unitePoints(column, sets) : undefined;
  }
  if (how === "combine") return undefined;
  const unfinished: number[] = [];
  const united = fromShapes(sets.length, (set) => {
    const shape = unitePolygons(column, sets[set]);
    if (shape === null || shape.type === "GeometryCollection") unfinished.push(set);
    return shape;
  });
  return { column: united, unfinished };
}

/** The union, or a collection of pieces that are still to be united, or `null` if nothing was gained. */
function unitePolygons(column: GeoArrowColumn, rows: Int32Array): Shape | null {
  const polygons: PolygonShape[] = [];
  const others: Shape[] = [];
  for (const row of rows) {
    const shape = shapeAt(column, row);
    if (shape === null || isEmptyShape(shape)) continue;
    if (shape.dimensions !== "XY") return null;
    for (const part of simpleParts(shape)) {
      if (!isEmptyShape(part)) (part.type === "Polygon" ? polygons : others).push(part);
    }
  }
  if (polygons.length === 0) return null;
  const union = coverageUnion(polygons);
  if (union === "unrelated") return null;
  if (union !== "flawed" && others.length === 0) return union;
  const pieces = union === "flawed" ? soundPieces(polygons) : [union];
  return { type: "GeometryCollection", dimensions: "XY", parts: pieces.concat(others) };
}

/** A real coverage often has a flaw or two. Halving it confines each to a few polygons, and unites the rest. */
function soundPieces(polygons: PolygonShape[]): Shape[] {
  const pieces: Shape[] = [];
  let allowance = ATTEMPTS * polygons.length;
  const flawed = [polygons];
  for (const set of flawed) {
    if (set.length <= FEW_POLYGONS || (allowance -= set.length) < 0) {
      for (const polygon of set) pieces.push(polygon);
      continue;
    }
    for (const half of halves(set)) {
      const union = coverageUnion(half);
      if (typeof union === "string") flawed.push(half);
      else pieces.push(union);
    }
  }
  return pieces;
}

/** By the first vertex of each polygon, along the axis on which those spread further. */
function halves(polygons: readonly PolygonShape[]): PolygonShape[][] {
  const [byX, byY] = [0, 1].map((axis) => {
    const sorted = polygons.toSorted((a, b) => a.rings[0][axis] - b.rings[0][axis]);
    return { sorted, spread: sorted[sorted.length - 1].rings[0][axis] - sorted[0].rings[0][axis] };
  });
  const { sorted } = byX.spread > byY.spread ? byX : byY;
  return [sorted.slice(0, sorted.length >> 1), sorted.slice(sorted.length >> 1)];
}
