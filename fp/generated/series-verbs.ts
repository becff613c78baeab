// Written by `npm run generate:fp` from the methods of Frame. Do not edit.
import type { SeriesOptions } from "../../core/roles/series/verbs.js";
import type { Computed, Constant, Name, Nullable, UnlessLoose } from "../../core/frame/row-types.js";
import type { Names } from "../../core/frame/role-verbs.js";
import type { Frame } from "../../core/frame/frame.js";
import type { FillGapsOptions, GapOptions } from "../../core/roles/series/gaps.js";
import { pipeable } from "../pipeable.js";

/** Makes a series, sorted by key and then index. The two must tell the rows apart. */
export const asSeries: {
  <Row>(
    options: SeriesOptions & { readonly index: Name<Row>; readonly key?: Names<Row> },
  ): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("asSeries");

/** Adds a coarser index, as `{ name: expression }`, which the next `summarise` keeps in place of the index. */
export const indexBy: {
  <Row, K extends string>(
    spec: Readonly<Record<K, Computed<Row>>>,
  ): (frame: Frame<Row>) => Frame<UnlessLoose<Row, Row & Record<K, Date | number>>>;
} = /* @__PURE__ */ pipeable("indexBy");

/** A row for each key, with `gaps`: whether it lacks a time. */
export const hasGaps: {
  <Row>(options?: GapOptions): (frame: Frame<Row>) => Frame;
} = /* @__PURE__ */ pipeable("hasGaps");

/** Adds a row for each time that a key lacks. */
export const fillGaps: {
  <Row>(
    options?: FillGapsOptions & { readonly fill?: { readonly [K in Name<Row>]?: Constant | object } },
  ): (frame: Frame<Row>) => Frame<UnlessLoose<Row, Nullable<Row>>>;
} = /* @__PURE__ */ pipeable("fillGaps");

/** Ends the series. Its columns stay. */
export const dropSeries: {
  <Row>(): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("dropSeries");
