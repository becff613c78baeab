import type { PointShape, PolygonShape, CollectionShape, Shape } from "./shape.js";

/** Whether two shapes have the same type, structure and vertices. */
export function sameShape(a: Shape | null, b: Shape | null): boolean {
  if (a === b || a === null || b === null) return a === b;
  if (a.type !== b.type || a.dimensions !== b.dimensions) return false;
  if ("coordinates" in a) return sameCoordinates(a.coordinates, (b as PointShape).coordinates);
  if ("rings" in a) return allSame(a.rings, (b as PolygonShape).rings, sameCoordinates);
  return allSame(a.parts, (b as CollectionShape).parts, sameShape);
}

function allSame<T>(a: readonly T[], b: readonly T[], same: (a: T, b: T) => boolean): boolean {
  return a.length === b.length && a.every((item, i) => same(item, b[i]));
}

function sameCoordinates(a: Float64Array, b: Float64Array): boolean {
  if (a.length !== b.length) return false;
  // A missing Z or M is NaN.
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i] && !Object.is(a[i], b[i])) return false;
  return true;
}
