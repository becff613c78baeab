import { refuseSurplus, wholeNumber } from "../options.js";
import { Expr } from "./expr.js";
import type { Input, NamesOf, ValueOf } from "./expr.js";
import { call, keyNode } from "./expression.js";
import type { ByRule, NullWith } from "./value-types.js";

type NumberFor<I> = Expr<NullWith<number, ValueOf<I>>, NamesOf<I>>;

const IN_ORDER = "It goes by the order of the rows, so arrange them first.";
const ONE_KEY = "To rank by several keys, arrange by them and use rowNumber.";

/** The row's position in its group, from 0. */
export function rowNumber(): Expr<number, never> {
  refuseSurplus("rowNumber", arguments, 0, IN_ORDER);
  return new Expr(call("window", "rowNumber", []));
}

/** The value some rows earlier in the group, or null. */
export function lag<const I extends Input>(input: I, offset = 1): Expr<ValueOf<I> | null, NamesOf<I>> {
  refuseSurplus("lag", arguments, 2, "To fill in its nulls, use coalesce.");
  return shifted("lag", input, offset);
}

/** The value some rows later in the group, or null. */
export function lead<const I extends Input>(input: I, offset = 1): Expr<ValueOf<I> | null, NamesOf<I>> {
  refuseSurplus("lead", arguments, 2, "To fill in its nulls, use coalesce.");
  return shifted("lead", input, offset);
}

function shifted<Value, Names extends string>(
  name: string,
  input: Input,
  offset: number,
): Expr<Value, Names> {
  wholeNumber(`${name}: the offset`, offset, 0);
  return new Expr(call("window", name, [keyNode(input)], { offset }));
}

/** One more than the number of smaller values in the group: 1, 2, 2, 4. `desc` ranks from the greatest. */
export function rank<const I extends Input>(key: I): NumberFor<I> {
  refuseSurplus("rank", arguments, 1, ONE_KEY);
  return ranked("rank", key);
}

/** The rank with no gaps after ties: 1, 2, 2, 3. */
export function denseRank<const I extends Input>(key: I): NumberFor<I> {
  refuseSurplus("denseRank", arguments, 1, ONE_KEY);
  return ranked("denseRank", key);
}

/** The share of the group's other values that are smaller, from 0 to 1. */
export function percentRank<const I extends Input>(key: I): NumberFor<I> {
  refuseSurplus("percentRank", arguments, 1, ONE_KEY);
  return ranked("percentRank", key);
}

/** The share of the group's values that are no greater than this one. */
export function cumeDist<const I extends Input>(key: I): NumberFor<I> {
  refuseSurplus("cumeDist", arguments, 1, ONE_KEY);
  return ranked("cumeDist", key);
}

/** Which of some buckets of nearly equal size the row falls in, from 1. Ties may be split. */
export function ntile<const I extends Input>(key: I, buckets: number): NumberFor<I> {
  return ranked("ntile", key, { buckets: wholeNumber("ntile: the number of buckets", buckets, 1) });
}

function ranked<Value, Names extends string>(name: string, key: Input, options = {}): Expr<Value, Names> {
  const node = keyNode(key);
  const descending = node.kind === "descending";
  return new Expr(call("window", name, [descending ? node.of : node], { ...options, descending }));
}

/** The sum of the group's values up to this row, skipping nulls. */
export function cumSum<const I extends Input>(input: I): Expr<ByRule<"sum", ValueOf<I>>, NamesOf<I>> {
  refuseSurplus("cumSum", arguments, 1, IN_ORDER);
  return new Expr(call("window", "cumSum", [keyNode(input)]));
}

/** The mean of the group's values up to this row, skipping nulls. */
export function cumMean<const I extends Input>(input: I): NumberFor<I> {
  refuseSurplus("cumMean", arguments, 1, IN_ORDER);
  return new Expr(call("window", "cumMean", [keyNode(input)]));
}

/** The least of the group's values up to this row, skipping nulls. */
export function cumMin<const I extends Input>(input: I): Expr<ValueOf<I>, NamesOf<I>> {
  refuseSurplus("cumMin", arguments, 1, IN_ORDER);
  return new Expr(call("window", "cumMin", [keyNode(input)]));
}

/** The greatest of the group's values up to this row, skipping nulls. */
export function cumMax<const I extends Input>(input: I): Expr<ValueOf<I>, NamesOf<I>> {
  refuseSurplus("cumMax", arguments, 1, IN_ORDER);
  return new Expr(call("window", "cumMax", [keyNode(input)]));
}
