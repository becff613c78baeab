import {
  forEachSequence,
  insertVertices,
  invalidReason,
  isEmptyShape,
  simpleParts,
  withDimensions,
} from "geoframe/core";
import type { Shape } from "geoframe/core";
import { build } from "./build.js";
import { extract } from "./extract.js";
import { consume } from "./lifetime.js";
import { checked, context, wasm } from "./runtime.js";

const collectionOf = (parts: readonly Shape[]): Shape => ({
  type: "GeometryCollection",
  dimensions: "XY",
  parts,
});

function runsOf(shape: Shape): Float64Array[] {
  const runs: Float64Array[] = [];
  forEachSequence(shape, (run) => runs.push(run));
  return runs;
}

function placesOf(shape: Shape): string[] {
  return runsOf(shape).flatMap((run) =>
    Array.from({ length: run.length / 2 }, (_, i) => `${run[2 * i]} ${run[2 * i + 1]}`),
  );
}

/**
 * A collection with its polygons united, unless that would round a vertex. GEOS 3.13.0 takes an edge that two of
 * them share for boundary, wherever another geometry crosses it at a point that doubles cannot hold.
 */
export function withPolygonsMerged(collection: Shape): Shape {
  const parts = simpleParts(withDimensions(collection, "XY")).filter((part) => !isEmptyShape(part));
  const polygons = parts.filter(({ type }) => type === "Polygon");
  const areas = collectionOf(polygons);
  if (polygons.length < 2 || invalidReason(areas) !== null) return collection;
  const merged = consume(build(areas), (pointer) =>
    consume(checked(wasm._GEOSUnaryUnion_r(context, pointer)), (union) => extract(union, false)),
  );
  if (!isExact(merged, areas)) return collection;
  return collectionOf([merged, ...parts.filter(({ type }) => type !== "Polygon")]);
}

/** Whether each new vertex of a union is exactly on two of the edges that it was made from. */
function isExact(union: Shape, areas: Shape): boolean {
  const given = new Set(placesOf(areas));
  const added = placesOf(union).filter((place) => !given.has(place));
  if (added.length === 0) return true;
  const edgesThrough = new Map<string, number>();
  for (const place of placesOf(insertVertices(areas, runsOf(union))))
    edgesThrough.set(place, (edgesThrough.get(place) ?? 0) + 1);
  return added.every((place) => (edgesThrough.get(place) ?? 0) >= 2);
}
