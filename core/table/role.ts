import { at, badInput, describeValue } from "../errors.js";
import { checkOptions } from "../options.js";
import type { ColumnView } from "./column.js";
import { Groups } from "./groups.js";
import { columnOf } from "./table.js";
import type { Table } from "./table.js";

/** A role as one frame has it: the names of its columns, in lists that the role names, and its own settings. */
export interface RoleState<Data = undefined> {
  readonly columns: Readonly<Record<string, readonly string[]>>;
  readonly data: Data;
}

/** Rows divided into groups, which are numbered from 0. */
export interface RowGroups {
  readonly count: number;
  /** The group of each row. */
  readonly ids: Int32Array;
  /** The rows of one group, ascending. */
  rowsOf(id: number): Int32Array;
}

/** What a role sees of a frame. Nothing is copied to make it. */
export interface RoleTable {
  readonly length: number;
  readonly columnNames: readonly string[];
  column(name: string): ColumnView;
  /** The rows that agree in some columns, in order of first appearance. */
  groups(names: readonly string[]): RowGroups;
}

/** What a verb did, so that a role checks only what could have broken. */
export interface RoleChange {
  /**
   * The rows are the `"same"`; `"fewer"`, in the same order; `"moved"` or repeated; `"summarised"`, one for
   * each group; or `"new"`, as after a bind, a reshape, or when the role is first given.
   */
  readonly rows: "same" | "fewer" | "moved" | "summarised" | "new";
  /** The columns that have new values. */
  readonly columns: ReadonlySet<string>;
  /** The columns that tell the new rows apart: the keys of a summary, or the names of `pivotLonger`. */
  readonly keys: readonly string[];
  /** How other frames came into it, if any did. */
  readonly merging?: Merging;
}

/** The columns that a role has lost. */
export interface RoleLoss<Data> {
  readonly columns: readonly string[];
  readonly before: RoleState<Data>;
  /** Whether they are only held elsewhere, in a group's key or a nested frame, which calls for no warning. */
  readonly setAside: boolean;
  /** The verb's result, and what the verb did. */
  readonly table: RoleTable;
  readonly change: RoleChange;
}

/** The groups of a `summarise`, and the options that it was called with. */
export interface RoleSummary {
  readonly groups: RowGroups;
  readonly options: Readonly<Record<string, unknown>>;
}

/** How two frames become one. In `"unnest"`, the right one was nested in the left, or was one of its groups. */
export type Merging = "join" | "bindRows" | "bindCols" | "unnest";

/** A meaning attached to columns. It follows their renames unasked, and all but its name may be left out. */
export interface Role<Data = undefined> {
  readonly name: string;
  /** Whether `select` and its kin keep its columns unasked, or which of them. */
  readonly sticky?: boolean | Hook<[state: RoleState<Data>], readonly string[]>;
  /** Throws or warns if what must stay true does not. It may return a new state, or `null` to end the role. */
  check?(state: RoleState<Data>, table: RoleTable, change: RoleChange): RoleState<Data> | null | undefined;
  /** The state once some of its columns have gone, which `rest` lacks. By default the role ends. */
  lose?(rest: RoleState<Data>, loss: RoleLoss<Data>): RoleState<Data> | null;
  /** Columns that `summarise` groups by, beside those asked for. */
  summaryKeys?(state: RoleState<Data>): readonly string[];
  /** A value for each group, for a column of the role that `summarise` did not compute. `null` leaves it out. */
  summarise?(
    state: RoleState<Data>,
    column: ColumnView,
    summary: RoleSummary,
  ): ArrayLike<unknown> | ColumnView | null;
  /** The state when two frames become one, in the result's names. By default the left one's, or a nested one's. */
  merge?(left: RoleState<Data> | null, right: RoleState<Data> | null, how: Merging): RoleState<Data> | null;
  /** Lines for the printed header. */
  header?(state: RoleState<Data>, table: RoleTable): readonly string[];
  /** Advice for the error about a column that is not there. The name is `null` for the active geometry. */
  explain?(
    state: RoleState<Data>,
    missing: string | null,
    columns: ReadonlyMap<string, ColumnView>,
  ): string | undefined;
  /** The state after `withBackend`, for a role that keeps frames in its data. */
  withBackend?(state: RoleState<Data>, backend: string): RoleState<Data>;
  /** What of its data a file keeps. By default, all. */
  store?(data: Data): Data;
}

// Method syntax lets a role of some data stand where a role of unknown data is wanted.
type Hook<Args extends unknown[], Result> = { run(...args: Args): Result }["run"];

const HOOKS = [
  "check",
  "lose",
  "summaryKeys",
  "summarise",
  "merge",
  "header",
  "explain",
  "withBackend",
  "store",
] as const;

const defined = new Map<string, Role<unknown>>();

/** Checks a role and makes its name known, so that files can restore it. Give it to a frame with `withRole`. */
export function defineRole<Data = undefined>(definition: Role<Data>): Role<Data> {
  return at("defineRole", () => {
    checkOptions(definition, ["name", "sticky", ...HOOKS]);
    const { name } = definition;
    if (typeof name !== "string" || name === "")
      throw badInput(`the name must be text, not ${describeValue(name)}.`);
    if (defined.has(name))
      throw badInput(`there is already a role named ${describeValue(name)}. Choose another name.`);
    for (const hook of HOOKS) {
      if (definition[hook] === undefined || typeof definition[hook] === "function") continue;
      throw badInput(`${hook} must be a function, not ${describeValue(definition[hook])}.`);
    }
    const role = Object.freeze({ ...definition });
    defined.set(name, role);
    return role;
  });
}

export function roleNamed(name: string): Role<unknown> | null {
  return defined.get(name) ?? null;
}

/** A role with its state in one table. */
export interface Binding extends RoleState<unknown> {
  readonly role: Role<unknown>;
}

export function bindingOf<Data>(table: Table, role: Role<Data>): RoleState<Data> | null {
  return (table.roles.find((binding) => binding.role === role) as RoleState<Data> | undefined) ?? null;
}

/** Every column that a role holds. */
export function heldColumns({ columns }: RoleState<unknown>): string[] {
  return Object.values(columns).flat();
}

export function viewOf(table: Table): RoleTable {
  return {
    length: table.length,
    get columnNames() {
      return [...table.columns.keys()];
    },
    column: (name) => columnOf(table, name),
    groups: (names) =>
      Groups.by(new Map(names.map((name) => [name, columnOf(table, name)])), table.length, "appearance"),
  };
}
