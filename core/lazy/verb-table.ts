import { changeCrs, mutate, rearrangeColumns, reshapeGeometry } from "./column-steps.js";
import { count, distinct, groupBy, groupKeys, summarise } from "./group-steps.js";
import type { LazyVerb } from "./pipeline.js";
import { arrange, filter, slice, sliceEnd, sliceExtreme, sliceSample } from "./row-steps.js";

const each = (form: LazyVerb, verbs: string): Record<string, LazyVerb> =>
  Object.fromEntries(verbs.split(/\s+/).map((verb) => [verb, form]));

/** The lazy form of each verb that has one. */
export const LAZY_VERBS: Readonly<Record<string, LazyVerb>> = {
  filter,
  arrange,
  distinct,
  slice,
  sliceHead: sliceEnd("head"),
  sliceTail: sliceEnd("tail"),
  sliceMin: sliceExtreme("min"),
  sliceMax: sliceExtreme("max"),
  sliceSample,
  groupBy,
  groupKeys,
  count,
  ...each(summarise, "summarise summarize"),
  ...each(mutate, "mutate transmute"),
  ...each(changeCrs, "transform setCrs"),
  ...each(
    rearrangeColumns,
    "select pick rename renameWith relocate ungroup setGeometry dropGeometry withTime dropTime tag",
  ),
  ...each(
    reshapeGeometry,
    `buffer simplify centroid convexHull concaveHull makeValid boundary envelope pointOnSurface lineMerge
     segmentise linearise affine translate rotate scale setPrecision orient force2D`,
  ),
};
