import { badInput, describeValue } from "../errors.js";

// Checks of the arguments that are the same for every row. They run when the expression is written.

export function wholeNumber(argument: string, value: unknown, least = -Infinity, most = Infinity): number {
  if (Number.isSafeInteger(value) && (value as number) >= least && (value as number) <= most)
    return value as number;
  const range =
    most < Infinity ? ` from ${least} to ${most}` : least > -Infinity ? ` of ${least} or more` : "";
  throw badInput(`${argument} must be a whole number${range}, not ${describeValue(value)}.`);
}

export function someText(argument: string, value: unknown): string {
  if (typeof value === "string" && value !== "") return value;
  const hint = value instanceof RegExp ? " For a regular expression, use a closure." : "";
  throw badInput(`${argument} must be some text, not ${describeValue(value)}.${hint}`);
}
