import { badInput, describeValue } from "../errors.js";

/** An option that is true or false. Text such as "false" would otherwise pass for true. */
export function flag(option: string, value: unknown, otherwise = false): boolean {
  if (value === undefined || typeof value === "boolean") return value ?? otherwise;
  throw badInput(`${option} must be true or false, not ${describeValue(value)}.`);
}

/** An argument that must be text. */
export function text(argument: string, value: unknown): string {
  if (typeof value === "string") return value;
  throw badInput(`${argument} must be text, not ${describeValue(value)}.`);
}

/** Checks an argument that must be a function. */
export function requireFunction(value: unknown): void {
  if (typeof value !== "function") throw badInput(`expected a function, not ${describeValue(value)}.`);
}
