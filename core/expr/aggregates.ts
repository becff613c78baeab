import { Expr } from "./expr.js";
import type { Input, NamesOf, ValueOf } from "./expr.js";
import { call, reference } from "./expression.js";

type Alike<I> = Expr<ValueOf<I> | null, NamesOf<I>>;

function aggregate<Value, Names extends string>(name: string, ...inputs: unknown[]): Expr<Value, Names> {
  return new Expr(call("aggregate", name, inputs.map(reference)));
}

/** The number of rows. */
export function n(): Expr<number, never> {
  return aggregate("n");
}

/** The sum, which is 0 when there are no values. Booleans count as 0 and 1. */
export function sum<const I extends Input>(input: I): Expr<number, NamesOf<I>> {
  return aggregate("sum", input);
}

/** The mean of numbers or dates. */
export function mean<const I extends Input>(input: I): Expr<number | null, NamesOf<I>> {
  return aggregate("mean", input);
}

export function min<const I extends Input>(input: I): Alike<I> {
  return aggregate("min", input);
}

export function max<const I extends Input>(input: I): Alike<I> {
  return aggregate("max", input);
}

/** The middle value, or the mean of the middle two. */
export function median<const I extends Input>(input: I): Expr<number | null, NamesOf<I>> {
  return aggregate("median", input);
}

/** The sample standard deviation, which is null for fewer than two values. */
export function sd<const I extends Input>(input: I): Expr<number | null, NamesOf<I>> {
  return aggregate("sd", input);
}

/** The first value that is not null. */
export function first<const I extends Input>(input: I): Alike<I> {
  return aggregate("first", input);
}

/** The last value that is not null. */
export function last<const I extends Input>(input: I): Alike<I> {
  return aggregate("last", input);
}

/** The number of different values, leaving out null. */
export function nDistinct<const I extends Input>(input: I): Expr<number, NamesOf<I>> {
  return aggregate("nDistinct", input);
}
