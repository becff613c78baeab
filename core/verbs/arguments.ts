import { badInput, describeValue } from "../errors.js";

export { flag } from "../options.js";

/** An argument that must be text. */
export function text(argument: string, value: unknown): string {
  if (typeof value === "string") return value;
  throw badInput(`${argument} must be text, not ${describeValue(value)}.`);
}

/** Checks an argument that must be a function. */
export function requireFunction(value: unknown): void {
  if (typeof value !== "function") throw badInput(`expected a function, not ${describeValue(value)}.`);
}
