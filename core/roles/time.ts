import { badInput, quote } from "../errors.js";
import type { NumberColumn } from "../table/column.js";
import { rebuild, withRole } from "../table/primitives.js";
import { bindingOf, defineRole } from "../table/role.js";
import { columnOf } from "../table/table.js";
import type { Table } from "../table/table.js";
import { warn } from "../warnings.js";
import { describeSpan, isTimeType, requireTimeType } from "./time-values.js";

/** The active time column: sticky, as geometry is. */
export const TIME = defineRole({
  name: "time",
  sticky: true,
  merge: (left, right) => left ?? right,
  check({ columns }, table) {
    const [name] = columns.active;
    const { type } = table.column(name);
    if (isTimeType(type)) return undefined;
    warn(
      "lost-role",
      `${quote(name)} now holds ${type} values, so it is no longer the time. Keep it a date or a number.`,
    );
    return null;
  },
  header: ({ columns: { active } }, table) => [
    `Time: ${active[0]}, ${describeSpan(table.column(active[0]))}`,
  ],
});

export function timeName(table: Table): string | null {
  return bindingOf(table, TIME)?.columns.active[0] ?? null;
}

export function withTime(table: Table, name: string): Table {
  requireTimeType("the time", name, columnOf(table, name));
  return withRole(table, TIME, { columns: { active: [name] }, data: undefined });
}

/** Removes the active time column. */
export function dropTime(table: Table): Table {
  const name = timeName(table);
  return rebuild(table, { columns: new Map([...table.columns].filter(([other]) => other !== name)) });
}

/** The time column of a table that must have one. */
export function activeTime(table: Table, whose: string): NumberColumn {
  const name = timeName(table);
  if (name !== null) return columnOf(table, name) as NumberColumn;
  throw badInput(`${whose} has no time column. Choose one with withTime.`);
}
