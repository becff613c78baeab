import { Frame } from "../frame/frame.js";
import { takeRows, withRole } from "../table/primitives.js";
import { bindingOf } from "../table/role.js";
import type { Role } from "../table/role.js";
import { groupNames, TABLE, tableOf } from "../table/table.js";
import type { Table } from "../table/table.js";
import { byNames } from "../verbs/selection.js";
import type { Selection } from "../verbs/selection.js";
import type { LazyQuery, LazyStep, LazyTerm, MergedColumn, StepGroups } from "./plan.js";
import { schemaOf } from "./schema.js";
import { columnTerm } from "./terms.js";

/** A lazy frame's insides: its backend's query, and a table with the same columns, groups and roles but no rows. */
export interface Pipeline {
  readonly table: Table;
  readonly query: LazyQuery;
}

/** The key under which a lazy frame keeps its pipeline. */
export const PIPELINE: unique symbol = Symbol("pipeline");

/** A verb's lazy form. It is given the arguments as the user wrote them. */
export type LazyVerb = (pipeline: Pipeline, args: readonly unknown[], verb: string) => Pipeline;

export const NO_GROUPS: StepGroups = { keys: [], order: "key" };

export function blank(table: Table): Table {
  return { ...(table.length === 0 ? table : takeRows(table, new Int32Array(0))), rowsElsewhere: true };
}

export function isLazy(value: unknown): value is { readonly [PIPELINE]: Pipeline } {
  return typeof value === "object" && value !== null && PIPELINE in value;
}

/** The pipeline of a lazy frame, or one that sends a frame in memory to the backend of `home`. */
export function pipelineOf(value: unknown, home: Pipeline): Pipeline {
  if (isLazy(value)) return value[PIPELINE];
  return { table: blank(tableOf(value)), query: home.query.hold(value as Frame<unknown>) };
}

/** Calls a verb of memory on a blank table, which checks its arguments and gives the result's columns and roles. */
export function rehearse(table: Table, verb: string, args: readonly unknown[]): Table {
  const frame = new Frame(table) as unknown as Record<string, (...args: unknown[]) => Frame>;
  return blank(frame[verb](...args)[TABLE]);
}

export function advance({ query }: Pipeline, table: Table, step: LazyStep): Pipeline {
  return { table: blank(table), query: query.apply(step) };
}

export function groupsIn(table: Table, by?: Selection): StepGroups {
  const keys = byNames(table, by);
  return keys ? { keys, order: "appearance" } : { keys: groupNames(table), order: "key" };
}

/** Replaces or adds some columns, and keeps the others. */
export function withTerms(
  pipeline: Pipeline,
  table: Table,
  terms: ReadonlyMap<string, LazyTerm>,
  groups = NO_GROUPS,
): Pipeline {
  const columns = new Map(
    [...table.columns.keys()].map((name) => [name, terms.get(name) ?? columnTerm(pipeline.table, name)]),
  );
  return advance(pipeline, table, { kind: "columns", columns, groups });
}

/** Holds every column, so that what any verb did with each can be read from its result. */
const TRACE: Role = {
  name: "trace",
  lose: (rest) => rest,
  merge: (left, right) => ({ columns: { ...left?.columns, ...right?.columns }, data: undefined }),
};

/** Runs a verb on some tables, and says where each column of its result came from. */
export function trace(
  tables: readonly Table[],
  run: (tables: Table[]) => Table,
): { table: Table; columns: MergedColumn[] } {
  const traced = tables.map((table, side) => {
    const lists = [...table.columns.keys()].map((name) => [`${side} ${name}`, [name]]);
    return withRole(table, TRACE, { columns: Object.fromEntries(lists), data: undefined }, "holds");
  });
  const result = run(traced);
  const table = withRole(result, TRACE, null);
  const lists = bindingOf(result, TRACE)?.columns ?? {};
  const origins = tables.map(
    (source, side) => new Map([...source.columns.keys()].map((old) => [lists[`${side} ${old}`]?.[0], old])),
  );
  const columns = schemaOf(table).columns.map((column) => ({
    ...column,
    sources: origins.map((names) => names.get(column.name) ?? null),
  }));
  return { table, columns };
}
