import type { Column } from "./column.js";
import type { Groups } from "./groups.js";
import type { Table } from "./table.js";

/** A role as one table has it: the columns in each of its slots, and its own settings. */
export interface Binding<Data = unknown> {
  readonly role: Role<Data>;
  readonly slots: ReadonlyMap<string, readonly string[]>;
  readonly data: Data;
}

/** What a primitive did, so that a role checks only what could have broken. */
export interface Change {
  /** The same rows, these rows of the table before, or new rows altogether. */
  readonly rows: "same" | Int32Array | "new";
  /** The columns that were given new values. */
  readonly columns: ReadonlySet<string>;
}

/** The groups of a `summarise`, and the options that it was called with. */
export interface Summary {
  readonly groups: Groups;
  readonly options: Readonly<Record<string, unknown>>;
}

/** A meaning attached to columns. Renames are followed for it. Every hook may be left out. */
export interface Role<Data = unknown> {
  readonly name: string;
  /** The columns that `select` and its kin keep unasked. */
  sticky?(binding: Binding<Data>): readonly string[];
  /**
   * What is left when columns have gone. `rest` lacks them. By default the role ends.
   * With `setAside` they are only held elsewhere, in a group's key or a nested frame, which calls for no warning.
   */
  lose?(
    rest: Binding<Data>,
    lost: readonly string[],
    before: Binding<Data>,
    setAside: boolean,
  ): Binding<Data> | null;
  /** Throws, warns or changes the binding if something no longer holds. `null` ends the role. */
  check?(binding: Binding<Data>, table: Table, change: Change): Binding<Data> | null;
  /** Keys that `summarise` groups by, beside those asked for. */
  summaryKeys?(binding: Binding<Data>, table: Table): readonly string[];
  /** One value a group for a column of the role that `summarise` did not compute. `null` leaves it out. */
  summarise?(binding: Binding<Data>, column: Column, summary: Summary): Column | null;
  /** The binding when two tables become one. Either may lack it. By default the left one's stays. */
  merge?(left: Binding<Data> | null, right: Binding<Data> | null, how: Merging): Binding<Data> | null;
  /** Lines for the printed header. */
  header?(binding: Binding<Data>, table: Table): readonly string[];
}

export type Merging = "join" | "bindRows" | "bindCols";

export function bindingOf<Data>(table: Table, role: Role<Data>): Binding<Data> | null {
  return (table.roles.find((binding) => binding.role === role) as Binding<Data> | undefined) ?? null;
}

/** Every column that a binding holds. */
export function heldColumns({ slots }: Binding): string[] {
  return [...slots.values()].flat();
}

/** Follows a binding's columns to their new names. One that has none is lost. */
export function follow(
  binding: Binding,
  newName: (name: string) => string | undefined,
  setAside = false,
): Binding | null {
  const lost = heldColumns(binding).filter((name) => newName(name) === undefined);
  const slots = new Map(
    [...binding.slots].map(([slot, names]) => [slot, names.flatMap((name) => newName(name) ?? [])]),
  );
  const rest = { ...binding, slots };
  return lost.length === 0 ? rest : (binding.role.lose?.(rest, lost, binding, setAside) ?? null);
}
