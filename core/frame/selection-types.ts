import type { GeometryValue } from "../expr/geom.js";
import type { Selector } from "../verbs/selection.js";
import type {
  GeometryName,
  KeyName,
  Name,
  NameAs,
  NameOfType,
  Only,
  PartsOf,
  UnlessLoose,
  Without,
} from "./row-types.js";

type OneChoice<Row> =
  | Name<Row>
  | Selector<"except", Name<Row>>
  | Selector<"exceptLike" | "startsWith" | "endsWith" | "where" | "unknown">;

/** Some columns: a name, a selector, or an array of these. */
export type By<Row> = OneChoice<Row> | readonly OneChoice<Row>[];

/** Some columns, any of which may be renamed as `{ new: "old" }`. */
export type ColumnChoice<Row> = By<Row> | Readonly<Record<string, Name<Row>>>;

/** A verb's options, with the names in `by` checked. */
export type WithBy<Options, Row> = Omit<Options, "by"> & { readonly by?: By<Row> };

interface CellTypes {
  number: number;
  bigint: bigint;
  boolean: boolean;
  text: string;
  date: Date;
  geometry: GeometryValue;
}

/**
 * The names that a choice selects. A selector that only the data can settle gives `Unsure`.
 * `SoFar` is what came before it in a list, from which `except` takes away.
 */
export type Chosen<Row, Choice, Unsure = Name<Row>, SoFar = null> = Choice extends string
  ? NonNullable<SoFar> | Choice
  : Choice extends readonly [infer Head, ...infer Rest]
    ? Chosen<Row, Rest, Unsure, Chosen<Row, Head, Unsure, SoFar>>
    : Choice extends readonly []
      ? NonNullable<SoFar>
      : Choice extends readonly (infer Item)[]
        ? Chosen<Row, Item, Unsure, SoFar>
        : Choice extends Selector<"except" | "exceptLike", infer Text>
          ? Exclude<null extends SoFar ? Name<Row> : SoFar, string extends Text ? never : Text>
          : NonNullable<SoFar> | Matched<Row, Choice, Unsure>;

type Matched<Row, Choice, Unsure> =
  Choice extends Selector<"startsWith", infer Text>
    ? Name<Row> & `${Text}${string}`
    : Choice extends Selector<"endsWith", infer Text>
      ? Name<Row> & `${string}${Text}`
      : Choice extends Selector<"where", infer Type extends keyof CellTypes>
        ? NameOfType<Row, CellTypes[Type]>
        : Choice extends Selector
          ? Unsure
          : never;

/** The columns that a reshaping verb works on: a selector passes over sticky ones. `string` if unsure. */
export type DataChosen<Row, Choice> = Exclude<
  Chosen<Row, Choice, string>,
  Exclude<GeometryName<Row> | NameAs<Row, string>, Choice extends readonly (infer Item)[] ? Item : Choice>
>;

/** The `{ new: "old" }` objects among some choices, as `[new, old]` pairs. */
type RenamePairs<Choice> = Choice extends string | Selector | readonly unknown[]
  ? never
  : { [K in keyof Choice]: [K, Choice[K]] }[keyof Choice];

type OldName<Pair> = Pair extends [unknown, infer Old] ? Old : never;
type NewName<Pair, Old> = Pair extends [infer New extends PropertyKey, Old] ? New : never;
type NameAfter<Pairs, K> = K extends OldName<Pairs> ? NewName<Pairs, K> : K;
type PartsAfter<Pairs, Parts> = Parts extends [infer Part, infer K] ? [Part, NameAfter<Pairs, K>] : never;

type UnderNewNames<Row, Kept, Pairs> = UnlessLoose<
  Row,
  { [K in keyof Row as K extends Kept | OldName<Pairs> ? NameAfter<Pairs, K> : never]: Row[K] },
  NameAfter<Pairs, KeyName<Row>>,
  PartsAfter<Pairs, PartsOf<Row>>
>;

/** The rows after `select` or `pick`. `Kept` stays unasked. */
export type Selected<Row, Choices extends readonly unknown[], Kept = never> = UnderNewNames<
  Row,
  Chosen<Row, Choices> | Kept,
  RenamePairs<Choices[number]>
>;

/** The rows after `rename`, or after a `relocate` that renames. */
export type Renamed<Row, Renames> = UnderNewNames<Row, keyof Row, RenamePairs<Renames>>;

/** The rows with some columns gone and others added. They are loose if those gone are not known. */
export type Replaced<Row, Gone, Added, Parts = PartsOf<Row>> = UnlessLoose<
  string extends Gone ? Record<string, unknown> : Row,
  Without<Row, Gone | keyof Added> & Added,
  KeyName<Row>,
  Parts
>;

/** Some of the columns as an ungrouped row. */
export type Part<Row, Names> = UnlessLoose<Row, Only<Row, Names>, never>;
