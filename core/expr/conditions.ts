import { badInput, describeValue } from "../errors.js";
import { refuseSurplus } from "../options.js";
import { Expr } from "./expr.js";
import type { Input, NamesOf, ValueOf } from "./expr.js";
import { call, Expression, keyNode, operand } from "./expression.js";
import type { NamesIn, Operand, OperandValue } from "./expression.js";
import type { Gives } from "./methods/base.js";
import type { ByRule, NullWith } from "./value-types.js";

// Text among the values here is a constant. A column is col("name").

type OneOf<O> = ByRule<"common", OperandValue<O>>;
type Case = readonly [condition: Expression | boolean, value: Operand];

type FirstPresent<Operands> = Operands extends readonly [infer First, ...infer Rest]
  ? ByRule<"fallback", OperandValue<First>, FirstPresent<Rest>>
  : Operands extends readonly (infer Item)[]
    ? OperandValue<Item> | null
    : never;

type Skipping<Operands extends readonly unknown[]> = Expr<
  ByRule<"common", FirstPresent<Operands>>,
  NamesIn<Operands[number]>
>;

function scalar<Value, Names extends string>(name: string, operands: readonly unknown[]): Expr<Value, Names> {
  return new Expr(call("scalar", name, operands.map(operand)));
}

/** `yes` where a condition is true, `no` where it is false, and null where it is null. */
export function ifElse<C extends Expression | boolean, Y extends Operand, N extends Operand>(
  condition: C,
  yes: Y,
  no: N,
): Expr<NullWith<OneOf<Y | N>, OperandValue<C>>, NamesIn<C | Y | N>> {
  refuseSurplus("ifElse", arguments, 3, "To fill in its nulls, use coalesce.");
  if (no === undefined)
    throw badInput("ifElse takes a condition and two values. Give null for a missing one.");
  return scalar("ifElse", [condition, yes, no]);
}

/** The value of the first `[condition, value]` whose condition is true, or else a last argument, or null. */
export function caseWhen<const C extends readonly Case[]>(
  ...cases: C
): Expr<OneOf<C[number][1] | null>, NamesIn<C[number][number]>>;
export function caseWhen<const C extends readonly Case[], O extends Operand>(
  ...cases: [...C, O]
): Expr<OneOf<C[number][1] | O>, NamesIn<C[number][number] | O>>;
export function caseWhen(...args: unknown[]): Expr {
  const [cases, otherwise] = Array.isArray(args.at(-1)) ? [args, null] : [args.slice(0, -1), args.at(-1)];
  const isCase = (item: unknown): boolean =>
    Array.isArray(item) && item.length === 2 && !item.some(Array.isArray);
  if (cases.length === 0 || !cases.every(isCase)) {
    throw badInput(
      'caseWhen takes pairs, and then perhaps a value for the other rows: caseWhen([col("a").gt(9), "high"], "low").',
    );
  }
  return scalar("caseWhen", [...cases.flat(), otherwise]);
}

/** Whether a column or an expression is from `low` to `high`, both included. */
export function between<const I extends Input, L extends Operand, H extends Operand>(
  input: I,
  low: L,
  high: H,
): Gives<boolean, ValueOf<I>, NamesOf<I>, L | H> {
  return new Expr<ValueOf<I>, NamesOf<I>>(keyNode(input)).between(low, high);
}

/** The first operand that is not null. */
export function coalesce<const O extends readonly [Expression, ...Operand[]]>(...operands: O): Skipping<O> {
  return among("coalesce", operands);
}

/** The least operand in each row, skipping nulls. */
export function least<const O extends readonly [Expression, ...Operand[]]>(...operands: O): Skipping<O> {
  return among("least", operands);
}

/** The greatest operand in each row, skipping nulls. */
export function greatest<const O extends readonly [Expression, ...Operand[]]>(...operands: O): Skipping<O> {
  return among("greatest", operands);
}

function among<Value, Names extends string>(name: string, operands: readonly unknown[]): Expr<Value, Names> {
  if (operands[0] instanceof Expression) return scalar(name, operands);
  throw badInput(
    `${name} starts with an expression, such as col("a"), and not with ${describeValue(operands[0])}.`,
  );
}
