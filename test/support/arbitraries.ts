// Geometries as WKT, on a grid so small that they often share vertices, edges and directions.
import fc from "fast-check";
import { invalidReason, mapSequences, readWkt, withDimensions, writeWkt } from "geoframe/core";

type Vertex = [x: number, y: number];

const GRID = 6;

const ordinate = fc.integer({ min: 0, max: GRID });
const vertex: fc.Arbitrary<Vertex> = fc.noBias(fc.tuple(ordinate, ordinate));
const vertices = (minLength: number, maxLength: number) => fc.array(vertex, { minLength, maxLength });

const list = (items: string[]) => `(${items.join(", ")})`;
const path = (run: Vertex[]) => list(run.map(([x, y]) => `${x} ${y}`));
const closed = (run: Vertex[]) => path([...run, run[0]]);

export const isValidWkt = (wkt: string) => invalidReason(readWkt(wkt)) === null;

/** Sorted round the middle of the grid, vertices mostly make a simple ring, which is often concave. */
function aroundCentre(run: Vertex[]) {
  const angle = ([x, y]: Vertex) => Math.atan2(y - GRID / 2 - 0.1, x - GRID / 2 - 0.2);
  return run.toSorted((a, b) => angle(a) - angle(b));
}

const rectangle = fc.tuple(vertex, vertex).map(([[x0, y0], [x1, y1]]): Vertex[] => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
]);
const ring = fc.oneof(rectangle, vertices(3, 3), vertices(4, 9).map(aroundCentre)).map(closed);
const wholeGrid = fc.constant(`(0 0, ${GRID} 0, ${GRID} ${GRID}, 0 ${GRID}, 0 0)`);

const pointBody = vertex.map((only) => path([only]));
const lineBody = fc.oneof(vertices(2, 3).map(path), vertices(2, 6).map(path), vertices(3, 4).map(closed));
const polygonBody = fc.oneof(
  { weight: 3, arbitrary: ring.map((shell) => list([shell])) },
  { weight: 2, arbitrary: fc.tuple(fc.oneof(ring, wholeGrid), ring).map(list) },
);

const tagged = (type: string, body: fc.Arbitrary<string>) => body.map((text) => `${type} ${text}`);
const several = (body: fc.Arbitrary<string>) =>
  fc
    .array(fc.oneof({ weight: 14, arbitrary: body }, fc.constant("EMPTY")), { minLength: 1, maxLength: 3 })
    .map(list);

/** Points and multipoints. */
export const points = fc.oneof(tagged("POINT", pointBody), tagged("MULTIPOINT", several(pointBody)));

/** Lines and multilines. They may cross themselves, repeat a vertex, or have no length. */
export const anyLines = fc.oneof(
  tagged("LINESTRING", lineBody),
  tagged("MULTILINESTRING", several(lineBody)),
);

/** Polygons and multipolygons, many of them invalid. */
export const anyPolygons = fc.oneof(
  tagged("POLYGON", polygonBody),
  tagged("MULTIPOLYGON", several(polygonBody)),
  tagged(
    "POLYGON",
    vertices(4, 6).map((run) => list([closed(run)])),
  ),
);

export const lines = anyLines.filter(isValidWkt);
export const polygons = anyPolygons.filter(isValidWkt);

const simple = fc.oneof(points, lines, { weight: 2, arbitrary: polygons });

/** Collections of valid parts, which may overlap. */
export const collections = tagged(
  "GEOMETRYCOLLECTION",
  fc.array(simple, { minLength: 1, maxLength: 3 }).map(list),
);

export const empties = fc
  .constantFrom("POINT", "LINESTRING", "POLYGON", "MULTIPOLYGON", "GEOMETRYCOLLECTION")
  .map((type) => `${type} EMPTY`);

/** Valid geometries of every type. */
export const geometries = fc.oneof(
  { weight: 16, arbitrary: simple },
  { weight: 2, arbitrary: collections },
  empties,
);

/** Geometries of every type, valid or not. */
export const anyGeometries = fc.oneof({ weight: 4, arbitrary: geometries }, anyLines, anyPolygons);

/** The same geometry with a Z that depends on x and y alone. */
export function elevated(wkt: string) {
  const lift = (flat: Float64Array) =>
    flat.map((value, i) => (i % 3 === 2 ? 10 * flat[i - 2] + flat[i - 1] : value));
  return writeWkt(mapSequences(withDimensions(readWkt(wkt), "XYZ"), lift));
}

/** The same geometry in tenths, which doubles hold inexactly: what was on an edge is now just off it. */
export function inTenths(wkt: string) {
  return writeWkt(mapSequences(readWkt(wkt), (flat) => flat.map((value) => (value - 2) / 10)));
}
