import { arrange, sortNodes } from "../verbs/arrange.js";
import type { ArrangeOptions } from "../verbs/arrange.js";
import { distinct } from "../verbs/distinct.js";
import type { DistinctOptions } from "../verbs/distinct.js";
import { conditionNode, filter } from "../verbs/filter.js";
import type { ByOption } from "../verbs/filter.js";
import type { Key } from "../verbs/group-by.js";
import { sliceSample } from "../verbs/sample.js";
import type { SampleOptions } from "../verbs/sample.js";
import { sliceEnd, sliceExtreme, slicePositions, sliceRange } from "../verbs/slice.js";
import type { ExtremeOptions, PositionOptions, SizeOptions } from "../verbs/slice.js";
import { FrameBase } from "./base.js";
import type { Distinct, KeyChoice } from "./computed-types.js";
import type { Frame } from "./frame.js";
import type { Computed, Name } from "./row-types.js";
import type { By, WithBy } from "./selection-types.js";
import { splitOptions } from "./trailing-options.js";

/** A column, an expression or a closure. */
export type SortKey<Row> = Name<Row> | Computed<Row>;

/** A key to sort by, a selector of some, or an array of these. */
export type SortKeys<Row> = SortKey<Row> | By<Row> | readonly SortKey<Row>[];

export abstract class RowVerbs<Row> extends FrameBase<Row> {
  /** Keeps the rows for which every condition is true. A null drops the row. `{ by }` may come last. */
  filter(...conditions: (Computed<Row> | { readonly by: By<Row> })[]): Frame<Row> {
    const [tests, options] = conditions.length > 1 ? splitOptions(conditions) : [conditions, {}];
    return this.derive("filter", (table) => filter(table, tests.map(conditionNode), options));
  }

  /** Sorts the rows by some keys, stably and with nulls last. `desc` reverses a key. Options may come last. */
  arrange(...keys: (SortKeys<Row> | WithBy<ArrangeOptions, Row>)[]): Frame<Row> {
    const [sortKeys, options] = splitOptions(keys);
    return this.derive("arrange", (table) => arrange(table, sortNodes(table, sortKeys), options));
  }

  /** Keeps the first row with each value of some keys, or of all columns. Options may come last. */
  distinct<const A extends readonly (KeyChoice<Row> | WithBy<DistinctOptions, Row>)[]>(
    ...keys: A
  ): Frame<Distinct<Row, A>> {
    return this.derive("distinct", (table) => distinct(table, ...splitOptions<Key>(keys)));
  }

  /** Keeps the positions from `start` up to `end`, in each group. A negative one counts from the end. */
  slice(start: number, end?: number, options?: WithBy<ByOption, Row>): Frame<Row>;
  /** Keeps the rows at some positions of each group, in the order given, or drops them. */
  slice(positions: Iterable<number>, options?: WithBy<PositionOptions, Row>): Frame<Row>;
  slice(
    first: number | Iterable<number>,
    second?: number | PositionOptions,
    third: ByOption = {},
  ): Frame<Row> {
    return this.derive("slice", (table) =>
      typeof first === "object" && first !== null && Symbol.iterator in first
        ? slicePositions(table, first, (second ?? {}) as PositionOptions)
        : sliceRange(table, first, second as number | undefined, third),
    );
  }

  /** Keeps the first rows of each group. */
  sliceHead(options: WithBy<SizeOptions, Row> = {}): Frame<Row> {
    return this.derive("sliceHead", (table) => sliceEnd(table, "head", options));
  }

  /** Keeps the last rows of each group. */
  sliceTail(options: WithBy<SizeOptions, Row> = {}): Frame<Row> {
    return this.derive("sliceTail", (table) => sliceEnd(table, "tail", options));
  }

  /** Keeps the rows of each group with the least values of a key. Further keys in an array break ties. */
  sliceMin(key: SortKeys<Row>, options: WithBy<ExtremeOptions, Row> = {}): Frame<Row> {
    return this.derive("sliceMin", (table) => sliceExtreme(table, "min", sortNodes(table, [key]), options));
  }

  /** Keeps the rows of each group with the greatest values of a key. Further keys in an array break ties. */
  sliceMax(key: SortKeys<Row>, options: WithBy<ExtremeOptions, Row> = {}): Frame<Row> {
    return this.derive("sliceMax", (table) => sliceExtreme(table, "max", sortNodes(table, [key]), options));
  }

  /** Keeps rows of each group at random. */
  sliceSample(options: WithBy<SampleOptions, Row> & { readonly weightBy?: SortKey<Row> } = {}): Frame<Row> {
    return this.derive("sliceSample", (table) => sliceSample(table, options));
  }
}
