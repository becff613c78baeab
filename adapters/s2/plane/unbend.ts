import { combineShapes, mapSequences, simpleParts } from "geoframe/core";
import type { Shape } from "geoframe/core";
import { coordinatesOf, pathOf } from "../paths.js";
import type { Path } from "../paths.js";
import type { Vertex } from "../sphere.js";

/** A vertex's place, as a key. */
export const placeOf = ({ x, y }: Vertex): string => `${x} ${y}`;

/** Takes out of a result the vertices that were added to bend its edges, given by `placeOf`. */
export function withoutBends(result: Shape, bends: ReadonlySet<string>): Shape {
  const { dimensions } = result;
  const isBend = (vertex: Vertex): boolean => bends.has(placeOf(vertex));
  return mapSequences(rejoined(result, isBend), (coordinates) => {
    const path = pathOf(coordinates, dimensions);
    const kept = path.filter((vertex) => !isBend(vertex));
    // A ring that began on a bend has lost both of its ends.
    return coordinatesOf(kept.length > 0 && isBend(path[0]) ? [...kept, kept[0]] : kept, dimensions);
  });
}

/** An overlay breaks a shared line at every vertex. This joins the two pieces that meet at each bend. */
function rejoined(result: Shape, isBend: (vertex: Vertex) => boolean): Shape {
  const { dimensions } = result;
  const whole: Shape[] = [];
  const pieces = new Set<Path>();
  const ends = new Map<string, Path[]>();
  for (const part of simpleParts(result)) {
    const path = part.type === "LineString" ? pathOf(part.coordinates, dimensions) : [];
    const loose = [...path.slice(0, 1), ...path.slice(-1)].filter(isBend).map(placeOf);
    if (loose.length === 0) whole.push(part);
    else pieces.add(path);
    for (const place of loose) ends.set(place, [...(ends.get(place) ?? []), path]);
  }
  if (pieces.size === 0) return result;

  const extend = (line: Vertex[]): Vertex[] => {
    for (;;) {
      const place = placeOf(line[line.length - 1]);
      const next = ends.get(place)?.find((piece) => pieces.has(piece));
      if (!next) return line;
      pieces.delete(next);
      for (const vertex of (placeOf(next[0]) === place ? next : [...next].reverse()).slice(1))
        line.push(vertex);
    }
  };
  for (const piece of pieces) {
    pieces.delete(piece);
    const line = extend(extend([...piece]).reverse()).reverse();
    whole.push({ type: "LineString", dimensions, coordinates: coordinatesOf(line, dimensions) });
  }
  return whole.length === 1 ? whole[0] : combineShapes(whole);
}
