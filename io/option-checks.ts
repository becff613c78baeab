import { badInput, describeValue } from "../core/errors.js";
import { checkOptions } from "../core/options.js";

export type Check = (option: string, value: unknown) => unknown;

export function mustBe(expected: string, test: (value: unknown) => boolean): Check {
  return (option, value) => {
    if (!test(value)) throw badInput(`${option} must be ${expected}, not ${describeValue(value)}.`);
  };
}

export const isText = (value: unknown): value is string => typeof value === "string";
export const text = mustBe("a string", isText);
export const flag = mustBe("true or false", (value) => typeof value === "boolean");
export const callback = mustBe("a function", (value) => typeof value === "function");
export const count = mustBe("a count", (value) => Number.isInteger(value) && (value as number) >= 0);
export const delimiterCheck = mustBe(
  "one character other than a quote",
  (value) => isText(value) && /^[^"\r\n]$/.test(value),
);

export const PROGRESS_CHECKS = {
  onProgress: callback,
  signal: mustBe("an AbortSignal", (value) => typeof Object(value).throwIfAborted === "function"),
};

/** Refuses an unknown option, and checks each one that is given. */
export function checkEach<Options extends object>(
  options: Options,
  checks: Record<keyof Options, Check>,
): void {
  const known = Object.keys(checks) as (keyof Options & string)[];
  checkOptions(options, known);
  for (const option of known) if (options[option] !== undefined) checks[option](option, options[option]);
}
