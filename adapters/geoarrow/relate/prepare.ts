import { predicateFromMatrix, PREDICATES } from "geoframe/core";
import type { PredicateName, Prepared } from "geoframe/core";
import type { GeoArrowGeometry } from "../geometry.js";
import { Linework } from "./linework.js";
import { intersects, relate } from "./relate.js";

/** A join meets the same value many times, and lets go of it when it ends. */
const known = new WeakMap<GeoArrowGeometry, Linework | null>();

function lineworkOf(geometry: GeoArrowGeometry): Linework | null {
  let linework = known.get(geometry);
  if (linework === undefined) known.set(geometry, (linework = Linework.of(geometry.shape)));
  return linework;
}

function test(predicate: PredicateName, a: Linework, b: Linework | null): boolean | undefined {
  const meet = b === null ? undefined : intersects(a, b);
  if (b === null || meet === undefined) return undefined;
  if (predicate === "disjoint") return !meet;
  if (predicate === "intersects" || !meet) return meet;
  const matrix = relate(a, b);
  return matrix === undefined ? undefined : predicateFromMatrix(predicate, matrix);
}

/** Exact predicates between lines and polygons. Any pair that they cannot be certain of is declined. */
export function prepare(geometry: GeoArrowGeometry): Prepared<GeoArrowGeometry> | undefined {
  const own = Linework.of(geometry.shape);
  if (own === null) return undefined;
  const prepared: Prepared<GeoArrowGeometry> = {};
  for (const name of PREDICATES) prepared[name] = (other) => test(name, own, lineworkOf(other));
  return prepared;
}
