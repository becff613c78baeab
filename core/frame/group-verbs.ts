import type { Expression } from "../expr/expression.js";
import { refuseSurplus } from "../options.js";
import { TABLE } from "../table/table.js";
import { requireFunction } from "../verbs/arguments.js";
import { count } from "../verbs/count.js";
import type { CountOptions } from "../verbs/count.js";
import { groupBy, rowwise, ungroup } from "../verbs/group-by.js";
import type { GroupByOptions, Key } from "../verbs/group-by.js";
import { groupKeys, groupMap, groupModify, groupSplit } from "../verbs/group-map.js";
import type { GroupFunction, KeepOption } from "../verbs/group-map.js";
import { summarise } from "../verbs/summarise.js";
import type { SummariseOptions } from "../verbs/summarise.js";
import { asVerb } from "../warnings.js";
import { ColumnVerbs } from "./column-verbs.js";
import type { Counted, KeyChoice, Regrouped, Summarised } from "./computed-types.js";
import type { Frame } from "./frame.js";
import type { Constant, Flat, Grouped, KeyName, LooseRow, Name, Only, UnlessLoose } from "./row-types.js";
import type { SortKey } from "./row-verbs.js";
import type { By, Chosen, Part } from "./selection-types.js";
import { splitCountOptions, splitOptions } from "./trailing-options.js";

/** Summaries. A closure is given the group's rows, and its keys with the summaries so far. */
export type SummarySpec<Row, Added extends string> = {
  readonly [K in Added]:
    | Expression<unknown, Name<Row> | Exclude<Added, K>>
    | ((group: Frame<Grouped<Row>>, summary: LooseRow) => unknown)
    | Constant;
};

type Geometry = SummariseOptions["geometry"];
type Groups = SummariseOptions["groups"];
type Options<B, G, K> = SummariseOptions & { readonly by?: B; readonly geometry?: G; readonly groups?: K };

/** The rows of one group, which have the keys only if they are kept. */
type GroupRows<Row, Keep> = Part<Row, Exclude<keyof Row, Keep extends true ? never : KeyName<Row>>>;

/** A function of one group's rows, and of its key. */
type OfGroup<Row, Keep, Result> = (rows: Frame<GroupRows<Row, Keep>>, key: Part<Row, KeyName<Row>>) => Result;

type Keeping<Keep> = KeepOption & { readonly keep?: Keep };

export abstract class GroupVerbs<Row> extends ColumnVerbs<Row> {
  /**
   * Groups the rows, so that later verbs work within each group. Groups are ordered by key.
   * A key may be computed, as `{ name: expression }`, and `{ add: true }` may come last.
   */
  groupBy<const A extends readonly (KeyChoice<Row> | GroupByOptions)[]>(
    ...keys: A
  ): Frame<Regrouped<Row, A>> {
    return this.derive("groupBy", (table) => groupBy(table, ...splitOptions<Key>(keys)));
  }

  /** Ends the grouping, or takes some keys out of it. */
  ungroup<const K extends readonly By<Row>[]>(
    ...keys: K
  ): Frame<Grouped<Row, K extends readonly [] ? never : Exclude<KeyName<Row>, Chosen<Row, K, never>>>> {
    return this.derive("ungroup", (table) => ungroup(table, keys));
  }

  /** Makes each row a group. `summarise` keeps the columns named here, or else the keys that the frame had. */
  rowwise<const K extends readonly By<Row>[]>(
    ...keys: K
  ): Frame<Grouped<Row, K extends readonly [] ? KeyName<Row> : Chosen<Row, K>>> {
    return this.derive("rowwise", (table) => rowwise(table, keys));
  }

  /** One row for each group, with its keys, the summaries and its geometry dissolved. */
  summarise<
    S extends SummarySpec<Row, Added>,
    Added extends string,
    const B extends By<Row> = never,
    G extends Geometry = "union",
    K extends Groups = "drop",
  >(spec: S & Record<Added, unknown>, options: Options<B, G, K> = {}): Frame<Summarised<Row, S, B, G, K>> {
    return this.derive("summarise", (table) => summarise(table, spec, options, (rows) => this.wrap(rows)));
  }

  /** Another spelling of `summarise`. */
  summarize<
    S extends SummarySpec<Row, Added>,
    Added extends string,
    const B extends By<Row> = never,
    G extends Geometry = "union",
    K extends Groups = "drop",
  >(spec: S & Record<Added, unknown>, options: Options<B, G, K> = {}): Frame<Summarised<Row, S, B, G, K>> {
    return this.summarise<S, Added, B, G, K>(spec, options);
  }

  /** The number of rows for each value of some keys, with the geometry dissolved. Options may come last. */
  count<const A extends readonly (KeyChoice<Row> | (CountOptions & { readonly weight?: SortKey<Row> }))[]>(
    ...keys: A
  ): Frame<Counted<Row, A>> {
    return this.derive("count", (table) => count(table, ...splitCountOptions<Key>(keys)));
  }

  /** A row for each group, with only the keys. */
  groupKeys(): Frame<Part<Row, KeyName<Row>>> {
    refuseSurplus("groupKeys", arguments, 0, "Call groupBy first.");
    return this.derive("groupKeys", groupKeys);
  }

  /** A frame for each group, in the order of `groupKeys`. Each has the keys, unless `keep` is false. */
  groupSplit<Keep extends boolean = true>(options: Keeping<Keep> = {}): Frame<GroupRows<Row, Keep>>[] {
    return asVerb("groupSplit", () => groupSplit(this[TABLE], options)).map((rows) => this.wrap(rows));
  }

  /** What a function gives for each group. A frame with no groups is one group. */
  groupMap<Result, Keep extends boolean = false>(
    compute: OfGroup<Row, Keep, Result>,
    options: Keeping<Keep> = {},
  ): Result[] {
    return asVerb("groupMap", () => groupMap(this[TABLE], this.onTables(compute), options));
  }

  /** Replaces each group with the frame that a function gives for it. The keys and groups stay. */
  groupModify<Next, Keep extends boolean = false>(
    compute: OfGroup<Row, Keep, Frame<Next>>,
    options: Keeping<Keep> = {},
  ): Frame<UnlessLoose<Row, Only<Row, KeyName<Row>> & Flat<Next>>> {
    return this.derive("groupModify", (table) => groupModify(table, this.onTables(compute), options));
  }

  /** Calls a function on each group for its effects, and returns this frame. */
  groupWalk<Keep extends boolean = false>(
    visit: OfGroup<Row, Keep, unknown>,
    options: Keeping<Keep> = {},
  ): this {
    asVerb("groupWalk", () => groupMap(this[TABLE], this.onTables(visit), options));
    return this;
  }

  private onTables<Result>(compute: (rows: never, key: never) => Result): GroupFunction<Result> {
    requireFunction(compute);
    return (rows, key) => compute(this.wrap(rows) as never, key as never);
  }
}
