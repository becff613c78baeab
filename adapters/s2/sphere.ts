import { GeoframeError } from "geoframe/core";
import { r3 } from "s2js";

export type Vector = r3.Vector;

/** A place on the unit sphere, with the ordinates that it was given as. `z` is NaN if it has none. */
export interface Vertex {
  readonly at: Vector;
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

export type Edge = readonly [Vertex, Vertex];

/** Radians in a degree. */
export const DEGREE = Math.PI / 180;

/**
 * Radians within which places coincide: 64 nanometres on the Earth. Degrees cannot name a point exactly on
 * most great circles, and even the points of one meridian leave it when they become vectors.
 */
export const TOLERANCE = 1e-14;

/** The cosine of the widest angle from a hemisphere's centre that counts as inside it: about 89.4°. */
const HEMISPHERE_MARGIN = 0.01;

export const ZERO: Vector = new r3.Vector(0, 0, 0);

export function vertexOf(x: number, y: number, z = NaN): Vertex {
  if (!(Math.abs(y) <= 90) || !Number.isFinite(x)) {
    throw new GeoframeError(
      "bad-input",
      `(${x} ${y}) is not a longitude and a latitude. Are x and y swapped, or are they projected?`,
    );
  }
  const [longitude, radius] = [(x % 360) * DEGREE, Math.cos(y * DEGREE)];
  const at = new r3.Vector(radius * Math.cos(longitude), radius * Math.sin(longitude), Math.sin(y * DEGREE));
  return { at, x, y, z };
}

/** The vertex in a direction from the sphere's centre. */
export function vertexAt(direction: Vector, z = NaN): Vertex {
  const at = direction.normalize();
  const y = degrees(Math.atan2(at.z, Math.hypot(at.x, at.y)));
  return { at, x: Math.abs(y) === 90 ? 0 : degrees(Math.atan2(at.y, at.x)), y, z };
}

/** Takes off rounding noise, so that a crossing of the meridian 1 has the longitude 1. */
function degrees(radians: number): number {
  const value = radians / DEGREE;
  const round = Math.round(value * 1e9) / 1e9 + 0;
  return Math.abs(round - value) < TOLERANCE / DEGREE / 4 ? round : value;
}

export function chord(a: Vector, b: Vector): number {
  const [x, y, z] = [a.x - b.x, a.y - b.y, a.z - b.z];
  return Math.sqrt(x * x + y * y + z * z);
}

export function coincide(a: Vertex, b: Vertex): boolean {
  return chord(a.at, b.at) <= TOLERANCE;
}

/** The pole of an edge's great circle. A plain cross product would lose its digits on a short edge. */
function normalOf([a, b]: Edge): Vector {
  return a.at.add(b.at).cross(b.at.sub(a.at)).normalize();
}

/** The sine of the angle by which a vertex is left of an edge's great circle. */
export function leftOf(edge: Edge, vertex: Vertex): number {
  return normalOf(edge).dot(vertex.at.sub(edge[0].at));
}

/** Whether the nearest point of an edge's great circle to a vertex is between the edge's ends. */
function isAlongside(edge: Edge, { at }: Vertex): boolean {
  const [a, b, normal] = [edge[0].at, edge[1].at, normalOf(edge)];
  return at.sub(a).dot(normal.cross(a)) > 0 && at.sub(b).dot(b.cross(normal)) > 0;
}

export function isOnEdge(edge: Edge, vertex: Vertex): boolean {
  if (coincide(edge[0], vertex) || coincide(edge[1], vertex)) return true;
  return Math.abs(leftOf(edge, vertex)) <= TOLERANCE && isAlongside(edge, vertex);
}

/** Radians from a vertex to the nearest point of an edge. */
export function angleToEdge(edge: Edge, vertex: Vertex): number {
  if (isAlongside(edge, vertex)) return Math.asin(Math.min(1, Math.abs(leftOf(edge, vertex))));
  return Math.min(vertex.at.angle(edge[0].at), vertex.at.angle(edge[1].at));
}

/** Where two edges cross. `null` if they do not, or if an end of one is on the other. */
export function crossing(first: Edge, second: Edge): Vertex | null {
  const [a, b] = first.map((end) => leftOf(second, end));
  if (a * b >= 0) return null;
  const [c, d] = second.map((end) => leftOf(first, end));
  // With the same signs on both edges, each meets the other's circle on opposite sides of the sphere.
  if (c * d >= 0 || a * c > 0) return null;
  if (first.some((end) => isOnEdge(second, end)) || second.some((end) => isOnEdge(first, end))) return null;
  return between(first, a / (a - b));
}

/** The vertex of an edge above a fraction of its chord. */
export function between([a, b]: Edge, fraction: number): Vertex {
  return vertexAt(a.at.mul(1 - fraction).add(b.at.mul(fraction)), a.z * (1 - fraction) + b.z * fraction);
}

export function sum(vectors: readonly Vector[]): Vector {
  return vectors.reduce((total, vector) => total.add(vector), ZERO);
}

/**
 * The centre of a hemisphere that holds some vertices, or `null` if none is found. This is Gilbert's
 * algorithm, which walks towards the point of their hull that is nearest to the sphere's centre.
 */
export function hemisphereOf(vertices: readonly Vertex[]): Vector | null {
  let nearest = sum(vertices.map(({ at }) => at)).mul(1 / vertices.length);
  for (let step = 0; step < 1000 && nearest.norm() > HEMISPHERE_MARGIN; step++) {
    const centre = nearest.normalize();
    let farthest = vertices[0].at;
    for (const { at } of vertices) if (at.dot(centre) < farthest.dot(centre)) farthest = at;
    if (farthest.dot(centre) > HEMISPHERE_MARGIN) return centre;
    const towards = farthest.sub(nearest);
    nearest = nearest.add(towards.mul(-nearest.dot(towards) / towards.norm2()));
  }
  return null;
}
