import type { LazyTerm } from "geoframe/core";
import type { Sql } from "../fragment.js";
import type { OrderKey } from "../select.js";
import type { Computed, Value } from "../value.js";

export type CallTerm = Extract<LazyTerm, { args: unknown }>;

/** A function of one row's values. Its term has its options, and the type that it must give. */
export type ScalarFunction = (args: readonly Value[], term: CallTerm) => Sql | Computed;

/** The rows that an aggregate or a window function looks at. */
export interface Rows {
  readonly keys: readonly Value[];
  readonly order: readonly OrderKey[];
  /** Whether an aggregate gives one row for each group, or its value beside every row. */
  readonly summarising: boolean;
}

export type GroupFunction = (args: readonly Value[], term: CallTerm, rows: Rows) => Sql | Computed;
