import { GeoframeError, hasZ, simpleParts } from "geoframe/core";
import type { Dimensions, Shape } from "geoframe/core";
import { coincide, TOLERANCE, vertexOf } from "./sphere.js";
import type { Edge, Vertex } from "./sphere.js";

/** A run of vertices. A ring ends on its first. */
export type Path = readonly Vertex[];

/** A point, a line or a polygon, with a path for each of its runs of vertices. */
export interface Part {
  readonly dimension: number;
  readonly paths: readonly Path[];
}

/** An edge that every great circle through its ends could be. */
export class AntipodalEdge extends GeoframeError {
  readonly start: Vertex;

  constructor([start, end]: Edge) {
    super(
      "invalid-geometry",
      `(${start.x} ${start.y}) and (${end.x} ${end.y}) are antipodes, so no one great circle joins them. ` +
        "Add a vertex between them.",
    );
    this.start = start;
  }
}

/** The parts of a shape. Their paths are in the order in which `mapSequences` visits them. */
export function partsOf(shape: Shape): Part[] {
  return simpleParts(shape).map((part) =>
    part.type === "Polygon"
      ? { dimension: 2, paths: part.rings.map((ring) => withoutSeam(pathOf(ring, part.dimensions))) }
      : { dimension: part.type === "Point" ? 0 : 1, paths: [pathOf(part.coordinates, part.dimensions)] },
  );
}

export function pathOf(coordinates: Float64Array, dimensions: Dimensions): Vertex[] {
  const path: Vertex[] = [];
  for (let i = 0; i < coordinates.length; i += dimensions.length) {
    const vertex = vertexOf(coordinates[i], coordinates[i + 1], hasZ(dimensions) ? coordinates[i + 2] : NaN);
    const last = path.at(-1);
    if (last && last.at.add(vertex.at).norm() <= TOLERANCE) throw new AntipodalEdge([last, vertex]);
    path.push(vertex);
  }
  return path;
}

/** The dimensions of a result made from a shape. Results have no M. */
export function resultDimensions(shape: Shape): Dimensions {
  return hasZ(shape.dimensions) ? "XYZ" : "XY";
}

export function coordinatesOf(
  path: readonly Pick<Vertex, "x" | "y" | "z">[],
  dimensions: Dimensions,
): Float64Array {
  const stride = dimensions.length;
  const coordinates = new Float64Array(path.length * stride);
  path.forEach(({ x, y, z }, i) => {
    coordinates[i * stride] = x;
    coordinates[i * stride + 1] = y;
    if (hasZ(dimensions)) coordinates[i * stride + 2] = z;
  });
  return coordinates;
}

/** The edges of a path. A lone vertex is an edge of no length. */
export function edgesOf(path: Path): Edge[] {
  return path.length === 1 ? [[path[0], path[0]]] : path.slice(1).map((end, i) => [path[i], end]);
}

export function withoutRepeats(path: Path): Vertex[] {
  return path.filter((vertex, i) => i === 0 || !coincide(path[i - 1], vertex));
}

/** Whether paths have the antimeridian both as 180 and as -180, as data that was cut there does. */
export function reachesBothSides(paths: readonly Path[]): boolean {
  return [180, -180].every((side) => paths.some((path) => path.some(({ x }) => x === side)));
}

function isOnSeam({ x, y }: Vertex): boolean {
  return Math.abs(x) === 180 || Math.abs(y) === 90;
}

/**
 * Data made for flat maps closes a ring round a pole by going down the antimeridian and up it again.
 * On the sphere that is a slit of no width, and no part of the boundary.
 */
function withoutSeam(ring: Path): Path {
  const start = ring.findIndex((vertex) => !isOnSeam(vertex));
  if (start < 0 || !(ring.some(({ y }) => Math.abs(y) === 90) || reachesBothSides([ring]))) return ring;
  const kept: Vertex[] = [];
  let slit = false;
  for (const vertex of withoutRepeats([...ring.slice(start), ...ring.slice(1, start + 1)])) {
    while (turnsBack(kept, vertex)) {
      kept.pop();
      slit = true;
    }
    kept.push(vertex);
  }
  return slit ? withoutRepeats(kept) : ring;
}

function turnsBack(path: Path, next: Vertex): boolean {
  const [before, tip] = path.slice(-2);
  if (tip === undefined || ![before, tip, next].every(isOnSeam)) return false;
  return (tip.y - before.y) * (next.y - tip.y) < 0;
}
