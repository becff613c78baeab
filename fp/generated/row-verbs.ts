// Written by `npm run generate:fp` from the methods of Frame. Do not edit.
import type { Computed } from "../../core/frame/row-types.js";
import type { By, WithBy } from "../../core/frame/selection-types.js";
import type { Frame } from "../../core/frame/frame.js";
import type { SortKey, SortKeys } from "../../core/frame/row-verbs.js";
import type { ArrangeOptions } from "../../core/verbs/arrange.js";
import type { Distinct, KeyChoice } from "../../core/frame/computed-types.js";
import type { DistinctOptions } from "../../core/verbs/distinct.js";
import type { ByOption } from "../../core/verbs/filter.js";
import type { ExtremeOptions, PositionOptions, SizeOptions } from "../../core/verbs/slice.js";
import type { SampleOptions } from "../../core/verbs/sample.js";
import { pipeable } from "../pipeable.js";

/** Keeps the rows for which every condition is true. A null drops the row. `{ by }` may come last. */
export const filter: {
  <Row>(...conditions: (Computed<Row> | { readonly by: By<Row> })[]): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("filter");

/** Sorts the rows by some keys, stably and with nulls last. `desc` reverses a key. Options may come last. */
export const arrange: {
  <Row>(...keys: (SortKeys<Row> | WithBy<ArrangeOptions, Row>)[]): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("arrange");

/** Keeps the first row with each value of some keys, or of all columns. Options may come last. */
export const distinct: {
  <Row, const A extends readonly (KeyChoice<Row> | WithBy<DistinctOptions, Row>)[]>(
    ...keys: A
  ): (frame: Frame<Row>) => Frame<Distinct<Row, A>>;
} = /* @__PURE__ */ pipeable("distinct");

/** Keeps the positions from `start` up to `end`, in each group. A negative one counts from the end. */
export const slice: {
  <Row>(start: number, end?: number, options?: WithBy<ByOption, Row>): (frame: Frame<Row>) => Frame<Row>;
  /** Keeps the rows at some positions of each group, in the order given, or drops them. */
  <Row>(
    positions: Iterable<number>,
    options?: WithBy<PositionOptions, Row>,
  ): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("slice");

/** Keeps the first rows of each group. */
export const sliceHead: {
  <Row>(options?: WithBy<SizeOptions, Row>): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("sliceHead");

/** Keeps the last rows of each group. */
export const sliceTail: {
  <Row>(options?: WithBy<SizeOptions, Row>): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("sliceTail");

/** Keeps the rows of each group with the least values of a key. Further keys in an array break ties. */
export const sliceMin: {
  <Row>(key: SortKeys<Row>, options?: WithBy<ExtremeOptions, Row>): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("sliceMin");

/** Keeps the rows of each group with the greatest values of a key. Further keys in an array break ties. */
export const sliceMax: {
  <Row>(key: SortKeys<Row>, options?: WithBy<ExtremeOptions, Row>): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("sliceMax");

/** Keeps rows of each group at random. */
export const sliceSample: {
  <Row>(
    options?: WithBy<SampleOptions, Row> & { readonly weightBy?: SortKey<Row> },
  ): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("sliceSample");
