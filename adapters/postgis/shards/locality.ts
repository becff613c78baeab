// What each kind of step needs of rows that are spread over shards.
import type { LazyStep, LazyTerm } from "geoframe/core";
import { isRowwise } from "./partial-summary.js";

/** The columns that decide a row's shard, if it still has them. */
type Keys = readonly string[] | null;

/**
 * Whether the shards' separate results add up to the step's, in an order that holds between shards too.
 * `side` says which input is spread, and every shard has the whole of the others.
 */
export function staysOnShards(step: LazyStep, keys: Keys, side: number): boolean {
  const keepsTogether = (grouped: readonly string[]): boolean =>
    keys?.every((key) => grouped.includes(key)) ?? false;
  const isLocal = (terms: Iterable<LazyTerm>, grouped: readonly string[]): boolean =>
    keepsTogether(grouped) || [...terms].every(isRowwise);
  switch (step.kind) {
    case "columns":
      return isLocal(step.columns.values(), step.groups.keys);
    case "filter":
      return isLocal(step.conditions, step.groups.keys);
    case "arrange":
      return step.groups.keys.length === 0 && step.keys.every(({ term }) => isRowwise(term));
    case "distinct":
      return keepsTogether(step.keys);
    case "summarise":
      return keepsTogether(step.groups.keys);
    case "clip":
      return side === 0;
    case "join": {
      const { how, rule } = step;
      // No shard can tell that a row of the other side has no match, or which of its matches is the best.
      if (side === 0) return how !== "right" && how !== "full";
      return how === "inner" && (rule.kind === "keys" || (rule.kind === "predicate" && !rule.largest));
    }
    default:
      return false;
  }
}

/** Whether a step picks the same rows from what it picked on each shard as from them all. */
export function narrowsFirst(step: LazyStep): boolean {
  if (step.kind !== "slice") return step.kind === "distinct";
  const { rule, groups } = step;
  // The row at which a group first appears may not be picked.
  if (groups.keys.length > 0 && groups.order === "appearance") return false;
  return (rule.kind === "head" || rule.kind === "least") && "n" in rule.size && rule.size.n >= 0;
}

/** The keys' names after a step that stays on the shards. */
export function keysAfter(step: LazyStep, keys: Keys, side: number): Keys {
  function renamed(key: string): string | undefined {
    if (step.kind === "columns")
      return [...step.columns].find(([, term]) => term.kind === "column" && term.name === key)?.[0];
    if (step.kind !== "join" || step.how === "semi" || step.how === "anti") return key;
    return step.columns.find(({ sources }) => sources[side] === key)?.name;
  }
  const names = keys?.map(renamed);
  return names?.every((name) => name !== undefined) ? names : null;
}
