import type { Registry } from "../backend/registry.js";

export interface CollectOptions {
  /** The engine to hold the geometry. */
  readonly backend?: string;
  /** The scope in which backends are looked up. */
  readonly registry?: Registry;
  /** Cancels the query. */
  readonly signal?: AbortSignal;
}

export const COLLECT_OPTIONS = ["backend", "registry", "signal"] as const;
