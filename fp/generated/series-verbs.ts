// Written by `npm run generate:fp` from the methods of Frame. Do not edit.
import type { Computed, Name, Playing, Recast, SeriesPart } from "../../core/frame/row-types.js";
import type { By, Chosen } from "../../core/frame/selection-types.js";
import type { SeriesOptions } from "../../core/roles/series/verbs.js";
import type { Frame } from "../../core/frame/frame.js";
import type { Coarsened, GapFill, Gaps, GapsFilled } from "../../core/frame/series-types.js";
import type { FillGapsOptions, GapOptions } from "../../core/roles/series/gaps.js";
import { pipeable } from "../pipeable.js";

/** Makes a series, sorted by key and then index. The two must tell the rows apart. */
export const asSeries: {
  <Row, Index extends Name<Row>, const Key extends By<Row> = never>(
    options: Omit<SeriesOptions, "index" | "key"> & { readonly index: Index; readonly key?: Key },
  ): (
    frame: Frame<Row>,
  ) => Frame<Recast<Row, SeriesPart, ["index", Index] | Playing<"key", Chosen<Row, Key, never>>>>;
} = /* @__PURE__ */ pipeable("asSeries");

/** Adds a coarser index, as `{ name: expression }`, which the next `summarise` keeps in place of the index. */
export const indexBy: {
  <Row, S extends Readonly<Record<string, Computed<Row>>>>(
    spec: S,
  ): (frame: Frame<Row>) => Frame<Coarsened<Row, S>>;
} = /* @__PURE__ */ pipeable("indexBy");

/** A row for each key, with `gaps`: whether it lacks a time. */
export const hasGaps: {
  <Row>(options?: GapOptions): (frame: Frame<Row>) => Frame<Gaps<Row>>;
} = /* @__PURE__ */ pipeable("hasGaps");

/** Adds a row for each time that a key lacks. */
export const fillGaps: {
  <Row, const Fill extends GapFill<Row> = Record<never, never>>(
    options?: Omit<FillGapsOptions, "fill"> & {
      readonly fill?: Fill & GapFill<Row> & Record<Exclude<keyof Fill, keyof Row>, never>;
    },
  ): (frame: Frame<Row>) => Frame<GapsFilled<Row, Fill>>;
} = /* @__PURE__ */ pipeable("fillGaps");

/** Ends the series. Its columns stay. */
export const dropSeries: {
  <Row>(): (frame: Frame<Row>) => Frame<Recast<Row, SeriesPart>>;
} = /* @__PURE__ */ pipeable("dropSeries");
