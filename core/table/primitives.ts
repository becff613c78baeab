import { badInput } from "../errors.js";
import type { Column } from "./column.js";
import { GEOMETRY, geometryBinding } from "./geometry-role.js";
import { Grouping, Groups } from "./groups.js";
import { follow, heldColumns } from "./role.js";
import type { Binding, Change, Merging, Role, Summary } from "./role.js";
import { columnOf } from "./table.js";
import type { Table } from "./table.js";

// Every verb makes its result with takeRows, putColumns or rebuild. They alone carry roles and groups along.

const NO_COLUMNS: ReadonlySet<string> = new Set();

/** The given rows of a table, in order. A row may repeat. */
export function takeRows(table: Table, rows: Int32Array): Table {
  const columns = new Map<string, Column>();
  for (const [name, column] of table.columns) columns.set(name, column.take(rows));
  const grouping = table.grouping && new Grouping(table.grouping.keys, table.grouping.rowwise);
  return settle({ ...table, length: rows.length, columns, grouping }, { rows, columns: NO_COLUMNS });
}

/** A table with columns replaced in place, or added at the end. Its first geometry column becomes active. */
export function putColumns(table: Table, added: ReadonlyMap<string, Column>): Table {
  const columns = new Map([...table.columns, ...added]);
  const result = settle({ ...table, columns }, { rows: "same", columns: new Set(added.keys()) });
  const geometry = [...added].find(([, { type }]) => type === "geometry");
  const claimed = table.roles.some(({ role }) => role === GEOMETRY);
  return geometry && !claimed ? withRole(result, GEOMETRY, geometryBinding(geometry[0])) : result;
}

/** A table that lends its roles to a result, and what its columns are called there. */
export interface Source {
  readonly table: Table;
  /** Old names to new. A column that is left out has gone. By default, those in the result keep their names. */
  readonly names?: ReadonlyMap<string, string>;
}

export interface Blueprint {
  readonly columns: ReadonlyMap<string, Column>;
  /** The number of rows, when they are new ones and not the template's. */
  readonly length?: number;
  readonly names?: Source["names"];
  /** Brings back the template's group keys and sticky columns. The rows must be the template's. */
  readonly sticky?: boolean;
  /** The template's other columns are not lost, but held elsewhere: in a group's key, or a nested frame. */
  readonly setAside?: boolean;
  /** Lets each role add its columns, one value a group. */
  readonly summary?: Summary;
  /** Further tables whose roles merge with the template's. */
  readonly merge?: { readonly how: Merging; readonly sources: readonly Source[] };
  /** The grouping of the result. By default it is the template's, on those keys that remain. */
  readonly grouping?: Grouping | null;
}

/** A new table from columns, with the roles and groups of a template that can still apply. */
export function rebuild(template: Table, blueprint: Blueprint): Table {
  let columns = new Map(blueprint.columns);
  const names = new Map(namesIn(columns, { table: template, names: blueprint.names }));
  const restore = (name: string, column: Column | null, atFront = false): void => {
    if (column === null) return;
    if (columns.has(name))
      throw badInput(`the name ${JSON.stringify(name)} belongs to a column that must be kept. Use another.`);
    columns = atFront ? new Map([[name, column], ...columns]) : columns.set(name, column);
    names.set(name, name);
  };
  if (blueprint.sticky) {
    const keys = template.grouping?.keys ?? [];
    for (const name of keys.toReversed()) if (!names.has(name)) restore(name, columnOf(template, name), true);
    for (const name of stickyColumns(template)) if (!names.has(name)) restore(name, columnOf(template, name));
  }
  const { summary } = blueprint;
  for (const binding of summary ? template.roles : []) {
    for (const name of heldColumns(binding)) {
      if (names.has(name) || !summary) continue;
      restore(name, binding.role.summarise?.(binding, columnOf(template, name), summary) ?? null);
    }
  }

  let roles = rolesUnder(template, names, blueprint.setAside);
  for (const source of blueprint.merge?.sources ?? []) {
    roles = mergeRoles(
      roles,
      rolesUnder(source.table, namesIn(columns, source)),
      blueprint.merge?.how ?? "join",
    );
  }
  const grouping =
    blueprint.grouping === undefined ? groupingUnder(template.grouping, names) : blueprint.grouping;
  const changed = [...names].filter(([old, name]) => template.columns.get(old) !== columns.get(name));
  return settle(
    { length: blueprint.length ?? template.length, columns, grouping, roles, scope: template.scope },
    {
      rows: blueprint.length === undefined ? "same" : "new",
      columns: new Set(changed.map(([, name]) => name)),
    },
  );
}

/** A table with a role given, replaced or, for `null`, ended. */
export function withRole<Data>(table: Table, role: Role<Data>, binding: Binding<Data> | null): Table {
  const others = table.roles.filter((other) => other.role !== role);
  if (binding === null) return { ...table, roles: others };
  for (const name of heldColumns(binding)) columnOf(table, name);
  const roles = role === GEOMETRY ? [binding, ...others] : [...others, binding];
  const bound = { ...table, roles };
  const checked = role.check ? role.check(binding, bound, { rows: "new", columns: NO_COLUMNS }) : binding;
  return { ...table, roles: roles.flatMap((other) => (other === binding ? (checked ?? []) : other)) };
}

/** The columns that roles keep through `select` and its kin. */
export function stickyColumns(table: Table): string[] {
  return [...new Set(table.roles.flatMap((binding) => binding.role.sticky?.(binding) ?? []))];
}

/** The groups that a verb works in: those of `by`, in order of appearance, or else the table's own. */
export function groupsOf(table: Table, by?: readonly string[], forSummary = false): Groups {
  const { grouping, length } = table;
  if (by && grouping)
    throw badInput("by cannot be used on a grouped frame. Call ungroup() first, or leave by out.");
  const asked = by ?? grouping?.keys ?? [];
  const added = forSummary
    ? table.roles.flatMap((binding) => binding.role.summaryKeys?.(binding, table) ?? [])
    : [];
  const keys = new Map([...asked, ...added].map((name) => [name, columnOf(table, name)]));
  if (grouping && (grouping.rowwise || keys.size === asked.length)) return grouping.groups(keys, length);
  return Groups.by(keys, length, by ? "appearance" : "key");
}

function namesIn(
  columns: ReadonlyMap<string, Column>,
  { table, names }: Source,
): ReadonlyMap<string, string> {
  return (
    names ??
    new Map([...table.columns.keys()].filter((name) => columns.has(name)).map((name) => [name, name]))
  );
}

function rolesUnder(table: Table, names: ReadonlyMap<string, string>, setAside = false): Binding[] {
  return table.roles.flatMap((binding) => follow(binding, (name) => names.get(name), setAside) ?? []);
}

function mergeRoles(left: readonly Binding[], right: readonly Binding[], how: Merging): Binding[] {
  return [...new Set([...left, ...right].map(({ role }) => role))].flatMap((role) => {
    const [a, b] = [left, right].map((side) => side.find((binding) => binding.role === role) ?? null);
    return (role.merge ? role.merge(a, b, how) : a) ?? [];
  });
}

function groupingUnder(grouping: Grouping | null, names: ReadonlyMap<string, string>): Grouping | null {
  if (grouping === null) return null;
  const keys = grouping.keys.flatMap((name) => names.get(name) ?? []);
  return keys.length > 0 || grouping.rowwise ? new Grouping(keys, grouping.rowwise) : null;
}

function settle(table: Table, change: Change): Table {
  const roles = table.roles.flatMap((binding) =>
    binding.role.check ? (binding.role.check(binding, table, change) ?? []) : binding,
  );
  return { ...table, roles };
}
