import { badInput, describeValue } from "../errors.js";
import { Expr } from "./expr.js";
import type { Input, NamesOf, ValueOf } from "./expr.js";
import { call, reference } from "./expression.js";

/** The row's position in its group, from 0. */
export function rowNumber(): Expr<number, never> {
  return new Expr(call("window", "rowNumber", []));
}

/** The value some rows earlier in the group, or null. */
export function lag<const I extends Input>(input: I, offset = 1): Expr<ValueOf<I> | null, NamesOf<I>> {
  return shifted("lag", input, offset);
}

/** The value some rows later in the group, or null. */
export function lead<const I extends Input>(input: I, offset = 1): Expr<ValueOf<I> | null, NamesOf<I>> {
  return shifted("lead", input, offset);
}

function shifted<Value, Names extends string>(
  name: string,
  input: Input,
  offset: number,
): Expr<Value, Names> {
  if (!Number.isSafeInteger(offset) || offset < 0) {
    throw badInput(`${name}: the offset must be a whole number of 0 or more, not ${describeValue(offset)}.`);
  }
  return new Expr(call("window", name, [reference(input)], { offset }));
}
