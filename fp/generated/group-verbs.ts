// Written by `npm run generate:fp` from the methods of Frame. Do not edit.
import type { Counted, KeyChoice, Regrouped, Summarised } from "../../core/frame/computed-types.js";
import type { GroupByOptions } from "../../core/verbs/group-by.js";
import type { Frame } from "../../core/frame/frame.js";
import type { By, Chosen, Part } from "../../core/frame/selection-types.js";
import type { Flat, Grouped, KeyName, Only, UnlessLoose } from "../../core/frame/row-types.js";
import type { SummarySpec } from "../../core/frame/group-verbs.js";
import type { SummariseOptions } from "../../core/verbs/summarise.js";
import type { CountOptions } from "../../core/verbs/count.js";
import type { SortKey } from "../../core/frame/row-verbs.js";
import type { KeepOption } from "../../core/verbs/group-map.js";
import { pipeable } from "../pipeable.js";

type Geometry = SummariseOptions["geometry"];

type Groups = SummariseOptions["groups"];

type Options<B, G, K> = SummariseOptions & { readonly by?: B; readonly geometry?: G; readonly groups?: K };

type Keeping<Keep> = KeepOption & { readonly keep?: Keep };

type GroupRows<Row, Keep> = Part<Row, Exclude<keyof Row, Keep extends true ? never : KeyName<Row>>>;

type OfGroup<Row, Keep, Result> = (rows: Frame<GroupRows<Row, Keep>>, key: Part<Row, KeyName<Row>>) => Result;

/**
 * Groups the rows, so that later verbs work within each group. Groups are ordered by key.
 * A key may be computed, as `{ name: expression }`, and `{ add: true }` may come last.
 */
export const groupBy: {
  <Row, const A extends readonly (KeyChoice<Row> | GroupByOptions)[]>(
    ...keys: A
  ): (frame: Frame<Row>) => Frame<Regrouped<Row, A>>;
} = /* @__PURE__ */ pipeable("groupBy");

/** Ends the grouping, or takes some keys out of it. */
export const ungroup: {
  <Row, const K extends readonly By<Row>[]>(
    ...keys: K
  ): (
    frame: Frame<Row>,
  ) => Frame<Grouped<Row, K extends readonly [] ? never : Exclude<KeyName<Row>, Chosen<Row, K, never>>>>;
} = /* @__PURE__ */ pipeable("ungroup");

/** Makes each row a group. `summarise` keeps the columns named here, or else the keys that the frame had. */
export const rowwise: {
  <Row, const K extends readonly By<Row>[]>(
    ...keys: K
  ): (frame: Frame<Row>) => Frame<Grouped<Row, K extends readonly [] ? KeyName<Row> : Chosen<Row, K>>>;
} = /* @__PURE__ */ pipeable("rowwise");

/** One row for each group, with its keys, the summaries and its geometry dissolved. */
export const summarise: {
  <
    Row,
    S extends SummarySpec<Row, Added>,
    Added extends string,
    const B extends By<Row> = never,
    G extends Geometry = "union",
    K extends Groups = "drop",
  >(
    spec: S & Record<Added, unknown>,
    options?: Options<B, G, K>,
  ): (frame: Frame<Row>) => Frame<Summarised<Row, S, B, G, K>>;
} = /* @__PURE__ */ pipeable("summarise");

/** Another spelling of `summarise`. */
export const summarize: {
  <
    Row,
    S extends SummarySpec<Row, Added>,
    Added extends string,
    const B extends By<Row> = never,
    G extends Geometry = "union",
    K extends Groups = "drop",
  >(
    spec: S & Record<Added, unknown>,
    options?: Options<B, G, K>,
  ): (frame: Frame<Row>) => Frame<Summarised<Row, S, B, G, K>>;
} = /* @__PURE__ */ pipeable("summarize");

/** The number of rows for each value of some keys, with the geometry dissolved. Options may come last. */
export const count: {
  <Row, const A extends readonly (KeyChoice<Row> | (CountOptions & { readonly weight?: SortKey<Row> }))[]>(
    ...keys: A
  ): (frame: Frame<Row>) => Frame<Counted<Row, A>>;
} = /* @__PURE__ */ pipeable("count");

/** A row for each group, with only the keys. */
export const groupKeys: {
  <Row>(): (frame: Frame<Row>) => Frame<Part<Row, KeyName<Row>>>;
} = /* @__PURE__ */ pipeable("groupKeys");

/** A frame for each group, in the order of `groupKeys`. Each has the keys, unless `keep` is false. */
export const groupSplit: {
  <Row, Keep extends boolean = true>(
    options?: Keeping<Keep>,
  ): (frame: Frame<Row>) => Frame<GroupRows<Row, Keep>>[];
} = /* @__PURE__ */ pipeable("groupSplit");

/** What a function gives for each group. A frame with no groups is one group. */
export const groupMap: {
  <Row, Result, Keep extends boolean = false>(
    compute: OfGroup<Row, Keep, Result>,
    options?: Keeping<Keep>,
  ): (frame: Frame<Row>) => Result[];
} = /* @__PURE__ */ pipeable("groupMap");

/** Replaces each group with the frame that a function gives for it. The keys and groups stay. */
export const groupModify: {
  <Row, Next, Keep extends boolean = false>(
    compute: OfGroup<Row, Keep, Frame<Next>>,
    options?: Keeping<Keep>,
  ): (frame: Frame<Row>) => Frame<UnlessLoose<Row, Only<Row, KeyName<Row>> & Flat<Next>>>;
} = /* @__PURE__ */ pipeable("groupModify");

/** Calls a function on each group for its effects, and returns this frame. */
export const groupWalk: {
  <Row, Keep extends boolean = false>(
    visit: OfGroup<Row, Keep, unknown>,
    options?: Keeping<Keep>,
  ): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("groupWalk");
