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

/** Checks that an argument is a finite number above 0. */
export function positiveNumber(argument: string, value: unknown): number {
  if (typeof value === "number" && value > 0 && value < Infinity) return value;
  throw badInput(`${argument} must be a finite number above 0, not ${describeValue(value)}.`);
}

/** Checks that an argument is a whole number within a range, ends included. */
export function wholeNumber(argument: string, value: unknown, least = -Infinity, most = Infinity): number {
  const number = finiteNumber(argument, value, least, most);
  if (Number.isInteger(number)) return number;
  throw badInput(`${argument} must be a whole number, not ${number}.`);
}

/** An option that is true or false. Text such as "false" would otherwise pass for true. */
export function flag(option: string, value: unknown, otherwise = false): boolean {
  if (value === undefined || typeof value === "boolean") return value ?? otherwise;
  throw badInput(`${option} must be true or false, not ${describeValue(value)}.`);
}

/**
 * Refuses arguments past those that a function takes, which JavaScript would drop without a word.
 * The position and the array that `map` passes are let through, for calls such as `names.map(desc)`.
 */
export function refuseSurplus(name: string, given: ArrayLike<unknown>, most: number, advice = ""): void {
  const surplus = Array.from(given).slice(most);
  if (surplus.every((argument) => argument === undefined)) return;
  if (given.length === 3 && typeof given[1] === "number" && Array.isArray(given[2])) return;
  const takes = ["no arguments", "one argument"][most] ?? `${most} arguments`;
  throw badInput(`${name} takes ${takes}, and was given ${given.length}. ${advice}`.trimEnd());
}
