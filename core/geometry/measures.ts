import { orient2d } from "robust-predicates";
import { emptyShape, pointShape } from "./shape.js";
import type { PolygonShape, Shape } from "./shape.js";
import { forEachSequence, simpleParts } from "./traverse.js";

/** The area of a shape that has no curves, in the square of its coordinates' unit. */
export function planarArea(shape: Shape): number {
  let area = 0;
  if ("parts" in shape) for (const part of shape.parts) area += planarArea(part);
  if ("rings" in shape) {
    for (let i = 0; i < shape.rings.length; i++) {
      area += (i === 0 ? 1 : -1) * ringArea(shape.rings[i], shape.dimensions.length);
    }
  }
  return area;
}

function ringArea(ring: Float64Array, stride: number): number {
  // Products of differences keep their digits however far the ring is from the origin.
  let sum = 0;
  for (let i = stride; i < ring.length - stride; i += stride) {
    sum += (ring[i] - ring[0]) * (ring[i - stride + 1] - ring[i + stride + 1]);
  }
  return Math.abs(sum / 2);
}

/** The length of a shape's lines plus the perimeter of its polygons, ignoring Z. It must have no curves. */
export function planarLength(shape: Shape): number {
  const stride = shape.dimensions.length;
  let total = 0;
  forEachSequence(shape, (line) => {
    let length = 0;
    for (let i = stride; i < line.length; i += stride) length += segmentLength(line, i - stride, i);
    total += length;
  });
  return total;
}

function segmentLength(line: Float64Array, from: number, to: number): number {
  const dx = line[to] - line[from];
  const dy = line[to + 1] - line[from + 1];
  return Math.sqrt(dx * dx + dy * dy);
}

/** A weighted mean of positions, summed relative to the first so that no digits are lost. */
class Mean {
  weight = 0;
  private originX = NaN;
  private originY = NaN;
  private sumX = 0;
  private sumY = 0;

  /** Adds a weight whose moments are taken about (x, y). */
  add(x: number, y: number, weight: number, momentX: number, momentY: number): void {
    if (Number.isNaN(this.originX)) [this.originX, this.originY] = [x, y];
    this.weight += weight;
    this.sumX += momentX + weight * (x - this.originX);
    this.sumY += momentY + weight * (y - this.originY);
  }

  point(): Shape | null {
    if (this.weight === 0) return null;
    return pointShape(this.originX + this.sumX / this.weight, this.originY + this.sumY / this.weight);
  }
}

/**
 * The centre of mass of a shape that has no curves, as an XY point. As in GEOS, polygons with no area
 * count as lines, and lines with no length as points. An empty shape gives an empty point.
 */
export function planarCentroid(shape: Shape): Shape {
  return centreOfArea(shape) ?? centreOfLines(shape) ?? centreOfPoints(shape) ?? emptyShape("Point");
}

function centreOfArea(shape: Shape): Shape | null {
  const mean = new Mean();
  for (const part of simpleParts(shape)) if (part.type === "Polygon") addPolygon(mean, part);
  return mean.point();
}

function addPolygon(mean: Mean, { rings, dimensions }: PolygonShape): void {
  const stride = dimensions.length;
  for (const [index, ring] of rings.entries()) {
    if (ring.length === 0) continue;
    const x = ring[0];
    const y = ring[1];
    let weight = 0;
    let momentX = 0;
    let momentY = 0;
    for (let i = stride; i < ring.length; i += stride) {
      const ax = ring[i - stride] - x;
      const ay = ring[i - stride + 1] - y;
      const bx = ring[i] - x;
      const by = ring[i + 1] - y;
      const twiceArea = ax * by - bx * ay;
      weight += twiceArea;
      momentX += twiceArea * (ax + bx);
      momentY += twiceArea * (ay + by);
    }
    const sign = isAnticlockwise(ring, stride) === (index === 0) ? 1 : -1;
    mean.add(x, y, sign * weight, (sign * momentX) / 3, (sign * momentY) / 3);
  }
}

/** Goes by the turn at the top of the ring, as GEOS does. If a ring crosses itself, its area may differ in sign. */
export function isAnticlockwise(ring: Float64Array, stride: number): boolean {
  const last = ring.length - stride;
  let top = 0;
  for (let i = stride; i <= last; i += stride) {
    if (ring[i + 1] > ring[i - stride + 1] && ring[i + 1] >= ring[top + 1]) top = i;
  }
  if (top === 0) return false;
  let topEnd = top % last;
  while (topEnd + stride !== top && ring[topEnd + stride + 1] === ring[top + 1]) {
    topEnd = (topEnd + stride) % last;
  }
  if (ring[topEnd] !== ring[top]) return ring[topEnd] < ring[top];
  const before = top - stride;
  const after = topEnd + stride;
  return orient2d(ring[before], ring[before + 1], ring[top], ring[top + 1], ring[after], ring[after + 1]) < 0;
}

function centreOfLines(shape: Shape): Shape | null {
  const mean = new Mean();
  const stride = shape.dimensions.length;
  forEachSequence(shape, (line) => {
    for (let to = stride, from = 0; to < line.length; from = to, to += stride) {
      const length = segmentLength(line, from, to);
      const momentX = (length * (line[to] - line[from])) / 2;
      const momentY = (length * (line[to + 1] - line[from + 1])) / 2;
      mean.add(line[from], line[from + 1], length, momentX, momentY);
    }
  });
  return mean.point();
}

function centreOfPoints(shape: Shape): Shape | null {
  const mean = new Mean();
  forEachSequence(shape, (vertices) => {
    if (vertices.length > 0) mean.add(vertices[0], vertices[1], 1, 0, 0);
  });
  return mean.point();
}
