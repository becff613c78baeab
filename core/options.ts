import { badInput, describeValue, quote } from "./errors.js";
import { suggest } from "./suggest.js";

/** True for an object literal, as opposed to an array or an instance of a class. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Refuses a misspelt option, which would otherwise be ignored and give a wrong answer. */
export function checkOptions<T extends object>(options: T, known: readonly (keyof T & string)[]): void {
  if (!isPlainObject(options))
    throw badInput(`the options must be an object, not ${describeValue(options)}.`);
  for (const name of Object.keys(options)) {
    if (!(known as readonly string[]).includes(name)) {
      throw badInput(`there is no option ${quote(name)}. ${suggest(name, known)}`);
    }
  }
}

/** Checks that an option has one of its allowed values. */
export function oneOf<const T extends string>(option: string, value: unknown, allowed: readonly T[]): T {
  if (allowed.includes(value as T)) return value as T;
  throw badInput(`${option} cannot be ${describeValue(value)}. ${suggest(String(value), allowed)}`);
}

/** Checks that an argument is a finite number within a range, ends included. */
export function finiteNumber(argument: string, value: unknown, least = -Infinity, most = Infinity): number {
  if (typeof value === "number" && Number.isFinite(value) && value >= least && value <= most) return value;
  const range =
    most < Infinity ? ` from ${least} to ${most}` : least > -Infinity ? ` of ${least} or more` : "";
  throw badInput(`${argument} must be a finite number${range}, not ${describeValue(value)}.`);
}
