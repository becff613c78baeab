import { at, badInput, located, quote } from "../errors.js";
import { operand } from "../expr/expression.js";
import { columnReadBy, computedColumn, rowViews } from "../expr/memory/closures.js";
import { Evaluator } from "../expr/memory/evaluate.js";
import { checkOptions, oneOf } from "../options.js";
import type { Column } from "../table/column.js";
import { Grouping } from "../table/groups.js";
import type { Groups } from "../table/groups.js";
import { groupsOf, rebuild, takeRows } from "../table/primitives.js";
import { groupNames } from "../table/table.js";
import type { Table } from "../table/table.js";
import { expandEntry } from "./across.js";
import type { ByOption } from "./filter.js";
import { regroup } from "./group-by.js";
import { specEntries } from "./mutate.js";
import type { Spec } from "./mutate.js";
import { byNames } from "./selection.js";

export interface SummariseOptions extends ByOption {
  /** What becomes of each group's geometry. The default is `"union"`, or `"combine"` if no engine has one. */
  readonly geometry?: "union" | "combine" | "coverage" | "drop";
  /** How the result is grouped: not at all (the default), by all keys but the last, by all, or row by row. */
  readonly groups?: "drop" | "dropLast" | "keep" | "rowwise";
}

/** Makes the frame that a user's closure is given. */
export type Wrap = (table: Table) => unknown;

/** One row for each group: its keys, then the summaries, each of which may use those before it. */
export function summarise(
  table: Table,
  spec: Spec,
  options: SummariseOptions,
  wrap: Wrap,
  withRoleKeys = true,
): Table {
  checkOptions(options, ["by", "geometry", "groups"]);
  oneOf("geometry", options.geometry ?? "union", ["union", "combine", "coverage", "drop"]);
  const grouping = groupingAfter(table, options);
  const groups = groupsOf(table, byNames(table, options.by), withRoleKeys);
  const keys = groups.keyColumns();
  const columns = new Map(keys);
  const evaluator = new Evaluator(table, () => groups, columns, keys);
  const summaryOf = (name: string, value: unknown): Column =>
    at(`column ${quote(name)}`, () => {
      if (keys.has(name)) throw badInput("it is a key of the groups. Give the summary another name.");
      return perGroup(table, groups, value, { evaluator, soFar: columns, wrap });
    });
  for (const entry of specEntries(spec)) {
    const visible = { ...table, columns: new Map([...table.columns, ...columns]) };
    const entries = expandEntry(entry, visible, [...columns.keys()]);
    const summaries = entries.map(([name, value]) => [name, summaryOf(name, value)] as const);
    for (const [name, column] of summaries) columns.set(name, column);
  }
  return rebuild(table, {
    columns,
    length: groups.count,
    summary: { groups, options: { ...options } },
    keys: [...keys.keys()],
    grouping,
  });
}

function groupingAfter(table: Table, { by, groups = "drop" }: SummariseOptions): Grouping | null {
  if (oneOf("groups", groups, ["drop", "dropLast", "keep", "rowwise"]) === "drop") return null;
  if (by !== undefined) throw badInput("by leaves no groups to keep. Use groupBy with the groups option.");
  const keys = groups === "dropLast" ? groupNames(table).slice(0, -1) : groupNames(table);
  return keys.length > 0 || groups === "rowwise" ? new Grouping(keys, groups === "rowwise") : null;
}

/** What a summary may read beside its group's rows. */
interface Context {
  readonly evaluator: Evaluator;
  /** The keys and earlier summaries, with a value for each group. */
  readonly soFar: ReadonlyMap<string, Column>;
  readonly wrap: Wrap;
}

/** A value for each group, from a constant, an aggregate, or a function of the group's frame. */
export function perGroup(table: Table, groups: Groups, value: unknown, context: Context): Column {
  if (typeof value === "function") return byClosure(table, groups, value as GroupClosure, context);
  const summary = context.evaluator.perGroup(operand(value));
  if (summary) return summary;
  throw badInput(
    "it has a value for each row, not one for each group. Use an aggregate such as sum() or first().",
  );
}

type GroupClosure = (group: unknown, summary: object) => unknown;

function byClosure(table: Table, groups: Groups, compute: GroupClosure, { soFar, wrap }: Context): Column {
  const ungrouped = regroup(table, []);
  const summaries = rowViews(new Map(soFar));
  const frameOf = (id: number): object => wrap(takeRows(ungrouped, groups.rowsOf(id))) as object;
  const values = Array.from({ length: groups.count }, (_, id) => {
    try {
      return compute(frameOf(id), summaries.at(id));
    } catch (error) {
      throw located(groups.describe(id), error);
    }
  });
  // A closure that takes its group for a row reads undefined, and so would give nulls and no error.
  const isVoid = values.length > 0 && values.every((value) => value === undefined || Number.isNaN(value));
  const read = isVoid ? columnReadBy(frameOf(0), table, (group) => compute(group, summaries.at(0))) : null;
  if (read !== null)
    throw badInput(
      `the function is given a group's frame, not a row. Read the column with pull(${quote(read)}).`,
    );
  summaries.release();
  return computedColumn(table, values);
}
