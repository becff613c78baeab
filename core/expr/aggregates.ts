import { finiteNumber, refuseSurplus } from "../options.js";
import { Expr } from "./expr.js";
import type { Input, NamesOf, ValueOf } from "./expr.js";
import { call, keyNode } from "./expression.js";
import type { ByRule } from "./value-types.js";

type Alike<I> = Expr<ValueOf<I> | null, NamesOf<I>>;
type Average<I> = Expr<ByRule<"mean", ValueOf<I>> | null, NamesOf<I>>;

function aggregate<Value, Names extends string>(name: string, ...inputs: unknown[]): Expr<Value, Names> {
  return new Expr(call("aggregate", name, inputs.map(keyNode)));
}

const ONE_COLUMN = "For a summary of each of several columns, use across.";

/** The number of rows. */
export function n(): Expr<number, never> {
  refuseSurplus("n", arguments, 0, "To count a column's values, use nPresent.");
  return aggregate("n");
}

/** The number of values that are not null. */
export function nPresent<const I extends Input>(input: I): Expr<number, NamesOf<I>> {
  refuseSurplus("nPresent", arguments, 1, ONE_COLUMN);
  return aggregate("sum", new Expr(keyNode(input)).isNotNull());
}

/** The sum, which is 0 when there are no values. Booleans count as 0 and 1. */
export function sum<const I extends Input>(input: I): Expr<ByRule<"sum", ValueOf<I>>, NamesOf<I>> {
  refuseSurplus("sum", arguments, 1, ONE_COLUMN);
  return aggregate("sum", input);
}

/** The mean of numbers or dates. */
export function mean<const I extends Input>(input: I): Average<I> {
  refuseSurplus("mean", arguments, 1, ONE_COLUMN);
  return aggregate("mean", input);
}

/** The least value. */
export function min<const I extends Input>(input: I): Alike<I> {
  refuseSurplus("min", arguments, 1, "For the least of several in each row, use least.");
  return aggregate("min", input);
}

/** The greatest value. */
export function max<const I extends Input>(input: I): Alike<I> {
  refuseSurplus("max", arguments, 1, "For the greatest of several in each row, use greatest.");
  return aggregate("max", input);
}

/** The middle value, or the mean of the middle two. */
export function median<const I extends Input>(input: I): Average<I> {
  refuseSurplus("median", arguments, 1, ONE_COLUMN);
  return aggregate("median", input);
}

/** The value at a probability from 0 to 1, interpolated between its neighbours. */
export function quantile<const I extends Input>(input: I, probability: number): Average<I> {
  refuseSurplus("quantile", arguments, 2, "Make a summary for each probability.");
  finiteNumber("quantile: the probability", probability, 0, 1);
  return new Expr(call("aggregate", "quantile", [keyNode(input)], { probability }));
}

/** The mean in proportion to some weights, over the rows that have both a value and a weight other than 0. */
export function weightedMean<const I extends Input, const W extends Input>(
  input: I,
  weight: W,
): Expr<number | null, NamesOf<I | W>> {
  return aggregate("weightedMean", input, weight);
}

/** The sample variance, which is null for fewer than two values. */
export function variance<const I extends Input>(input: I): Expr<number | null, NamesOf<I>> {
  refuseSurplus("variance", arguments, 1, ONE_COLUMN);
  return aggregate("variance", input);
}

/** The sample standard deviation, which is null for fewer than two values. */
export function sd<const I extends Input>(input: I): Expr<number | null, NamesOf<I>> {
  refuseSurplus("sd", arguments, 1, ONE_COLUMN);
  return aggregate("sd", input);
}

/** The first value that is not null. */
export function first<const I extends Input>(input: I): Alike<I> {
  refuseSurplus("first", arguments, 1, "For another order, arrange the rows first.");
  return aggregate("first", input);
}

/** The last value that is not null. */
export function last<const I extends Input>(input: I): Alike<I> {
  refuseSurplus("last", arguments, 1, "For another order, arrange the rows first.");
  return aggregate("last", input);
}

/** The number of different values, leaving out null. */
export function nDistinct<const I extends Input>(input: I): Expr<number, NamesOf<I>> {
  refuseSurplus("nDistinct", arguments, 1, "For combinations of columns, use distinct and then count.");
  return aggregate("nDistinct", input);
}

/** Whether a condition is true of any row. False when there are no values. */
export function any<const I extends Input>(condition: I): Expr<boolean, NamesOf<I>> {
  refuseSurplus("any", arguments, 1, "Join conditions with or().");
  return aggregate("any", condition);
}

/** Whether a condition is false of no row. True when there are no values. */
export function all<const I extends Input>(condition: I): Expr<boolean, NamesOf<I>> {
  refuseSurplus("all", arguments, 1, "Join conditions with and().");
  return aggregate("all", condition);
}
