// Which servers run each step. Steps stay on the shards until one needs rows from several of them.
import type { LazyQuery, LazyStep } from "geoframe/core";
import type { Distribution } from "../metadata.js";
import { clause, identifier, list } from "../sql/fragment.js";
import { ascending, opened } from "../sql/select.js";
import type { Select } from "../sql/select.js";
import { tableSelect } from "../sql/sources.js";
import type { StoredTable } from "../sql/sources.js";
import { applyStep } from "../sql/steps.js";
import { gathered } from "./gather.js";
import type { Gather } from "./gather.js";
import { keysAfter, narrowsFirst, staysOnShards } from "./locality.js";
import { splitSummary } from "./partial-summary.js";
import type { Summary } from "./partial-summary.js";
import { onShard, shardsNamed } from "./servers.js";
import type { Servers, Shard } from "./servers.js";

/** Rows that the coordinator has. */
export interface Whole {
  readonly select: Select;
  /** What `select` reads from shards. */
  readonly gathers: readonly Gather[];
  /** How each of some shards finds the same rows by itself. Any can find those that come with the query. */
  readonly replica?: { readonly select: Select; readonly shards: readonly Shard[] | "any" };
}

/** Rows that are spread over shards, each of which finds its own with `local`. */
interface Split {
  readonly local: Select;
  readonly shards: readonly Shard[];
  /** Rows that are equal in these columns are on one shard. */
  readonly keys: readonly string[] | null;
}

export type Placed = Whole | Split;

export function placeGiven(select: Select): Placed {
  return { select, gathers: [], replica: { select, shards: "any" } };
}

/** Without connections to its shards, a table is read as the coordinator presents it. */
export function placeTable(servers: Servers, table: StoredTable, distribution?: Distribution): Placed {
  const select = tableSelect(table);
  const shards = distribution && shardsNamed(servers, distribution.servers);
  if (!distribution || !shards) return { select, gathers: [] };
  // postgres_fdw takes its estimates from the first line of a shard's plan, which has the alias in it.
  const alias = table.name.replaceAll("\n", " ");
  const from = clause`${onShard(distribution.table)} AS ${identifier(alias)}`;
  const local = { ...tableSelect({ ...table, name: alias }), from };
  const keys = distribution.partitionBy;
  if (keys === null) return { select, gathers: [], replica: { select: local, shards } };
  return { local, shards, keys: select.columns.get(keys[0])?.type === "geometry" ? null : keys };
}

export function whole(placed: Placed): Whole {
  return "select" in placed ? placed : gathered(placed.local, placed.shards);
}

/** How each of `shards` finds all of some rows, if it can. */
function replicaOn(placed: Placed, shards: readonly Shard[] | "any"): Select | undefined {
  const replica = "select" in placed ? placed.replica : undefined;
  if (replica === undefined || replica.shards === "any") return replica?.select;
  const holders = replica.shards;
  return shards !== "any" && shards.every((shard) => holders.includes(shard)) ? replica.select : undefined;
}

function otherInputs(step: LazyStep): readonly LazyQuery[] {
  if (step.kind === "join") return [step.other];
  if (step.kind === "clip") return [step.mask];
  return step.kind === "bind" ? step.others : [];
}

/** Compiles a step, given a SELECT for each of its inputs. */
function compiled(step: LazyStep, [first, ...rest]: readonly Select[]): Select {
  return applyStep(first, step, (other) => rest[otherInputs(step).indexOf(other)]);
}

function onCoordinator(step: LazyStep, inputs: readonly Placed[]): Whole {
  const wholes = inputs.map(whole);
  const gathers = new Map(wholes.flatMap((input) => input.gathers).map((gather) => [gather.name, gather]));
  const selects = wholes.map(({ select }) => select);
  const result = { select: compiled(step, selects), gathers: [...gathers.values()] };
  const shards = wholes.map(({ replica }) => replica?.shards).find((each) => each !== "any") ?? "any";
  const replicas = wholes.flatMap((input) => replicaOn(input, shards) ?? []);
  // Each shard would draw a different sample.
  if (replicas.length < inputs.length || (step.kind === "slice" && step.rule.kind === "sample"))
    return result;
  return { ...result, replica: { select: compiled(step, replicas), shards } };
}

/**
 * Groups in order of appearance need the rows' order as one key. The compiler would number the rows, and each
 * shard's numbers would start again. This packs their stored positions instead, or is `null` for any other order.
 */
function withOneOrderKey(source: Select): Select | null {
  const select = opened(source);
  if (select.arranged || select.order.some(({ value, descending }) => descending || value.type !== "bigint"))
    return null;
  if (select.order.length < 2) return select;
  const positions = list(select.order.map(({ value }) => value.sql));
  return { ...select, order: [ascending({ type: "bigint", sql: clause`ARRAY[${positions}]` })] };
}

function summarised(source: Split, step: Summary): Placed {
  const { keys, order } = step.groups;
  const local = order === "appearance" && keys.length > 0 ? withOneOrderKey(source.local) : source.local;
  if (local === null) return onCoordinator(step, [source]);
  if (staysOnShards(step, source.keys, 0)) return { ...source, local: compiled(step, [local]) };
  const halves = splitSummary(step);
  if (halves === null) return onCoordinator(step, [source]);
  return onCoordinator(halves.merging, [{ ...source, local: compiled(halves.partial, [local]) }]);
}

/** The rows after one more step. */
export function placeStep(source: Placed, step: LazyStep, placeOf: (other: LazyQuery) => Placed): Placed {
  const inputs = [source, ...otherInputs(step).map(placeOf)];
  const split = inputs.find((input) => "local" in input);
  if (split === undefined) return onCoordinator(step, inputs);
  if (step.kind === "summarise") return summarised(split, step);
  const side = inputs.indexOf(split);
  const locals = inputs.flatMap((input, i) =>
    i === side ? split.local : (replicaOn(input, split.shards) ?? []),
  );
  if (locals.length === inputs.length && staysOnShards(step, split.keys, side))
    return { ...split, local: compiled(step, locals), keys: keysAfter(step, split.keys, side) };
  return onCoordinator(step, narrowsFirst(step) ? [{ ...split, local: compiled(step, locals) }] : inputs);
}
