// A zigzag of 4,000 vertices takes GEOS's recursion off the end of its stack, and corrupts the module.
const SAFE_DEPTH = 400;

/** The vertices that Douglas–Peucker keeps, and how deep a recursive version would have gone. */
export interface Thinning {
  readonly kept: readonly number[];
  readonly depth: number;
}

/**
 * Douglas–Peucker with no recursion, and GEOS's ties. `kept` holds ascending offsets into `coordinates`.
 * It gives up once it is deeper than `maxDepth`.
 */
export function douglasPeucker(
  coordinates: Float64Array,
  stride: number,
  tolerance: number,
  maxDepth = Infinity,
): Thinning {
  if (coordinates.length <= stride) return { kept: coordinates.length > 0 ? [0] : [], depth: 0 };
  const kept = [0];
  const pending = [{ start: 0, end: coordinates.length - stride, level: 1 }];
  let depth = 0;
  for (let section = pending.pop(); section !== undefined && depth <= maxDepth; section = pending.pop()) {
    const { start, end, level } = section;
    depth = Math.max(depth, level);
    let farthest = start;
    let greatest = tolerance;
    for (let i = start + stride; i < end; i += stride) {
      const distance = distanceToSegment(coordinates, i, start, end);
      if (distance > greatest) [farthest, greatest] = [i, distance];
    }
    if (farthest === start) kept.push(end);
    else pending.push({ start: farthest, end, level: level + 1 }, { start, end: farthest, level: level + 1 });
  }
  return { kept, depth };
}

/** Whether GEOS's recursion on a run of vertices could overflow its stack. */
export function isTooDeep(coordinates: Float64Array, stride: number, tolerance: number): boolean {
  return (
    coordinates.length > SAFE_DEPTH * stride &&
    douglasPeucker(coordinates, stride, tolerance, SAFE_DEPTH).depth > SAFE_DEPTH
  );
}

/** The vertices at some offsets. */
export function takeVertices(
  coordinates: Float64Array,
  stride: number,
  offsets: readonly number[],
): Float64Array {
  const result = new Float64Array(offsets.length * stride);
  offsets.forEach((offset, i) => result.set(coordinates.subarray(offset, offset + stride), i * stride));
  return result;
}

/** Takes the offsets of three vertices. The arithmetic is in GEOS's order, so that it rounds alike. */
export function distanceToSegment(coordinates: Float64Array, point: number, a: number, b: number): number {
  const dx = coordinates[b] - coordinates[a];
  const dy = coordinates[b + 1] - coordinates[a + 1];
  const x = coordinates[point] - coordinates[a];
  const y = coordinates[point + 1] - coordinates[a + 1];
  const squared = dx * dx + dy * dy;
  const along = (x * dx + y * dy) / squared;
  if (squared === 0 || along <= 0) return Math.sqrt(x * x + y * y);
  if (along < 1) return Math.abs((x * dy - y * dx) / squared) * Math.sqrt(squared);
  const pastX = coordinates[point] - coordinates[b];
  const pastY = coordinates[point + 1] - coordinates[b + 1];
  return Math.sqrt(pastX * pastX + pastY * pastY);
}
