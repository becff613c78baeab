import { badInput, describeValue } from "../../errors.js";
import type { Box } from "../../geometry/box.js";
import { checkOptions, finiteNumber, flag } from "../../options.js";

/** An operation's last argument, which may be left out. */
export function optionsOf(given: unknown, known: readonly string[]): Record<string, unknown> {
  const options = (given ?? {}) as Record<string, unknown>;
  checkOptions(options, known);
  return options;
}

/** The value of the only option, which is false unless it is given. */
export function onlyFlag(given: unknown, option: string): boolean {
  return flag(option, optionsOf(given, [option])[option]);
}

/** An array of finite numbers, of one of the given lengths. */
export function numberList(argument: string, value: unknown, ...lengths: number[]): number[] {
  if (Array.isArray(value) && lengths.includes(value.length)) {
    return Array.from(value, (item) => finiteNumber(`each value of ${argument}`, item));
  }
  throw badInput(
    `${argument} must be an array of ${lengths.join(" or ")} numbers, not ${describeValue(value)}.`,
  );
}

export function boxArgument(argument: string, value: unknown): Box {
  const { xmin, ymin, xmax, ymax } = (value ?? {}) as Box;
  if ([xmin, ymin, xmax, ymax].every(Number.isFinite) && xmin <= xmax && ymin <= ymax) {
    return { xmin, ymin, xmax, ymax };
  }
  throw badInput(
    `${argument} must be a box of finite xmin ≤ xmax and ymin ≤ ymax, such as a frame's bbox, not ${describeValue(value)}.`,
  );
}

export const toleranceArgument = (value: unknown): number => finiteNumber("the tolerance", value, 0);
