import { badInput } from "../../errors.js";
import type { Expr } from "../expr.js";
import { call, Expression, operand } from "../expression.js";
import type { NamesIn, OperandValue } from "../expression.js";
import type { CallNode, ExprNode } from "../node.js";
import type { NullWith } from "../value-types.js";

/** An expression of type `Result`, which is null wherever its subject or another operand is. */
export type Gives<Result, Subject, Names extends string, Other = never> = Expr<
  NullWith<Result, Subject | OperandValue<Other>>,
  Names | NamesIn<Other>
>;

/** Each family of methods extends this in a file of its own, up to `Expr`. */
export abstract class MethodBase<Value, Names extends string> extends Expression<Value, Names> {
  protected scalar<V, N extends string>(
    name: string,
    others: readonly unknown[] = [],
    options?: CallNode["options"],
  ): Expr<V, N> {
    if (others.includes(undefined))
      throw badInput(`${name} was given undefined, which would make every row null. Give it a value.`);
    const Next = this.constructor as new (node: ExprNode) => Expr<V, N>;
    return new Next(call("scalar", name, [this.node, ...others.map(operand)], options));
  }
}
