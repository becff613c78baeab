import { badInput, describeValue } from "../errors.js";
import { call, Expression, keyNode, operand } from "./expression.js";
import type { NamesIn, TypeOf } from "./expression.js";
import type { ExprNode } from "./node.js";

/** A constant, or an expression. */
export type Operand = Expression | number | bigint | string | boolean | Date | null;

type Test<Names extends string, Other> = Expr<boolean | null, Names | NamesIn<Other>>;
type Arithmetic<Value, Names extends string, Other> = Expr<Value | null, Names | NamesIn<Other>>;

/** A computation on columns, as data. It runs a column at a time in memory, and as SQL on a lazy frame. */
export class Expr<Value = unknown, Names extends string = string> extends Expression<Value, Names> {
  /** The sum. A date plus a number is that many milliseconds later. */
  add<O extends Operand>(other: O): Arithmetic<Value, Names, O> {
    return this.scalar("add", other);
  }
  /** The difference. That of two dates is in milliseconds. */
  sub<O extends Operand>(other: O): Arithmetic<Value, Names, O> {
    return this.scalar("sub", other);
  }
  mul<O extends Operand>(other: O): Arithmetic<Value, Names, O> {
    return this.scalar("mul", other);
  }
  /** The quotient, never rounded to a whole number. */
  div<O extends Operand>(other: O): Arithmetic<number, Names, O> {
    return this.scalar("div", other);
  }
  eq<O extends Operand>(other: O): Test<Names, O> {
    return this.scalar("eq", other);
  }
  ne<O extends Operand>(other: O): Test<Names, O> {
    return this.scalar("ne", other);
  }
  gt<O extends Operand>(other: O): Test<Names, O> {
    return this.scalar("gt", other);
  }
  gte<O extends Operand>(other: O): Test<Names, O> {
    return this.scalar("gte", other);
  }
  lt<O extends Operand>(other: O): Test<Names, O> {
    return this.scalar("lt", other);
  }
  lte<O extends Operand>(other: O): Test<Names, O> {
    return this.scalar("lte", other);
  }
  /** False if either is false, even when the other is null. */
  and<O extends Operand>(other: O): Test<Names, O> {
    return this.scalar("and", other);
  }
  /** True if either is true, even when the other is null. */
  or<O extends Operand>(other: O): Test<Names, O> {
    return this.scalar("or", other);
  }
  not(): Test<Names, never> {
    return this.scalar("not");
  }
  isNull(): Expr<boolean, Names> {
    return this.scalar("isNull");
  }
  /** Whether the value is among those given. A null is, only if they include `null`. */
  isIn(values: Iterable<Exclude<Operand, Expression>>): Expr<boolean, Names> {
    if (typeof values !== "object" || values === null || !(Symbol.iterator in values)) {
      throw badInput(`isIn takes an array of values, not ${describeValue(values)}.`);
    }
    return new Expr(call("scalar", "isIn", [this.node], { values: [...values] }));
  }

  private scalar<V, N extends string>(name: string, ...others: unknown[]): Expr<V, N> {
    return new Expr(call("scalar", name, [this.node, ...others.map(operand)]));
  }
}

/** A column, by name. */
export function col<const Name extends string>(name: Name): Expr<TypeOf<Name>, Name> {
  if (typeof name !== "string") throw badInput(`col takes a column's name, not ${describeValue(name)}.`);
  return new Expr({ kind: "column", name });
}

/** A constant, for the left side of an operation: `lit(1).div(col("a"))`. */
export function lit<Value>(value: Value): Expr<Value, never> {
  return new Expr(operand(value));
}

/** A column's name, or an expression. */
export type Input = string | Expression;

/** The columns that an input reads. */
export type NamesOf<I> = I extends string ? I : NamesIn<I>;

/** The type of an input's value, still to be resolved against a frame. */
export type ValueOf<I> = I extends string ? TypeOf<I> : I extends Expression<infer Value> ? Value : never;

/** Reverses a sort key. Nulls still come last. */
export function desc<const I extends Input>(key: I): Expression<ValueOf<I>, NamesOf<I>>;
export function desc<Row>(key: (row: Row) => unknown): Expression<unknown, never>;
export function desc(key: unknown): Expression {
  const of = keyNode(key);
  return new Expr(of.kind === "descending" ? of.of : ({ kind: "descending", of } satisfies ExprNode));
}
