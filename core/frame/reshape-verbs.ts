import { fill } from "../verbs/fill.js";
import type { FillOptions } from "../verbs/fill.js";
import { nest, unnest } from "../verbs/nest.js";
import type { UnnestOptions } from "../verbs/nest.js";
import { pivotLonger } from "../verbs/pivot-longer.js";
import type { PivotLongerOptions } from "../verbs/pivot-longer.js";
import { pivotWider } from "../verbs/pivot-wider.js";
import type { PivotWiderOptions } from "../verbs/pivot-wider.js";
import type { Selection } from "../verbs/selection.js";
import { separate, separateRows, unite } from "../verbs/separate.js";
import type { SeparateOptions, SeparateRowsOptions, UniteOptions } from "../verbs/separate.js";
import type { Frame } from "./frame.js";
import { JoinVerbs } from "./join-verbs.js";
import type { Longer, Nested, Piece, Unnested, Wider } from "./reshape-types.js";
import type { Name } from "./row-types.js";
import type { By, DataChosen, Replaced, WithBy } from "./selection-types.js";
import { splitOptions } from "./trailing-options.js";

/** No value has this type, whose name shows in the error. */
interface NoSuchOption {
  readonly misspelt: never;
}

/** Refuses, in an object whose type is inferred, a member that `Options` does not have. */
type Exactly<Given, Options> = Given & Record<Exclude<keyof Given, keyof Options>, NoSuchOption>;

export abstract class ReshapeVerbs<Row> extends JoinVerbs<Row> {
  /** Turns columns into rows of a name and a value. The other columns, and the geometry, are repeated. */
  pivotLonger<const C extends By<Row>, const O extends PivotLongerOptions = object>(
    columns: C,
    options?: Exactly<O, PivotLongerOptions>,
  ): Frame<Longer<Row, C, O>> {
    return this.derive("pivotLonger", (table) => pivotLonger(table, columns, options ?? {}));
  }

  /** Turns rows into columns. Rows that agree in every other column, the geometry too, become one. */
  pivotWider<
    const Names extends By<Row> = Name<Row> & "name",
    const Values extends By<Row> = Name<Row> & "value",
    const Ids extends By<Row> = never,
    Prefix extends string = "",
    Fill = null,
  >(
    options: PivotWiderOptions & {
      readonly namesFrom?: Names;
      readonly valuesFrom?: Values;
      readonly idColumns?: Ids;
      readonly namesPrefix?: Prefix;
      readonly fill?: Fill;
    } = {},
  ): Frame<Wider<Row, Names, Values, Ids, Prefix, Fill>> {
    return this.derive("pivotWider", (table) => pivotWider(table, options));
  }

  /**
   * Puts columns in a frame in each cell, with a row for each value of the others. Give `{ newName: columns }`,
   * or `{ by: columns }` for those to leave outside, or nothing to leave the group keys. Those two make `data`.
   */
  nest<const S extends Readonly<Record<string, By<Row>>> = Record<never, never>>(
    spec?: S,
  ): Frame<Nested<Row, S>> {
    return this.derive("nest", (table) => nest(table, spec ?? {}, (rows) => this.wrap(rows)));
  }

  /** A row for each row of the frames, or each item of the arrays, in some columns. */
  unnest<
    const C extends By<Row>,
    KeepEmpty extends boolean = false,
    Separator extends string | undefined = undefined,
  >(
    columns: C,
    options: UnnestOptions & { readonly keepEmpty?: KeepEmpty; readonly namesSeparator?: Separator } = {},
  ): Frame<Unnested<Row, C, KeepEmpty, Separator>> {
    return this.derive("unnest", (table) => unnest(table, columns, options));
  }

  /** Splits a column of text into several. A name of `null` drops that piece. */
  separate<
    K extends Name<Row>,
    const Into extends readonly (string | null)[],
    Convert extends boolean = false,
    Remove extends boolean = true,
  >(
    column: K,
    into: Into,
    options: SeparateOptions & { readonly convert?: Convert; readonly remove?: Remove } = {},
  ): Frame<
    Replaced<Row, Remove extends true ? K : never, Record<Into[number] & string, Piece<Convert> | null>>
  > {
    return this.derive("separate", (table) => separate(table, column, into, options));
  }

  /** Splits text, and gives a row for each piece. Several columns go in step. */
  separateRows<const C extends By<Row>, Convert extends boolean = false>(
    columns: C,
    options: SeparateRowsOptions & { readonly convert?: Convert } = {},
  ): Frame<Replaced<Row, never, Record<DataChosen<Row, C> & string, Piece<Convert> | null>>> {
    return this.derive("separateRows", (table) => separateRows(table, columns, options));
  }

  /** Joins columns into one of text. */
  unite<K extends string, const C extends By<Row>, Remove extends boolean = true>(
    name: K,
    columns: C,
    options: UniteOptions & { readonly remove?: Remove } = {},
  ): Frame<Replaced<Row, Remove extends true ? DataChosen<Row, C> : never, Record<K, string | null>>> {
    return this.derive("unite", (table) => unite(table, name, columns, options));
  }

  /** Replaces each null with the nearest value above it in its group, or below it. Options may come last. */
  fill(...columns: (By<Row> | WithBy<FillOptions, Row>)[]): Frame<Row> {
    return this.derive("fill", (table) => fill(table, ...splitOptions<Selection>(columns)));
  }
}
