import { computed, keyNode } from "../expr/expression.js";
import { isPlainObject } from "../options.js";
import { arrange } from "../verbs/arrange.js";
import { filter } from "../verbs/filter.js";
import { sliceRange } from "../verbs/slice.js";
import { FrameBase } from "./base.js";
import type { Frame } from "./frame.js";
import type { By, Computed, Name } from "./row-types.js";

export abstract class RowVerbs<Row> extends FrameBase<Row> {
  /** Keeps the rows for which every condition is true. A null drops the row. */
  filter(...conditions: Computed<Row>[]): Frame<Row>;
  filter(...conditions: [...Computed<Row>[], { readonly by?: By<Row> }]): Frame<Row>;
  filter(...args: unknown[]): Frame<Row> {
    const last = args.at(-1);
    const [conditions, options] =
      args.length > 1 && isPlainObject(last) ? [args.slice(0, -1), last] : [args, {}];
    return this.derive("filter", (table) => filter(table, conditions.map(computed), options));
  }

  /** Sorts the rows by some keys, stably and with nulls last. `desc` reverses a key. */
  arrange(...keys: (Name<Row> | Computed<Row>)[]): Frame<Row> {
    return this.derive("arrange", (table) => arrange(table, keys.map(keyNode)));
  }

  /** Keeps the positions from `start` up to `end`, in each group. A negative one counts from the end. */
  slice(start: number, end?: number, options: { readonly by?: By<Row> } = {}): Frame<Row> {
    return this.derive("slice", (table) => sliceRange(table, start, end, options));
  }
}
