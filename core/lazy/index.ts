export { lazyFrame } from "./lazy-frame.js";
export type { CollectOptions } from "../frame/collect-options.js";
export type { LazyFrame, StreamOptions } from "./lazy-frame.js";
export type { ColumnValues, ComputeOptions, LazyQuery, LazyStep, LazyTerm, RunOptions } from "./plan.js";
export { frameContents } from "./schema.js";
export type { FrameSchema } from "./schema.js";
export type { AnyFrame } from "./common-verbs.js";
