import { changeCrs, mutate, rearrangeColumns, reshapeGeometry } from "./column-steps.js";
import { count, distinct, groupBy, groupKeys, summarise } from "./group-steps.js";
import { clip, crossJoin, keyJoin, nearestJoin, spatialFilter, spatialJoin } from "./join-steps.js";
import type { LazyVerb } from "./pipeline.js";
import { arrange, filter, slice, sliceEnd, sliceExtreme, sliceSample } from "./row-steps.js";

/** What a lazy frame can tell of itself without its rows. */
export const DESCRIPTIONS = [
  "columnNames",
  "columnTypes",
  "groupNames",
  "geometryName",
  "crs",
  "timeName",
  "tags",
] as const;

/** The verbs that replace the geometry by the method of `geom()` with the same name. */
export const GEOMETRY_VERBS = [
  "buffer",
  "simplify",
  "centroid",
  "convexHull",
  "concaveHull",
  "makeValid",
  "boundary",
  "envelope",
  "pointOnSurface",
  "lineMerge",
  "segmentise",
  "linearise",
  "affine",
  "translate",
  "rotate",
  "scale",
  "setPrecision",
  "orient",
  "force2D",
] as const;

const COLUMN_VERBS = [
  "select",
  "pick",
  "rename",
  "renameWith",
  "relocate",
  "ungroup",
  "setGeometry",
  "dropGeometry",
  "withTime",
  "dropTime",
  "tag",
];

const each = (form: LazyVerb, verbs: readonly string[]): Record<string, LazyVerb> =>
  Object.fromEntries(verbs.map((verb) => [verb, form]));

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
  summarise,
  summarize: summarise,
  mutate,
  transmute: mutate,
  transform: changeCrs,
  setCrs: changeCrs,
  leftJoin: keyJoin("left"),
  innerJoin: keyJoin("inner"),
  rightJoin: keyJoin("right"),
  fullJoin: keyJoin("full"),
  semiJoin: keyJoin("semi"),
  antiJoin: keyJoin("anti"),
  crossJoin,
  spatialFilter,
  spatialJoin,
  nearestJoin,
  clip,
  ...each(rearrangeColumns, COLUMN_VERBS),
  ...each(reshapeGeometry, GEOMETRY_VERBS),
};
