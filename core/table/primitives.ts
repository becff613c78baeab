import { badInput, quote } from "../errors.js";
import { checkRoles, followRoles, mergeRoles } from "./carry-roles.js";
import { columnFrom } from "./column-from.js";
import { Column } from "./column.js";
import { GEOMETRY, geometryBinding } from "./geometry-role.js";
import { Grouping, Groups } from "./groups.js";
import { heldColumns, viewOf } from "./role.js";
import type { Binding, Merging, Role, RoleChange, RoleState, RoleSummary } from "./role.js";
import { columnOf } from "./table.js";
import type { Table } from "./table.js";

// Every verb makes its result with takeRows, putColumns or rebuild. They alone carry roles and groups along.

const NO_COLUMNS: ReadonlySet<string> = new Set();

/** The given rows of a table, in order. A row may repeat. `ascending` spares roles from finding that out. */
export function takeRows(table: Table, rows: Int32Array, ascending?: "ascending"): Table {
  const columns = new Map<string, Column>();
  for (const [name, column] of table.columns) columns.set(name, column.take(rows));
  const grouping = table.grouping && new Grouping(table.grouping.keys, table.grouping.rowwise);
  let kind: RoleChange["rows"] | undefined = ascending && "fewer";
  const change = {
    get rows() {
      return (kind ??= isAscending(rows) ? "fewer" : "moved");
    },
    columns: NO_COLUMNS,
    keys: [],
  };
  return checkRoles({ ...table, length: rows.length, columns, grouping }, change);
}

/** A table with columns replaced in place, or added at the end. Its first geometry column becomes active. */
export function putColumns(table: Table, added: ReadonlyMap<string, Column>): Table {
  const columns = new Map([...table.columns, ...added]);
  const result = checkRoles(
    { ...table, columns },
    { rows: "same", columns: new Set(added.keys()), keys: [] },
  );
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
  readonly summary?: RoleSummary;
  /** The columns that tell the new rows apart. */
  readonly keys?: readonly string[];
  /** Further tables whose roles merge with the template's. */
  readonly merge?: { readonly how: Merging; readonly sources: readonly Source[] };
  /** The grouping of the result. By default it is the template's, on those keys that remain. */
  readonly grouping?: Grouping | null;
}

/** A new table from columns, with the roles and groups of a template that can still apply. */
export function rebuild(template: Table, blueprint: Blueprint): Table {
  const { columns, names } = withKeptColumns(template, blueprint);
  const { length = template.length, summary, merge, setAside = false, keys = [] } = blueprint;
  const grouping =
    blueprint.grouping === undefined ? groupingUnder(template.grouping, names) : blueprint.grouping;
  const bare = { length, columns, grouping, roles: [], scope: template.scope };
  const changed = [...names].filter(([old, name]) => template.columns.get(old) !== columns.get(name));
  const change: RoleChange = {
    rows: summary ? "summarised" : blueprint.length === undefined ? "same" : "new",
    columns: new Set(changed.map(([, name]) => name)),
    keys,
    merging: merge?.how,
  };
  const outcome = { table: viewOf(bare), change, setAside };
  let roles = followRoles(template.roles, names, outcome);
  for (const source of merge?.sources ?? []) {
    const others = followRoles(source.table.roles, namesIn(columns, source), outcome);
    roles = mergeRoles(roles, others, merge?.how ?? "join");
  }
  return checkRoles({ ...bare, roles }, change);
}

/** A blueprint's columns and names, with those that groups and roles put back. */
function withKeptColumns(
  template: Table,
  blueprint: Blueprint,
): { columns: Map<string, Column>; names: Map<string, string> } {
  let columns = new Map(blueprint.columns);
  const names = new Map(namesIn(columns, { table: template, names: blueprint.names }));
  const keep = (name: string, make: (column: Column) => Column | null, atFront = false): void => {
    const column = names.has(name) ? null : make(columnOf(template, name));
    if (column === null) return;
    if (columns.has(name))
      throw badInput(`the name ${quote(name)} belongs to a column that must be kept. Use another.`);
    columns = atFront ? new Map([[name, column], ...columns]) : columns.set(name, column);
    names.set(name, name);
  };
  const { sticky, summary } = blueprint;
  if (sticky) {
    for (const name of template.grouping?.keys.toReversed() ?? []) keep(name, (column) => column, true);
    for (const name of stickyColumns(template)) keep(name, (column) => column);
  }
  if (summary) {
    for (const binding of template.roles) {
      for (const name of heldColumns(binding)) keep(name, (column) => summariseFor(binding, column, summary));
    }
  }
  return { columns, names };
}

function summariseFor(binding: Binding, column: Column, summary: RoleSummary): Column | null {
  const values = binding.role.summarise?.(binding, column, summary) ?? null;
  if (values === null) return null;
  const { count } = summary.groups;
  if (values.length !== count) {
    throw badInput(
      `the role ${quote(binding.role.name)} gave ${values.length} summaries for ${count} groups.`,
    );
  }
  return values instanceof Column ? values : columnFrom(values as ArrayLike<unknown>);
}

/** A table with a role given, replaced or, for `null`, ended. `"holds"` says that it needs no check. */
export function withRole<Data>(
  table: Table,
  role: Role<Data>,
  state: RoleState<Data> | null,
  known?: "holds",
): Table {
  const others = table.roles.filter((other) => other.role !== role);
  if (state === null) return { ...table, roles: others };
  for (const name of heldColumns(state)) columnOf(table, name);
  const alone = { ...table, roles: [{ columns: state.columns, data: state.data, role }] };
  const { roles } = known ? alone : checkRoles(alone, { rows: "new", columns: NO_COLUMNS, keys: [] });
  return { ...table, roles: role.name === GEOMETRY.name ? [...roles, ...others] : [...others, ...roles] };
}

/** The columns that roles keep through `select` and its kin. */
export function stickyColumns(table: Table): string[] {
  const namesFor = (binding: Binding): readonly string[] => {
    const { sticky } = binding.role;
    return typeof sticky === "function" ? sticky(binding) : sticky ? heldColumns(binding) : [];
  };
  return [...new Set(table.roles.flatMap(namesFor))];
}

/** The groups that a verb works in: those of `by`, in order of appearance, or else the table's own. */
export function groupsOf(table: Table, by?: readonly string[], forSummary = false): Groups {
  const { grouping, length } = table;
  if (by && grouping)
    throw badInput("by cannot be used on a grouped frame. Call ungroup() first, or leave by out.");
  const asked = by ?? grouping?.keys ?? [];
  const added = forSummary ? table.roles.flatMap((binding) => binding.role.summaryKeys?.(binding) ?? []) : [];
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

function groupingUnder(grouping: Grouping | null, names: ReadonlyMap<string, string>): Grouping | null {
  if (grouping === null) return null;
  const keys = grouping.keys.flatMap((name) => names.get(name) ?? []);
  return keys.length > 0 || grouping.rowwise ? new Grouping(keys, grouping.rowwise) : null;
}

function isAscending(rows: Int32Array): boolean {
  for (let i = 0, previous = -1; i < rows.length; previous = rows[i++]) if (rows[i] <= previous) return false;
  return true;
}
