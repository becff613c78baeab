import { badInput, describeValue } from "../errors.js";
import { isPlainObject } from "../options.js";
import { withRole } from "../table/primitives.js";
import { roleNamed } from "../table/role.js";
import type { Role } from "../table/role.js";
import type { Table } from "../table/table.js";
import { selectedNames } from "../verbs/selection.js";
import type { Selection } from "../verbs/selection.js";

export function requireRole<Data>(role: Role<Data>): Role<Data> {
  if (roleNamed(role?.name) === role) return role;
  throw badInput(`expected a role from defineRole, not ${describeValue(role)}.`);
}

/** Gives a table a user's role, on a selection for each of the role's lists. */
export function assignRole<Data>(
  table: Table,
  role: Role<Data>,
  lists: Readonly<Record<string, Selection>>,
  data: Data,
): Table {
  if (!isPlainObject(lists))
    throw badInput(`expected the role's columns as { list: "column" }, not ${describeValue(lists)}.`);
  const columns = Object.entries(lists).map(
    ([list, selection]) => [list, selectedNames(table, selection as Selection)] as const,
  );
  return withRole(table, requireRole(role), { columns: Object.fromEntries(columns), data });
}
