import { heldColumns, viewOf } from "./role.js";
import type { Binding, Merging, Role, RoleChange, RoleLoss, RoleState } from "./role.js";
import type { Table } from "./table.js";

const bind = (role: Role<unknown>, state: RoleState<unknown> | null): Binding[] =>
  state ? [{ columns: state.columns, data: state.data, role }] : [];

/** Follows each role's columns to their new names. One that has none is lost. */
export function followRoles(
  roles: readonly Binding[],
  names: ReadonlyMap<string, string>,
  outcome: Pick<RoleLoss<unknown>, "table" | "change" | "setAside">,
): Binding[] {
  return roles.flatMap((before) => {
    const lost = heldColumns(before).filter((name) => !names.has(name));
    const lists = Object.entries(before.columns).map(([list, olds]) => [
      list,
      olds.flatMap((old) => names.get(old) ?? []),
    ]);
    const rest = { ...before, columns: Object.fromEntries(lists) as Binding["columns"] };
    if (lost.length === 0) return rest;
    return bind(before.role, before.role.lose?.(rest, { ...outcome, columns: lost, before }) ?? null);
  });
}

export function mergeRoles(left: readonly Binding[], right: readonly Binding[], how: Merging): Binding[] {
  return [...new Set([...left, ...right].map(({ role }) => role))].flatMap((role) => {
    const [a, b] = [left, right].map((side) => side.find((binding) => binding.role === role) ?? null);
    return bind(role, role.merge ? role.merge(a, b, how) : (a ?? (how === "unnest" ? b : null)));
  });
}

/** Lets each role check a verb's result. */
export function checkRoles(table: Table, change: RoleChange): Table {
  if (table.roles.length === 0) return table;
  const view = viewOf(table);
  const roles = table.roles.flatMap((binding) => {
    const state = binding.role.check?.(binding, view, change);
    return state === undefined ? binding : bind(binding.role, state);
  });
  return { ...table, roles };
}
