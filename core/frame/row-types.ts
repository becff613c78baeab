import type { Expression, LooseRow } from "../expr/expression.js";
import type { GeometryValue } from "../expr/geom.js";

export type { LooseRow };

declare const activeBrand: unique symbol;
declare const groupKeys: unique symbol;
declare const roleColumns: unique symbol;

/** A cell of the active geometry column, which `select` keeps. */
export interface ActiveGeometry extends GeometryValue {
  readonly [activeBrand]: true;
}

/** Tells the compiler which columns a frame is grouped by. No row really has this member. */
export interface GroupedBy<Keys> {
  readonly [groupKeys]?: Keys;
}

/** Tells the compiler which columns are the time and a series' parts, as `[part, name]`. No row has this member. */
export interface WithRoles<Parts> {
  readonly [roleColumns]?: Parts;
}

/** The `[part, name]` pairs of rows of this type. */
export type PartsOf<Row> = typeof roleColumns extends keyof Row
  ? NonNullable<Row[typeof roleColumns]>
  : never;

export type SeriesPart = "key" | "index" | "coarse";

/** The names of the columns that play some parts. */
export type NameAs<Row, Part> = Extract<PartsOf<Row>, [Part, string]>[1];

/** A `[part, name]` pair for each of some names. */
export type Playing<Part, Names> = Names extends string ? [Part, Names] : never;

/** The parts whose columns are among `Names`. A series ends with its index. */
type PartsAmong<Parts, Names> = [Extract<Parts, ["index", Names]>] extends [never]
  ? Extract<Parts, ["time", Names]>
  : Extract<Parts, [string, Names]>;

type Marked<Columns, Parts> = [Parts] extends [never] ? Columns : Columns & WithRoles<Parts>;

export type Name<Row> = keyof Row & string;

/** The names of the columns that rows of this type are grouped by. */
export type KeyName<Row> = typeof groupKeys extends keyof Row ? Row[typeof groupKeys] & string : never;

/** Shows an intersection or a mapped type as one plain object, with no groups or roles. */
export type Flat<Row> = {
  [K in keyof Row as Exclude<K, typeof groupKeys | typeof roleColumns>]: Row[K];
} & {};

/**
 * `Known` when the columns of `Row` are known, and loose when they are not. It is grouped by those of `Keys`
 * that it has, and likewise has `Parts`.
 * Its cells are worked out here, since a long chain of unread types is too deep for the compiler.
 */
export type UnlessLoose<Row, Known, Keys = KeyName<Row>, Parts = PartsOf<Row>> = string extends
  keyof Row | keyof Known
  ? LooseRow
  : Flat<Known> extends infer Columns
    ? [Columns[keyof Columns], Keys & keyof Known] extends [unknown, never]
      ? Marked<Columns, PartsAmong<Parts, keyof Known>>
      : Marked<Columns, PartsAmong<Parts, keyof Known>> & GroupedBy<Keys & keyof Known>
    : never;

/** The same columns, grouped by `Keys` alone. */
export type Grouped<Row, Keys = never> = UnlessLoose<Row, Row, Keys>;

/** The names of the columns whose cells, apart from nulls, are of some type. */
export type NameOfType<Row, Cell> = {
  [K in Name<Row>]: unknown extends Row[K]
    ? never
    : [NonNullable<Row[K]>] extends [never]
      ? never
      : NonNullable<Row[K]> extends Cell
        ? K
        : never;
}[Name<Row>];

export type GeometryName<Row> = NameOfType<Row, ActiveGeometry>;

/** The columns that `select` and its kin keep unasked. */
export type StickyName<Row> = GeometryName<Row> | KeyName<Row> | NameAs<Row, string>;

/** The same columns, with those that played the parts `Ended` free of them, and with the pairs `Added`. */
export type Recast<Row, Ended, Added = never, Known = Row> = UnlessLoose<
  Row,
  Known,
  KeyName<Row>,
  Exclude<PartsOf<Row>, [Ended, string]> | Added
>;

export type Nullable<Row> = { [K in keyof Row]: Row[K] | null };

/** Some of the columns. Unlike `Pick`, it ignores a name that is not there. */
export type Only<Row, Names> = { [K in keyof Row as K extends Names ? K : never]: Row[K] };

export type Without<Row, Names> = { [K in keyof Row as K extends Names ? never : K]: Row[K] };

/** A cell of geometry that is not the active one. Any other cell is as it was. */
export type Inactive<Cell> = Cell extends ActiveGeometry ? GeometryValue : Cell;

/** The columns of `Other` as they are beside those of `Row`, whose geometry stays the active one. */
export type Beside<Row, Other> = [GeometryName<Row>] extends [never]
  ? Other
  : { [K in keyof Other]: K extends GeometryName<Other> ? Inactive<Other[K]> : Other[K] };

/** A value for each row: an expression or a closure. */
export type Computed<Row, Value = unknown> =
  Expression<unknown, Name<Row>> | ((row: Row, position: number) => Value);

export type Constant = number | bigint | string | boolean | Date | null;

export type WithoutGeometry<Row> = UnlessLoose<Row, Without<Row, GeometryName<Row>>>;
