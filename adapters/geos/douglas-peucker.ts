/** The vertices that Douglas–Peucker keeps, and how deep a recursive version would have gone. */
export interface Thinning {
  readonly kept: readonly number[];
  readonly depth: number;
}

/** Douglas–Peucker with no recursion, and GEOS's ties. `kept` holds ascending offsets into `coordinates`. */
export function douglasPeucker(coordinates: Float64Array, stride: number, tolerance: number): Thinning {
  if (coordinates.length <= stride) return { kept: coordinates.length > 0 ? [0] : [], depth: 0 };
  const kept = [0];
  const pending = [{ start: 0, end: coordinates.length - stride, level: 1 }];
  let depth = 0;
  for (let section = pending.pop(); section !== undefined; section = pending.pop()) {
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
