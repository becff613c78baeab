import type { Expression, NamesIn, ValueIn } from "../expr/expression.js";
import type { GeometryValue } from "../expr/geom.js";
import type { UnknownColumns } from "../verbs/across.js";
import type { Selector } from "../verbs/selection.js";
import type {
  ActiveGeometry,
  Computed,
  Constant,
  GeometryName,
  Inactive,
  KeyName,
  LooseRow,
  Name,
  NameAs,
  Only,
  PartsOf,
  Playing,
  SeriesPart,
  StickyName,
  UnlessLoose,
  Without,
} from "./row-types.js";
import type { By, Chosen } from "./selection-types.js";

/**
 * New columns, named `Added`, each of which may also read the others. To a closure those are loosely typed.
 * The names are a parameter of their own, since the compiler infers them before it types any closure.
 */
export type MutateSpec<Row, Added extends string> = {
  readonly [K in Added]:
    | Expression<unknown, Name<Row> | Exclude<Added, K>>
    | ((row: WithLoose<Row, Exclude<Added, K | keyof Row>>, position: number) => unknown)
    | Constant
    | ArrayLike<unknown>;
};

type WithLoose<Row, Names extends string> = [Names] extends [never] ? Row : Row & Pick<LooseRow, Names>;

type CellOf<Value, Row> = Value extends (...args: never[]) => infer Result
  ? unknown extends Result
    ? Result
    : Exclude<Result, undefined> | (undefined extends Result ? null : never)
  : Value extends string
    ? Value
    : Value extends ArrayLike<infer Item>
      ? Item
      : ValueIn<Value, Row>;

/** The cell of the new column `K`, whose expression may read other new ones. `Seen` stops a circle. */
type NewCell<Row, Spec, K extends keyof Spec, Seen = K> = CellOf<
  Spec[K],
  Row & { [P in Exclude<NamesIn<Spec[K]>, keyof Row | Seen> & keyof Spec]: NewCell<Row, Spec, P, Seen | P> }
>;

type Activated<Cell> = unknown extends Cell ? Cell : Cell extends GeometryValue ? ActiveGeometry : Cell;

/** The columns that a spec makes. Geometry is active if it replaces the active column, or if there was none. */
export type SpecRow<Row, Spec> = {
  -readonly [K in keyof Spec]: [GeometryName<Row>] extends [K]
    ? Activated<NewCell<Row, Spec, K>>
    : Inactive<NewCell<Row, Spec, K>>;
};

/** The rows with a spec's columns, those of the old ones that are `Kept`, and groups by `Keys`. */
export type Mutated<Row, Spec, Kept = keyof Row, Keys = KeyName<Row>, Parts = PartsOf<Row>> = UnlessLoose<
  UnknownColumns extends keyof Spec ? Record<string, unknown> : Row,
  Only<Row, Exclude<Kept, keyof Spec>> & SpecRow<Row, Spec>,
  Keys,
  Parts
>;

/** The old columns that `mutate` keeps. What a closure reads is not known, so then any may stay. */
export type KeptBy<Row, Spec, Keep, Keys> =
  | StickyName<Row>
  | Chosen<Row, Keys>
  | (Keep extends "none"
      ? never
      : Keep extends "unused"
        ? Exclude<keyof Row, NamesIn<Spec[keyof Spec]>>
        : [Keep, Extract<Spec[keyof Spec], (...args: never[]) => unknown>] extends ["used", never]
          ? NamesIn<Spec[keyof Spec]>
          : keyof Row);

/** The geometry column that a summary keeps. */
export type Dissolved<Row, Geometry> = Geometry extends "drop" ? never : GeometryName<Row>;

/** The rows after `summarise`. Which key is the last is not known, so `"dropLast"` keeps them all. */
export type Summarised<
  Row,
  Spec,
  Keys,
  Geometry,
  Groups,
  AllKeys = KeyName<Row> | Chosen<Row, Keys> | SummaryIndex<Row>,
> = Mutated<
  Row,
  Spec,
  AllKeys | Dissolved<Row, Geometry>,
  Groups extends "drop" ? never : KeyName<Row>,
  SummaryParts<Row, AllKeys>
>;

/** The index that a summary of a series keeps. */
type SummaryIndex<Row> = [NameAs<Row, "coarse">] extends [never]
  ? NameAs<Row, "index">
  : NameAs<Row, "coarse">;

/** A summary of a series has its other keys as the key. */
type SummaryParts<Row, Keys> =
  | Exclude<PartsOf<Row>, [SeriesPart, string]>
  | Playing<"index", SummaryIndex<Row>>
  | Playing<"key", Exclude<Keys, SummaryIndex<Row>>>;

/** A key of `groupBy`, `count` or `distinct`: some columns, or new ones as `{ name: expression }`. */
export type KeyChoice<Row> = By<Row> | Readonly<Record<string, Computed<Row>>>;

type IsSpec<Argument> = Argument extends string | Selector | readonly unknown[]
  ? false
  : [Extract<Argument[keyof Argument], Computed<never> | Expression>] extends [never]
    ? false
    : true;

/** The computed keys among a verb's arguments, as one spec. */
export type KeySpec<Arguments> = Arguments extends readonly [infer Head, ...infer Rest]
  ? (IsSpec<Head> extends true ? Head : unknown) & KeySpec<Rest>
  : unknown;

/** The names of all the keys among a verb's arguments. */
export type KeysIn<Row, Arguments> = Chosen<Row, Arguments> | keyof KeySpec<Arguments>;

/** An option among a verb's arguments, of which it is in the last. */
export type OptionIn<Arguments, Option extends string, Otherwise = never> = Arguments extends readonly [
  ...unknown[],
  infer Last extends Readonly<Record<Option, unknown>>,
]
  ? IsSpec<Last> extends true
    ? Otherwise
    : Last[Option]
  : Otherwise;

/** The rows after `groupBy`. */
export type Regrouped<Row, Arguments> = Mutated<
  Row,
  KeySpec<Arguments>,
  keyof Row,
  KeysIn<Row, Arguments> | (true extends OptionIn<Arguments, "add"> ? KeyName<Row> : never)
>;

/** The rows after `distinct`. */
export type Distinct<Row, Arguments> = Mutated<
  Row,
  KeySpec<Arguments>,
  [KeysIn<Row, Arguments>] extends [never]
    ? keyof Row
    : true extends OptionIn<Arguments, "keepAll">
      ? keyof Row
      : StickyName<Row> | KeysIn<Row, Arguments> | Chosen<Row, OptionIn<Arguments, "by">>
>;

/** The arguments of `count` without its weight, which would pass for a computed key. */
type Unweighted<Arguments> = {
  [I in keyof Arguments]: Arguments[I] extends { readonly weight: unknown }
    ? Omit<Arguments[I], "weight">
    : Arguments[I];
};

/** The rows after `count`. */
export type Counted<
  Row,
  Given,
  Arguments = Unweighted<Given>,
  Keys = KeyName<Row> | KeysIn<Row, Arguments>,
> = UnlessLoose<
  Row,
  Without<
    Only<Row, Keys | Dissolved<Row, OptionIn<Arguments, "geometry", "union">>>,
    keyof KeySpec<Arguments>
  > &
    SpecRow<Row, KeySpec<Arguments>> &
    Record<OptionIn<Arguments, "name", "n" extends Keys ? "nn" : "n"> & string, number>,
  KeyName<Row>,
  SummaryParts<Row, Keys>
>;
