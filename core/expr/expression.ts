import { markAsOurs, refuseOtherCopy } from "../copies.js";
import { badInput, describeValue } from "../errors.js";
import type { CallNode, ExprNode } from "./node.js";
import type { Constant, Plain, Resolved } from "./value-types.js";

declare const phantom: unique symbol;

/** What every expression has: its data, and for the compiler, its value's type and the columns it reads. */
export abstract class Expression<Value = unknown, Names extends string = string> {
  static {
    markAsOurs(this.prototype, "expression");
  }

  declare readonly [phantom]: { readonly value: Value; readonly columns: Names };

  constructor(readonly node: ExprNode) {}

  /** Stops `col("a") > 1` and `col("a") + 1` from quietly computing nonsense. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === "string") return "[expression]";
    throw badInput(
      'an expression does not work with JavaScript\'s operators. Use its methods, as in col("a").gt(1).',
    );
  }
}

/** The columns that an expression reads. */
export type NamesIn<E> = E extends Expression<unknown, infer Names> ? Names : never;

/** The type of an expression's value, or of a constant, on rows of type `Row`. */
export type ValueIn<E, Row> = E extends Expression<infer Value> ? Plain<Resolved<Value, Row>> : E;

/** The row of a frame whose columns the compiler cannot know, such as one read from a file. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- `unknown` would need a cast at every use.
export type LooseRow = Record<string, any>;

/** A constant, or an expression. */
export type Operand = Expression | number | bigint | string | boolean | Date | null;

/** The type of an operand's value, still to be resolved against a frame. */
export type OperandValue<O> = O extends Expression<infer Value> ? Value : O extends number ? Constant<O> : O;

/** The node of an expression, or of a constant. */
export function operand(value: unknown): ExprNode {
  if (value instanceof Expression) return value.node;
  refuseOtherCopy(value);
  if (typeof value === "function")
    throw badInput("a function cannot be part of an expression. Pass it to the verb itself.");
  return { kind: "literal", value: value ?? null };
}

/** The node of an expression, or of a column given by name. */
export function reference(value: unknown): ExprNode {
  if (value instanceof Expression) return value.node;
  if (typeof value === "string") return { kind: "column", name: value };
  refuseOtherCopy(value);
  throw badInput(`expected a column's name or an expression, not ${describeValue(value)}.`);
}

/** The node of anything that a verb computes: an expression, a closure or a constant. */
export function computed(value: unknown): ExprNode {
  return typeof value === "function" ? { kind: "closure", compute: value as () => unknown } : operand(value);
}

/** The node of a sort key, or of a summary's input: a column's name, an expression or a closure. */
export function keyNode(value: unknown): ExprNode {
  return typeof value === "function" ? computed(value) : reference(value);
}

export function call(
  kind: CallNode["kind"],
  name: string,
  args: readonly ExprNode[],
  options?: CallNode["options"],
): CallNode {
  return options ? { kind, name, args, options } : { kind, name, args };
}
