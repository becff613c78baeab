// Written by `npm run generate:fp` from the methods of Frame. Do not edit.
import type { By, DataChosen, Replaced, WithBy } from "../../core/frame/selection-types.js";
import type { PivotLongerOptions } from "../../core/verbs/pivot-longer.js";
import type { Frame } from "../../core/frame/frame.js";
import type { Longer, Nested, Piece, Unnested, Wider } from "../../core/frame/reshape-types.js";
import type { Name } from "../../core/frame/row-types.js";
import type { PivotWiderOptions } from "../../core/verbs/pivot-wider.js";
import type { UnnestOptions } from "../../core/verbs/nest.js";
import type { SeparateOptions, SeparateRowsOptions, UniteOptions } from "../../core/verbs/separate.js";
import type { FillOptions } from "../../core/verbs/fill.js";
import { pipeable } from "../pipeable.js";

type Exactly<Given, Options> = Given & Record<Exclude<keyof Given, keyof Options>, NoSuchOption>;

interface NoSuchOption {
  readonly misspelt: never;
}

/** Turns columns into rows of a name and a value. The other columns, and the geometry, are repeated. */
export const pivotLonger: {
  <Row, const C extends By<Row>, const O extends PivotLongerOptions = object>(
    columns: C,
    options?: Exactly<O, PivotLongerOptions>,
  ): (frame: Frame<Row>) => Frame<Longer<Row, C, O>>;
} = /* @__PURE__ */ pipeable("pivotLonger");

/** Turns rows into columns. Rows that agree in every other column, the geometry too, become one. */
export const pivotWider: {
  <
    Row,
    const Names extends By<Row> = Name<Row> & "name",
    const Values extends By<Row> = Name<Row> & "value",
    const Ids extends By<Row> = never,
    Prefix extends string = "",
    Fill = null,
  >(
    options?: PivotWiderOptions & {
      readonly namesFrom?: Names;
      readonly valuesFrom?: Values;
      readonly idColumns?: Ids;
      readonly namesPrefix?: Prefix;
      readonly fill?: Fill;
    },
  ): (frame: Frame<Row>) => Frame<Wider<Row, Names, Values, Ids, Prefix, Fill>>;
} = /* @__PURE__ */ pipeable("pivotWider");

/**
 * Puts columns in a frame in each cell, with a row for each value of the others. Give `{ newName: columns }`,
 * or `{ by: columns }` for those to leave outside, or nothing to leave the group keys. Those two make `data`.
 */
export const nest: {
  <Row, const S extends Readonly<Record<string, By<Row>>> = Record<never, never>>(
    spec?: S,
  ): (frame: Frame<Row>) => Frame<Nested<Row, S>>;
} = /* @__PURE__ */ pipeable("nest");

/** A row for each row of the frames, or each item of the arrays, in some columns. */
export const unnest: {
  <
    Row,
    const C extends By<Row>,
    KeepEmpty extends boolean = false,
    Separator extends string | undefined = undefined,
  >(
    columns: C,
    options?: UnnestOptions & { readonly keepEmpty?: KeepEmpty; readonly namesSeparator?: Separator },
  ): (frame: Frame<Row>) => Frame<Unnested<Row, C, KeepEmpty, Separator>>;
} = /* @__PURE__ */ pipeable("unnest");

/** Splits a column of text into several. A name of `null` drops that piece. */
export const separate: {
  <
    Row,
    K extends Name<Row>,
    const Into extends readonly (string | null)[],
    Convert extends boolean = false,
    Remove extends boolean = true,
  >(
    column: K,
    into: Into,
    options?: SeparateOptions & { readonly convert?: Convert; readonly remove?: Remove },
  ): (
    frame: Frame<Row>,
  ) => Frame<
    Replaced<Row, Remove extends true ? K : never, Record<Into[number] & string, Piece<Convert> | null>>
  >;
} = /* @__PURE__ */ pipeable("separate");

/** Splits text, and gives a row for each piece. Several columns go in step. */
export const separateRows: {
  <Row, const C extends By<Row>, Convert extends boolean = false>(
    columns: C,
    options?: SeparateRowsOptions & { readonly convert?: Convert },
  ): (
    frame: Frame<Row>,
  ) => Frame<Replaced<Row, never, Record<DataChosen<Row, C> & string, Piece<Convert> | null>>>;
} = /* @__PURE__ */ pipeable("separateRows");

/** Joins columns into one of text. */
export const unite: {
  <Row, K extends string, const C extends By<Row>, Remove extends boolean = true>(
    name: K,
    columns: C,
    options?: UniteOptions & { readonly remove?: Remove },
  ): (
    frame: Frame<Row>,
  ) => Frame<Replaced<Row, Remove extends true ? DataChosen<Row, C> : never, Record<K, string | null>>>;
} = /* @__PURE__ */ pipeable("unite");

/** Replaces each null with the nearest value above it in its group, or below it. Options may come last. */
export const fill: {
  <Row>(...columns: (By<Row> | WithBy<FillOptions, Row>)[]): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("fill");
