import { badInput } from "../../errors.js";
import { assemble } from "../../geometry/assemble.js";
import { shapeBox } from "../../geometry/box.js";
import { lineShape, partsOfType, rectangle } from "../../geometry/parts.js";
import { emptyShape } from "../../geometry/shape.js";
import type { Dimensions, LineStringShape, PolygonShape, Shape } from "../../geometry/shape.js";
import { forEachSequence, mapSequences } from "../../geometry/traverse.js";
import { invalidReason } from "../../geometry/validity.js";
import type { Planar } from "./operation.js";

export const WORLD = rectangle({ xmin: -180, ymin: -90, xmax: 180, ymax: 90 });

/** How many times a ring may wind about the globe. Each turn costs an overlay. */
const MAX_TURNS = 8;

/**
 * Brings longitudes within ±180, and cuts lines and polygons where they cross it. Each edge goes the
 * shorter way round, and a ring that circles the globe holds the nearer pole.
 */
export function cutAtAntimeridian(planar: Planar, shape: Shape): Shape {
  const box = shapeBox(shape);
  if (box === null) return shape;
  if (Math.max(-box.ymin, box.ymax) > 90 || Math.max(-box.xmin, box.xmax) > 720) {
    throw badInput("these are not longitudes and latitudes. Are x and y swapped, or is the CRS wrong?");
  }
  if (shape.type === "GeometryCollection") {
    return assemble(
      shape.type,
      shape.parts.map((part) => cutAtAntimeridian(planar, part)),
    );
  }
  if (shape.type === "Point" || shape.type === "MultiPoint") {
    return mapSequences(shape, (run) =>
      run.map((value, i) => (i === 0 ? value - 360 * lapOf(value) : value)),
    );
  }
  if (box.xmin >= -180 && box.xmax <= 180 && isWhole(shape)) return shape;
  const isArea = shape.type === "Polygon" || shape.type === "MultiPolygon";
  const pieces: Shape[] = isArea
    ? partsOfType(shape, "Polygon").flatMap((polygon) => cutPolygon(planar, polygon))
    : partsOfType(shape, "LineString").flatMap(cutLine);
  if (pieces.length === 1 && !("parts" in shape)) return pieces[0];
  return assemble(isArea ? "MultiPolygon" : "MultiLineString", pieces);
}

/** How many whole turns a longitude is east of ±180. Both 180 and -180 are within. */
function lapOf(longitude: number): number {
  return Math.abs(longitude) <= 180 ? 0 : Math.round(longitude / 360);
}

/** An edge from -180 to 180 may span the map, as a world's box does. It is taken so if the shape is then valid. */
function isWhole(shape: Shape): boolean {
  const stride = shape.dimensions.length;
  let [crosses, spans] = [false, false];
  forEachSequence(shape, (run) => {
    for (let i = stride; i < run.length; i += stride) {
      const width = Math.abs(run[i] - run[i - stride]);
      if (width === 360) spans = true;
      else if (width > 180) crosses = true;
    }
  });
  return !crosses && !(spans && invalidReason(shape) !== null);
}

/** For each vertex, the turns to add to its longitude so that no edge is wider than 180. */
function turnsOf(run: Float64Array, stride: number): Int32Array {
  const turns = new Int32Array(run.length / stride);
  for (let i = 1; i < turns.length; i++)
    turns[i] = turns[i - 1] - lapOf(run[i * stride] - run[(i - 1) * stride]);
  return turns;
}

function cutLine({ coordinates: run, dimensions }: LineStringShape): LineStringShape[] {
  const stride = dimensions.length;
  const turns = turnsOf(run, stride);
  const vertexAt = (i: number, lap: number): number[] => [
    run[i * stride] + 360 * (turns[i] - lap),
    ...run.subarray(i * stride + 1, (i + 1) * stride),
  ];
  let lap = lapOf(run[0]);
  const pieces = [vertexAt(0, lap)];
  for (let i = 1; i < turns.length; i++) {
    const [from, to] = [vertexAt(i - 1, lap), vertexAt(i, lap)];
    if (Math.abs(to[0]) > 180) {
      const side = Math.sign(to[0]);
      const share = (180 * side - from[0]) / (to[0] - from[0]);
      const rest = from.slice(1).map((value, axis) => value + share * (to[axis + 1] - value));
      if (share > 0) pieces[pieces.length - 1].push(180 * side, ...rest);
      pieces.push([-180 * side, ...rest]);
      lap += side;
    }
    pieces[pieces.length - 1].push(...vertexAt(i, lap));
  }
  return pieces
    .filter((piece) => piece.length > stride)
    .map((piece) => lineShape(Float64Array.from(piece), dimensions));
}

function cutPolygon(planar: Planar, polygon: PolygonShape): PolygonShape[] {
  const { xmin = 0, xmax = 0 } = shapeBox(polygon) ?? {};
  if (xmin >= -180 && xmax <= 180 && isWhole(polygon)) return [polygon];
  const [shell, ...holes] = polygon.rings.map((ring) => areaWithin(planar, ring, polygon.dimensions));
  return partsOfType(
    holes.reduce((area, hole) => planar("difference", area, hole) as Shape, shell),
    "Polygon",
  );
}

/** What a ring bounds, on the map. The ring is laid out once for each lap, so that its own longitudes stay exact. */
export function areaWithin(
  planar: Planar,
  ring: Float64Array,
  dimensions: Dimensions,
  heldPole?: number,
): Shape {
  const stride = dimensions.length;
  const turns = turnsOf(ring, stride);
  let [first, last, height] = [Infinity, -Infinity, 0];
  turns.forEach((turn, i) => {
    const lap = turn + lapOf(ring[i * stride]);
    [first, last] = [Math.min(first, lap), Math.max(last, lap)];
    height += ring[i * stride + 1];
  });
  if (last - first > MAX_TURNS) {
    throw badInput(`a ring winds more than ${MAX_TURNS} times about the globe. Is the CRS wrong?`);
  }
  const pole = heldPole ?? (height < 0 ? -90 : 90);
  const polygonsOf = (shape: unknown): Shape =>
    assemble("MultiPolygon", partsOfType(shape as Shape, "Polygon"));
  let area = emptyShape("Polygon");
  for (let lap = first; lap <= last; lap++) {
    const path = Array.from(ring, (value, i) =>
      i % stride === 0 ? value + 360 * (turns[i / stride] - lap) : value,
    );
    if (turns[turns.length - 1] !== 0) {
      const [start, end] = [path.slice(0, stride), path.slice(-stride)];
      path.push(...end.with(1, pole), ...start.with(1, pole), ...start);
    }
    const laidOut = planar("makeValid", { type: "Polygon", dimensions, rings: [Float64Array.from(path)] });
    area = planar("union", area, polygonsOf(planar("intersection", polygonsOf(laidOut), WORLD))) as Shape;
  }
  return area;
}
