import { badInput, describeValue, located, quote } from "../errors.js";
import type { GeoframeError } from "../errors.js";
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
