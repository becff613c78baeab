// What a lazy backend is given. Core has checked every argument, and resolved every name, selector and role.
import type { Crs } from "../crs/crs.js";
import type { Frame } from "../frame/frame.js";
import type { ColumnType } from "../table/column.js";
import type { JoinKind } from "../table/pairs.js";
import type { LazyFrame } from "./lazy-frame.js";
import type { FrameSchema, SchemaColumn } from "./schema.js";

/** An expression, with the type of its value and of every part. A geometry constant is a `Shape`. */
export type LazyTerm = { readonly type: ColumnType; readonly crs: Crs | null } & (
  | { readonly kind: "column"; readonly name: string }
  | { readonly kind: "literal"; readonly value: unknown }
  | {
      readonly kind: "scalar" | "aggregate" | "window" | "spatial";
      readonly name: string;
      readonly args: readonly LazyTerm[];
      readonly options: Readonly<Record<string, unknown>>;
    }
);

/** Nulls come last in either direction. */
export interface SortTerm {
  readonly term: LazyTerm;
  readonly descending: boolean;
}

/** The groups that a step works in, and the order that they come in. With no keys, all rows are one group. */
export interface StepGroups {
  readonly keys: readonly string[];
  readonly order: "key" | "appearance";
}

/** A number of rows or a share of them. A negative one says how many to leave out. */
export type SliceSize = { readonly n: number } | { readonly prop: number };

export type SliceRule =
  | { readonly kind: "head" | "tail"; readonly size: SliceSize }
  | { readonly kind: "range"; readonly start: number; readonly end: number }
  | { readonly kind: "positions"; readonly positions: readonly number[]; readonly drop: boolean }
  | {
      readonly kind: "least";
      readonly size: SliceSize;
      readonly keys: readonly SortTerm[];
      readonly withTies: boolean;
      readonly dropNull: boolean;
    }
  | {
      readonly kind: "sample";
      readonly size: SliceSize;
      readonly weight: LazyTerm | null;
      readonly replace: boolean;
      readonly seed: number | null;
    };

/** A column of the left side, and one of the right. */
export type NamePair = readonly [left: string, right: string];

export type JoinRule =
  | { readonly kind: "keys"; readonly keys: readonly NamePair[]; readonly nullsMatch: boolean }
  | {
      readonly kind: "predicate";
      readonly geometry: NamePair;
      /** A predicate's name, `"withinDistance"` or a DE-9IM pattern. */
      readonly predicate: string;
      readonly distance: number;
      readonly largest: boolean;
      /** The right time less the left one must be from `least` to `most`: milliseconds, for dates. */
      readonly time: { readonly columns: NamePair; readonly least: number; readonly most: number } | null;
    }
  | {
      readonly kind: "nearest";
      readonly geometry: NamePair;
      readonly k: number;
      readonly maxDistance: number;
    };

/** A column made from several frames, with its name in each, or `null`. A nearest join's distance is in none. */
export interface MergedColumn extends SchemaColumn {
  readonly sources: readonly (string | null)[];
}

/** One step of a lazy pipeline. Every verb comes down to these, and each has the meaning that it has in memory. */
export type LazyStep =
  | { readonly kind: "columns"; readonly columns: ReadonlyMap<string, LazyTerm>; readonly groups: StepGroups }
  | { readonly kind: "filter"; readonly conditions: readonly LazyTerm[]; readonly groups: StepGroups }
  | { readonly kind: "arrange"; readonly keys: readonly SortTerm[]; readonly groups: StepGroups }
  | { readonly kind: "distinct"; readonly keys: readonly string[] }
  | { readonly kind: "slice"; readonly rule: SliceRule; readonly groups: StepGroups }
  /** The keys come first in the result. Geometry has the aggregates `union` and `combine`. */
  | {
      readonly kind: "summarise";
      readonly columns: ReadonlyMap<string, LazyTerm>;
      readonly groups: StepGroups;
    }
  | {
      readonly kind: "join";
      readonly other: LazyQuery;
      readonly how: JoinKind | "semi" | "anti";
      readonly rule: JoinRule;
      readonly columns: readonly MergedColumn[];
    }
  | {
      readonly kind: "bind";
      readonly others: readonly LazyQuery[];
      readonly columns: readonly MergedColumn[];
    }
  | {
      readonly kind: "clip";
      readonly mask: LazyQuery;
      readonly geometry: NamePair;
      readonly keepGeometryType: boolean;
    };

export interface RunOptions {
  /** Cancels the query. */
  readonly signal?: AbortSignal;
}

export interface ComputeOptions extends RunOptions {
  /** The database schema of the table. By default it is the first on the search path. */
  readonly schema?: string;
  /** Whether a table of that name is replaced. By default it is an error. */
  readonly replace?: boolean;
  /** Splits the rows among the shards: by the values of some columns, or by place, given one of geometry. */
  readonly partitionBy?: string | readonly string[];
  /** Puts all the rows on every shard too, so that joins to them can run there. */
  readonly replicate?: boolean;
}

/** The values of each column, in the schema's order. Geometry is a `Shape`, and a date may be milliseconds. */
export interface ColumnValues {
  readonly length: number;
  readonly columns: readonly ArrayLike<unknown>[];
}

/** Rows that are somewhere else, as a lazy backend describes them. Only the asynchronous members do I/O. */
export interface LazyQuery {
  /** The query with one more step. It throws `unsupported` for one that the backend cannot run. */
  apply(step: LazyStep): LazyQuery;
  /** A query for the rows of a frame in memory, to join or bind with this one. */
  hold(frame: Frame<unknown>): LazyQuery;
  show(): string;
  explain(options: RunOptions & { readonly analyze?: boolean }): Promise<string>;
  collect(options: RunOptions): Promise<ColumnValues>;
  stream(options: RunOptions & { readonly batchSize: number }): AsyncIterable<ColumnValues>;
  compute(name: string, schema: FrameSchema, options: ComputeOptions): Promise<LazyFrame>;
}
