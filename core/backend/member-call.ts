import { badInput, describeValue, located, quote } from "../errors.js";
import type { GeoframeError } from "../errors.js";
import type { Box } from "../geometry/box.js";
import { SHAPE_TYPES } from "../geometry/shape.js";
import type { Shape } from "../geometry/shape.js";
import type { Backend } from "./typeclass.js";

/** The error for a member that threw. What it threw is kept as the cause. */
export function memberFailed(backend: Backend, member: string, error: unknown): GeoframeError {
  return located(`${member} of backend ${quote(backend.name)} failed`, error);
}

/** The error for a member that returned the wrong kind of value. */
export function wrongResult(
  backend: Backend,
  member: string,
  result: unknown,
  wanted: string,
): GeoframeError {
  return badInput(
    `${member} of backend ${quote(backend.name)} returned ${describeValue(result)}, not ${wanted}. ` +
      "The adapter needs mending.",
  );
}

/** Calls into an adapter, so that a fault there names the backend and the member. */
export function callMember<T>(backend: Backend, member: string, call: () => T): T {
  try {
    return call();
  } catch (error) {
    throw memberFailed(backend, member, error);
  }
}

/** Passes on what a member returned, if it is one of the backend's geometries. */
export function checkedGeometry(backend: Backend, member: string, result: unknown): unknown {
  try {
    if (result !== null && result !== undefined && backend.isGeometry(result)) return result;
  } catch (error) {
    throw memberFailed(backend, "isGeometry", error);
  }
  throw wrongResult(backend, member, result, "a value that isGeometry accepts");
}

/** Passes on what a member returned, if it is a shape. Its parts and vertices are left to `checkBackend`. */
export function checkedShape(backend: Backend, member: string, result: unknown): Shape {
  const shape = result as Shape;
  if (SHAPE_TYPES.includes(shape?.type) && typeof shape.dimensions === "string") {
    const whole =
      "coordinates" in shape
        ? shape.coordinates instanceof Float64Array
        : Array.isArray("rings" in shape ? shape.rings : shape.parts);
    if (whole) return shape;
  }
  throw wrongResult(backend, member, result, "a shape");
}

/** A copy of what a member returned, if it is a box or `null`. */
export function checkedBox(backend: Backend, member: string, result: unknown): Box | null {
  if (result === null) return null;
  const { xmin = NaN, ymin = NaN, xmax = NaN, ymax = NaN } = (result ?? {}) as Partial<Box>;
  if ([xmin, ymin, xmax, ymax].every(Number.isFinite) && xmin <= xmax && ymin <= ymax)
    return { xmin, ymin, xmax, ymax };
  throw wrongResult(backend, member, result, "null or a finite box with xmin ≤ xmax and ymin ≤ ymax");
}

/** Runs `work` in a backend's `batch`. What `work` gives or throws comes out as it is. */
export function inBatch<T>(backend: Backend, work: () => T): T {
  let outcome = null as { value: T } | { error: unknown } | null;
  const watched = (): T => {
    try {
      return (outcome = { value: work() }).value;
    } catch (error) {
      outcome = { error };
      throw error;
    }
  };
  try {
    backend.batch?.(watched);
  } catch (error) {
    if (outcome === null || "value" in outcome) throw memberFailed(backend, "batch", error);
  }
  if (outcome === null) throw memberFailed(backend, "batch", "it must call its work before it returns.");
  if ("error" in outcome) throw outcome.error;
  return outcome.value;
}
