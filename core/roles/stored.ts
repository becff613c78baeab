import * as t from "io-ts";
import { quote } from "../errors.js";
import { GEOMETRY } from "../table/geometry-role.js";
import { withRole } from "../table/primitives.js";
import { roleNamed } from "../table/role.js";
import type { RoleState } from "../table/role.js";
import type { Table } from "../table/table.js";

/** A role as a file or a database keeps it. */
export interface StoredRole extends RoleState<unknown> {
  readonly name: string;
}

/** The roles of a table, but for its geometry. `undefined` when there are none. */
export function saveRoles(table: Table): StoredRole[] | undefined {
  const stored = table.roles
    .filter(({ role }) => role !== GEOMETRY)
    .map(({ role, columns, data }) => ({
      name: role.name,
      columns,
      // JSON would drop an undefined member.
      data: (role.store ? role.store(data) : data) ?? null,
    }));
  return stored.length > 0 ? stored : undefined;
}

/**
 * Gives a table the roles that were saved. Another program may have edited the rows since, so each is checked,
 * and one that no longer fits is reported and left out.
 */
export function restoreRoles(
  table: Table,
  saved: unknown,
  warn: (code: string, message: string) => void,
): Table {
  const codec = t.array(
    t.type({ name: t.string, columns: t.record(t.string, t.array(t.string)), data: t.unknown }),
  );
  if (saved === undefined) return table;
  if (!codec.is(saved)) {
    warn("lost-role", "the stored roles are damaged, and were not restored.");
    return table;
  }
  return saved.reduce((current, { name, columns, data }) => {
    const role = roleNamed(name);
    try {
      if (role) return withRole(current, role, { columns, data: data ?? undefined });
      warn(
        "lost-role",
        `the role ${quote(name)} is not defined, so it was not restored. Call defineRole before reading.`,
      );
    } catch (error) {
      warn(
        "lost-role",
        `the role ${quote(name)} was not restored: ${error instanceof Error ? error.message : String(error)}`,
      );
    }
    return current;
  }, table);
}
