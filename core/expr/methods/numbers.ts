import { badInput } from "../../errors.js";
import { finiteNumber, refuseSurplus, wholeNumber } from "../../options.js";
import type { Expr } from "../expr.js";
import type { NamesIn, Operand, OperandValue } from "../expression.js";
import type { ByRule } from "../value-types.js";
import { MethodBase } from "./base.js";

type Arithmetic<Rule extends "add" | "sub" | "numeric", Value, Names extends string, Other = bigint> = Expr<
  ByRule<Rule, Value, OperandValue<Other>>,
  Names | NamesIn<Other>
>;

/** A number, or null where the function has no value. */
type Real<Names extends string, Other = never> = Expr<number | null, Names | NamesIn<Other>>;

export abstract class NumberMethods<Value, Names extends string> extends MethodBase<Value, Names> {
  /** The sum. A date plus a number is that many milliseconds later. */
  add<O extends Operand>(other: O): Arithmetic<"add", Value, Names, O> {
    refuseSurplus("add", arguments, 1, "Chain the calls, or for dates use addTime.");
    return this.scalar("add", [other]);
  }
  /** The difference. That of two dates is in milliseconds. */
  sub<O extends Operand>(other: O): Arithmetic<"sub", Value, Names, O> {
    refuseSurplus("sub", arguments, 1, "Chain the calls, or for dates use addTime.");
    return this.scalar("sub", [other]);
  }
  /** The product. */
  mul<O extends Operand>(other: O): Arithmetic<"numeric", Value, Names, O> {
    refuseSurplus("mul", arguments, 1, "Chain the calls.");
    return this.scalar("mul", [other]);
  }
  /** The quotient, never rounded to a whole number. */
  div<O extends Operand>(other: O): Real<Names, O> {
    refuseSurplus("div", arguments, 1, "Chain the calls.");
    return this.scalar("div", [other]);
  }
  /** The remainder, with the sign of the divisor. Null for a divisor of 0. */
  mod<O extends Operand>(other: O): Arithmetic<"numeric", Value | null, Names, O> {
    return this.scalar("mod", [other]);
  }
  /** This raised to a power. */
  pow<O extends Operand>(other: O): Real<Names, O> {
    return this.scalar("pow", [other]);
  }
  /** The value with its sign reversed. */
  neg(): Arithmetic<"numeric", Value, Names> {
    return this.scalar("neg");
  }
  /** The value without its sign. */
  abs(): Arithmetic<"numeric", Value, Names> {
    return this.scalar("abs");
  }
  /** -1, 0 or 1. */
  sign(): Arithmetic<"numeric", Value, Names> {
    return this.scalar("sign");
  }
  /** The whole number at or below. For dates, use `floorDate`. */
  floor(): Arithmetic<"numeric", Value, Names> {
    return this.scalar("floor");
  }
  /** The whole number at or above. */
  ceil(): Arithmetic<"numeric", Value, Names> {
    return this.scalar("ceil");
  }
  /** The whole number towards 0. */
  trunc(): Arithmetic<"numeric", Value, Names> {
    return this.scalar("trunc");
  }
  /** The square root, or null for a negative number. */
  sqrt(): Real<Names> {
    return this.scalar("sqrt");
  }
  /** e raised to this power. */
  exp(): Real<Names> {
    return this.scalar("exp");
  }
  /** The logarithm, natural unless a base is given. Null for a negative number. */
  log(base?: number): Real<Names> {
    if (base === undefined) return this.scalar("log");
    if (finiteNumber("log: the base", base) <= 0 || base === 1)
      throw badInput(`log: the base must be above 0 and other than 1, not ${base}.`);
    // Dividing logarithms would put log(1000) / log(10) just under 3.
    return base === 10 || base === 2 ? this.scalar(`log${base}`) : this.log().div(Math.log(base));
  }
  /** Rounds to some decimal places, or to tens, hundreds and so on if negative. A half goes to the even side. */
  round(digits = 0): Arithmetic<"numeric", Value, Names> {
    return this.scalar("round", [], { digits: wholeNumber("round: digits", digits, -15, 15) });
  }
}
