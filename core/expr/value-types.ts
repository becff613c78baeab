// An expression is written before it meets a frame, so its type is a recipe, which `Resolved` follows later.

declare const column: unique symbol;
declare const rule: unique symbol;
declare const binding: unique symbol;

/** Stands for the type of the column `Name`. */
export interface TypeOf<Name extends string> {
  readonly [column]: Name;
}

/** Stands for what one of `Rules` makes of the types `A` and `B`. */
export interface ByRule<Rule extends keyof Rules<never, never>, A, B = never> {
  readonly [rule]: [Rule, A, B];
}

/** The name by which a function given to `across` knows its column. */
export type EachColumn = "the column given by across";

/** Stands for `Value`, with `EachColumn` read as the column `Name`. */
export interface ForColumn<Value, Name> {
  readonly [binding]: [Value, Name];
}

/** `Value`, or null if `Inputs` can be. */
export type NullWith<Value, Inputs> = Value | ByRule<"nullOf", Inputs>;

/** The type that a recipe gives on rows of type `Row`. */
export type Resolved<Value, Row> =
  Value extends TypeOf<infer Name>
    ? Name extends keyof Row
      ? Exclude<Row[Name], undefined> | (undefined extends Row[Name] ? null : never)
      : unknown
    : Value extends ByRule<infer Rule, infer A, infer B>
      ? Rules<Resolved<A, Row>, Resolved<B, Row>>[Rule]
      : Value extends ForColumn<infer Inner, infer Name extends string>
        ? Resolved<Inner, Row & Record<EachColumn, Resolved<TypeOf<Name>, Row>>>
        : Value;

type NullOf<A> = null extends A ? null : never;

/** A whole constant takes the type of a bigint beside it. Of a plain `number`, the compiler cannot tell. */
type BesideBigint<A> = A extends bigint
  ? bigint
  : A extends Constant<infer N>
    ? number extends N
      ? number | bigint
      : `${N}` extends `${bigint}`
        ? bigint
        : number
    : number;

declare const constant: unique symbol;

/** A number written in the expression, as opposed to one read from a column. */
export interface Constant<N extends number> {
  readonly [constant]: N;
}

type Numeric<A, B> = A extends null
  ? null
  : B extends null
    ? null
    : A extends bigint
      ? BesideBigint<B>
      : B extends bigint
        ? BesideBigint<A>
        : number;

/** The type of a column that takes each value from one of several. */
type Common<A> = unknown extends A
  ? unknown
  : [Extract<A, bigint>] extends [never]
    ? Plain<A>
    : NullOf<A> | ([NonNullable<A>] extends [bigint] ? bigint : BesideBigint<Exclude<A, bigint | null>>);

/** A resolved type as a row holds it. */
export type Plain<A> = A extends Constant<number> ? number : A;

interface Rules<A, B> {
  nullOf: NullOf<A>;
  numeric: Numeric<A, B> | NullOf<A | B>;
  add: (A extends Date ? Date : B extends Date ? Date : Numeric<A, B>) | NullOf<A | B>;
  sub: (A extends Date ? (B extends Date ? number : Date) : Numeric<A, B>) | NullOf<A | B>;
  sum: A extends bigint ? bigint : [A] extends [null] ? never : number;
  mean: A extends Date ? Date : A extends null ? null : number;
  common: Common<A>;
  /** `A`, and `B` where that is null. */
  fallback: Exclude<A | B, null> | (null extends A ? NullOf<B> : never);
}
