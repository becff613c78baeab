import type { Expression, ValueIn } from "../expr/expression.js";
import type { GeometryValue } from "../expr/geom.js";
import type { Selector } from "../verbs/selection.js";

/** The row of a frame whose columns the compiler cannot know, such as one read from a file. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- `unknown` would need a cast at every use.
export type LooseRow = Record<string, any>;

declare const activeBrand: unique symbol;

/** A cell of the active geometry column, which `select` keeps. */
export interface ActiveGeometry extends GeometryValue {
  readonly [activeBrand]: true;
}

export type Name<Row> = keyof Row & string;

/** Shows an intersection or a mapped type as one plain object. */
export type Flat<Row> = { [K in keyof Row]: Row[K] } & {};

/** `Known` when the columns are known, and loose when they are not. */
export type UnlessLoose<Row, Known> = string extends keyof Row ? LooseRow : Flat<Known>;

export type GeometryName<Row> = {
  [K in keyof Row]-?: [NonNullable<Row[K]>] extends [never]
    ? never
    : NonNullable<Row[K]> extends ActiveGeometry
      ? K
      : never;
}[keyof Row];

export type Nullable<Row> = { [K in keyof Row]: Row[K] | null };

/** A value for each row: an expression or a closure. */
export type Computed<Row, Value = unknown> =
  Expression<unknown, Name<Row>> | ((row: Row, position: number) => Value);

export type Constant = number | bigint | string | boolean | Date | null;

export type ColumnChoice<Row> =
  Name<Row> | Selector | Readonly<Record<string, Name<Row>>> | readonly (Name<Row> | Selector)[];

export type By<Row> = Name<Row> | Selector | readonly (Name<Row> | Selector)[];

type Chosen<Row, Choice> = Choice extends readonly (infer Item)[]
  ? Chosen<Row, Item>
  : Choice extends string
    ? Choice
    : Choice extends Selector<"except", infer Text>
      ? Exclude<keyof Row, Text>
      : Choice extends Selector<"startsWith", infer Text>
        ? keyof Row & `${Text}${string}`
        : Choice extends Selector<"endsWith", infer Text>
          ? keyof Row & `${string}${Text}`
          : Choice extends Selector
            ? keyof Row
            : never;

type Renames<Choice> = Exclude<Choice, string | Selector | readonly unknown[]>;
type NewNames<R> = R extends unknown ? keyof R : never;
type OldName<R, K> = R extends unknown ? (K extends keyof R ? R[K] : never) : never;
type UnderNewNames<Row, R> = { -readonly [K in NewNames<R>]: Row[OldName<R, K> & keyof Row] };

export type Selected<Row, Choice, Kept = never> = UnlessLoose<
  Row,
  Pick<
    Row,
    Exclude<Chosen<Row, Choice> | Kept, OldName<Renames<Choice>, NewNames<Renames<Choice>>>> & keyof Row
  > &
    UnderNewNames<Row, Renames<Choice>>
>;

export type Renamed<Row, R> = UnlessLoose<Row, Omit<Row, R[keyof R] & string> & UnderNewNames<Row, R>>;

type CellOf<Value, Row> = Value extends (...args: never[]) => infer Result
  ? Exclude<Result, undefined> | (undefined extends Result ? null : never)
  : Value extends readonly (infer Item)[]
    ? Item
    : ValueIn<Value, Row>;

export type SpecRow<Row, Spec> = {
  -readonly [K in keyof Spec]: K extends GeometryName<Row>
    ? NonNullable<CellOf<Spec[K], Row>> extends GeometryValue
      ? ActiveGeometry | null
      : CellOf<Spec[K], Row>
    : CellOf<Spec[K], Row>;
};

export type Mutated<Row, Spec> = UnlessLoose<Row, Omit<Row, keyof Spec> & SpecRow<Row, Spec>>;

type Suffixed<Row, Other, Ending extends string> = {
  [K in keyof Row as K extends keyof Other & string ? `${K}${Ending}` : K]: Row[K];
};

/** The columns of two joined frames. `How` says whose rows may be missing. */
export type Joined<X, Y, How, Suffix extends readonly [string, string]> = UnlessLoose<
  X & Y,
  Suffixed<How extends "right" | "full" ? Nullable<X> : X, Y, Suffix[0]> &
    Suffixed<How extends "left" | "full" ? Nullable<Y> : Y, X, Suffix[1]>
>;

export type WithoutGeometry<Row> = UnlessLoose<Row, Omit<Row, GeometryName<Row>>>;
