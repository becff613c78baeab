import type { Frame } from "./frame.js";
import type { RowIn } from "./join-types.js";
import type {
  Beside,
  KeyName,
  LooseRow,
  Name,
  Nullable,
  PartsOf,
  Playing,
  StickyName,
  Without,
} from "./row-types.js";
import type { Chosen, DataChosen, Part, Replaced } from "./selection-types.js";

type Items<List> = List extends readonly (infer Item)[] ? Item : List;

/** A piece of split text. */
export type Piece<Convert> = true extends Convert ? string | number | bigint | boolean : string;

type Option<Options, Key extends string, Otherwise> =
  Options extends Record<Key, infer Given> ? Given : Otherwise;

/** The old names are known as they stand, but not once they are cut or converted. */
type Label<Gone, Options> = [
  keyof Options & ("namesPrefix" | "namesSeparator" | "namesPattern" | "convert"),
] extends [never]
  ? Gone
  : Piece<Option<Options, "convert", false>>;

/** The rows after `pivotLonger`. Value columns that are named by the data make them loose. */
export type Longer<
  Row,
  Choice,
  Options,
  Gone = DataChosen<Row, Choice>,
  Cell = Row[Gone & keyof Row],
  NamesTo = Items<Option<Options, "namesTo", "name">>,
> = ".value" extends NamesTo
  ? LooseRow
  : Replaced<
      Row,
      Gone,
      Record<NamesTo & string, Label<Gone, Options>> &
        Record<
          Option<Options, "valuesTo", "value"> & string,
          Options extends { dropNull: true } ? NonNullable<Cell> : Cell
        >,
      PartsOf<Row> | Playing<"key", NamesTo>
    >;

/** The rows after `pivotWider`: known only when one column of known names spreads one column of values. */
export type Wider<Row, NamesFrom, ValuesFrom, Ids, Prefix extends string, Fill> = [
  NamesFrom,
  ValuesFrom,
] extends [Name<Row>, Name<Row>]
  ? [Row[NamesFrom & keyof Row]] extends [infer Label extends string]
    ? string extends Label
      ? LooseRow
      : Replaced<
          Row,
          | NamesFrom
          | ValuesFrom
          | ([Ids] extends [never] ? never : Exclude<Name<Row>, Chosen<Row, Ids> | StickyName<Row>>),
          Record<`${Prefix}${Label}`, Row[ValuesFrom & keyof Row] | ([Fill] extends [null] ? null : never)>
        >
    : LooseRow
  : LooseRow;

type Inside<Row, Spec> = [Exclude<keyof Spec, "by">] extends [never]
  ? { data: Exclude<Name<Row>, KeyName<Row> | Chosen<Row, Spec[keyof Spec]>> }
  : { -readonly [K in keyof Spec]: Chosen<Row, Spec[K], string> };

/** The rows after `nest`. */
export type Nested<Row, Spec, Names = Inside<Row, Spec>> = Replaced<
  Row,
  Names[keyof Names],
  { [K in keyof Names]: Frame<Part<Row, Names[K]>> }
>;

type Opened<K extends string, Cell, Separator> = [RowIn<Cell>] extends [never]
  ? Record<K, Items<NonNullable<Cell>>>
  : {
      [P in Name<RowIn<Cell>> as Separator extends string ? `${K}${Separator}${P}` : P]: RowIn<Cell>[P];
    };

/** What several columns hold, as one row. Inferring a parameter turns the union into an intersection. */
type AllOpened<Row, Names, Separator> = (
  Names extends Name<Row> ? (row: Opened<Names, Row[Names], Separator>) => void : never
) extends (row: infer All) => void
  ? All
  : never;

/** The rows after `unnest`. */
export type Unnested<
  Row,
  Choice,
  KeepEmpty,
  Separator,
  Gone = DataChosen<Row, Choice>,
  Added = Beside<Without<Row, Gone>, AllOpened<Row, Gone, Separator>>,
> = Replaced<
  Row,
  Gone,
  true extends KeepEmpty ? Nullable<Added> : Added,
  PartsOf<Row> | PartsOf<RowIn<Row[Gone & keyof Row]>>
>;
