import { badInput, located, quote } from "../errors.js";
import { checkOptions } from "../options.js";
import { repeatedRows } from "../table/cells.js";
import type { Groups } from "../table/groups.js";
import { groupsOf, rebuild, takeRows } from "../table/primitives.js";
import { heldColumns } from "../table/role.js";
import { groupNames, tableOf } from "../table/table.js";
import type { Table } from "../table/table.js";
import { flag } from "./arguments.js";
import { stackTables } from "./bind-rows.js";
import { partOf, sameNames } from "./select.js";

export interface KeepOption {
  /** Whether each group's rows still have the key columns. */
  readonly keep?: boolean;
}

/** A user's function of one group's rows, and of its key as a plain object. */
export type GroupFunction<Result> = (rows: Table, key: Record<string, unknown>) => Result;

const NO_ROWS = new Int32Array(0);

/** A row for each group, with only the keys. */
export function groupKeys(table: Table): Table {
  const groups = groupsOf(table);
  return rebuild(table, {
    columns: groups.keyColumns(),
    length: groups.count,
    grouping: null,
    setAside: true,
  });
}

/** What a function gives for each group, in the groups' order. */
export function groupMap<Result>(
  table: Table,
  compute: GroupFunction<Result>,
  options: KeepOption,
): Result[] {
  return mapGroups(bodyOf(table, options), groupsOf(table), compute);
}

/** A table for each group. */
export function groupSplit(table: Table, options: KeepOption): Table[] {
  return mapGroups(bodyOf(table, options, true), groupsOf(table), (rows) => rows);
}

/** Replaces each group with the frame that a function gives for it, and puts the keys in front. */
export function groupModify(table: Table, compute: GroupFunction<unknown>, options: KeepOption): Table {
  const [body, groups, keys] = [bodyOf(table, options), groupsOf(table), groupNames(table)];
  const modify: GroupFunction<Table> = (rows, key) => {
    const result = tableOf(compute(rows, key), "the function's result");
    const clash = keys.find((name) => result.columns.has(name));
    if (clash === undefined) return result;
    throw badInput(
      `the function's result has the key ${quote(clash)}, which is added afterwards. Leave it out.`,
    );
  };
  const pieces = groups.count > 0 ? mapGroups(body, groups, modify) : [withNoRows(body, keys, modify)];
  const stacked = stackTables(pieces, (id) => groups.describe(id), { fill: true });
  const owners = repeatedRows(pieces.map(({ length }) => length));
  const keyColumns = [...groups.keyColumns()].map(([name, column]) => [name, column.take(owners)] as const);
  // A role that spans the keys and other columns, as a series does, is whole only in the table that was split.
  const split = table.roles.filter(({ role }) => !body.roles.some((binding) => binding.role === role));
  const held = [...stacked.roles, ...split]
    .flatMap(heldColumns)
    .filter((name) => table.columns.has(name) && stacked.columns.has(name));
  return rebuild(table, {
    columns: new Map([...keyColumns, ...stacked.columns]),
    length: stacked.length,
    names: sameNames([...keys, ...held]),
    setAside: true,
    merge: { how: "unnest", sources: [{ table: stacked }] },
  });
}

/** With no groups, the function is asked about no rows, to learn the columns of its result. */
function withNoRows(body: Table, keys: readonly string[], modify: GroupFunction<Table>): Table {
  try {
    return takeRows(modify(body, Object.fromEntries(keys.map((name) => [name, null]))), NO_ROWS);
  } catch (error) {
    throw located("with no rows", error);
  }
}

function bodyOf(table: Table, options: KeepOption, keepByDefault = false): Table {
  checkOptions(options, ["keep"]);
  const hidden = flag("keep", options.keep, keepByDefault) ? [] : groupNames(table);
  return partOf(
    table,
    [...table.columns.keys()].filter((name) => !hidden.includes(name)),
  );
}

function mapGroups<Result>(body: Table, groups: Groups, compute: GroupFunction<Result>): Result[] {
  const keys = [...groups.keyColumns()];
  return Array.from({ length: groups.count }, (_, id) => {
    try {
      const key = Object.fromEntries(keys.map(([name, column]) => [name, column.get(id)]));
      return compute(takeRows(body, groups.rowsOf(id)), key);
    } catch (error) {
      throw located(groups.describe(id), error);
    }
  });
}
