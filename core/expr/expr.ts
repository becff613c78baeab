import { at, badInput, describeValue } from "../errors.js";
import { checkOptions, oneOf, refuseSurplus } from "../options.js";
import { keyNode, operand } from "./expression.js";
import type { Expression, LooseRow, NamesIn, Operand, OperandValue } from "./expression.js";
import type { Gives } from "./methods/base.js";
import { DateMethods, zoneOf } from "./methods/dates.js";
import type { ZoneOption } from "./methods/dates.js";
import type { ExprNode } from "./node.js";
import type { NullWith, TypeOf } from "./value-types.js";

interface CastTypes {
  number: number;
  bigint: bigint;
  text: string;
  boolean: boolean;
  date: Date;
}

interface CastOptions extends ZoneOption {
  /** What becomes of a value that cannot be converted. The default is `"error"`. */
  readonly onInvalid?: "error" | "null";
}

/** A computation on columns, as data. It runs a column at a time in memory, and as SQL on a lazy frame. */
export class Expr<Value = unknown, Names extends string = string> extends DateMethods<Value, Names> {
  /** Whether this is equal. Null if either side is. */
  eq<O extends Operand>(other: O): Gives<boolean, Value, Names, O> {
    refuseSurplus("eq", arguments, 1, "For several values, use isIn.");
    return this.scalar("eq", [other]);
  }
  /** Whether this is not equal. Null if either side is. */
  ne<O extends Operand>(other: O): Gives<boolean, Value, Names, O> {
    refuseSurplus("ne", arguments, 1, "For several values, use isIn.");
    return this.scalar("ne", [other]);
  }
  /** Whether this is greater. Null if either side is. */
  gt<O extends Operand>(other: O): Gives<boolean, Value, Names, O> {
    return this.scalar("gt", [other]);
  }
  /** Whether this is greater or equal. Null if either side is. */
  gte<O extends Operand>(other: O): Gives<boolean, Value, Names, O> {
    return this.scalar("gte", [other]);
  }
  /** Whether this is less. Null if either side is. */
  lt<O extends Operand>(other: O): Gives<boolean, Value, Names, O> {
    return this.scalar("lt", [other]);
  }
  /** Whether this is less or equal. Null if either side is. */
  lte<O extends Operand>(other: O): Gives<boolean, Value, Names, O> {
    return this.scalar("lte", [other]);
  }
  /** Whether this is from `low` to `high`, both included. */
  between<L extends Operand, H extends Operand>(low: L, high: H): Gives<boolean, Value, Names, L | H> {
    if (high === undefined) throw badInput("between takes a low and a high value, as two arguments.");
    return this.gte(low).scalar("and", [this.lte(high)]);
  }
  /** False if any is false, even when another is null. */
  and<O extends readonly [Operand, ...Operand[]]>(...others: O): Gives<boolean, Value, Names, O[number]> {
    return others.reduce((all: Expr, other) => all.scalar("and", [other]), this as Expr) as never;
  }
  /** True if any is true, even when another is null. */
  or<O extends readonly [Operand, ...Operand[]]>(...others: O): Gives<boolean, Value, Names, O[number]> {
    return others.reduce((all: Expr, other) => all.scalar("or", [other]), this as Expr) as never;
  }
  /** The opposite. That of null is null. */
  not(): Gives<boolean, Value, Names> {
    return this.scalar("not");
  }
  /** Whether the value is missing. */
  isNull(): Expr<boolean, Names> {
    return this.scalar("isNull");
  }
  /** Whether there is a value. */
  isNotNull(): Expr<boolean, Names> {
    return this.isNull().scalar("not");
  }
  /** Whether the value is among those given. A null is, only if they include `null`. */
  isIn(values: Iterable<Exclude<Operand, Expression>>): Expr<boolean, Names> {
    if (typeof values !== "object" || values === null || !(Symbol.iterator in values)) {
      throw badInput(`isIn takes an array of values, not ${describeValue(values)}.`);
    }
    return this.scalar("isIn", [], { values: [...values] });
  }
  /** The value, or null where it equals `marker`, such as -9999. */
  nullIf<O extends Operand>(marker: O): Expr<Value | null, Names | NamesIn<O>> {
    return this.eq(marker).scalar("caseWhen", [null, this]);
  }
  /** Converts to another type. `zone` is that of text which has a date with no offset. */
  cast<Type extends keyof CastTypes, OnInvalid extends "error" | "null" = "error">(
    type: Type,
    options: CastOptions & { readonly onInvalid?: OnInvalid } = {},
  ): Expr<NullWith<CastTypes[Type], Value> | (OnInvalid extends "null" ? null : never), Names> {
    return at("cast", () => {
      checkOptions(options, ["onInvalid", "zone"]);
      if (options.zone !== undefined && type !== "date")
        throw badInput('zone applies only to a cast to "date".');
      return this.scalar("cast", [], {
        type: oneOf("the type", type, ["number", "bigint", "text", "boolean", "date"]),
        onInvalid: oneOf("onInvalid", options.onInvalid ?? "error", ["error", "null"]),
        zone: zoneOf(options),
      });
    });
  }
}

/** A column, by name. */
export function col<const Name extends string>(name: Name): Expr<TypeOf<Name>, Name> {
  if (typeof name !== "string") throw badInput(`col takes a column's name, not ${describeValue(name)}.`);
  return new Expr({ kind: "column", name });
}

/** A constant, for the left side of an operation: `lit(1).div(col("a"))`. */
export function lit<Value extends Operand | object>(value: Value): Expr<OperandValue<Value>, never> {
  return new Expr(operand(value));
}

/** A column's name, an expression, or a function of a row. That is written before it meets a frame, so is loose. */
export type Input = string | Expression | ((row: LooseRow, position: number) => unknown);

/** The columns that an input reads. */
export type NamesOf<I> = I extends string ? NoInfer<I> : NamesIn<I>;

/** The type of an input's value, still to be resolved against a frame. */
export type ValueOf<I> = I extends string
  ? TypeOf<I>
  : I extends Expression<infer Value>
    ? Value
    : I extends (...args: never[]) => infer Result
      ? Exclude<Result, undefined> | (undefined extends Result ? null : never)
      : never;

/** Reverses a sort key. Nulls still come last. */
export function desc<const I extends Input>(key: I): Expression<ValueOf<I>, NamesOf<I>>;
export function desc<Row = LooseRow>(key: (row: Row) => unknown): Expression<unknown, never>;
export function desc(key: unknown): Expression {
  refuseSurplus("desc", arguments, 1, "Give each key its own desc().");
  const of = keyNode(key);
  return new Expr(of.kind === "descending" ? of.of : ({ kind: "descending", of } satisfies ExprNode));
}
