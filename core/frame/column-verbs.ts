import { refuseSurplus } from "../options.js";
import { mutate, transmute } from "../verbs/mutate.js";
import type { MutateOptions } from "../verbs/mutate.js";
import { pick, relocate, rename, renameWith, select } from "../verbs/select.js";
import type { KeptBy, Mutated, MutateSpec } from "./computed-types.js";
import type { Frame } from "./frame.js";
import type { Name, StickyName } from "./row-types.js";
import { RowVerbs } from "./row-verbs.js";
import type { By, ColumnChoice, Renamed, Selected } from "./selection-types.js";

export abstract class ColumnVerbs<Row> extends RowVerbs<Row> {
  /** Keeps some columns, renaming any given as `{ new: "old" }`. The geometry and group keys stay too. */
  select<const C extends readonly ColumnChoice<Row>[]>(
    ...columns: C
  ): Frame<Selected<Row, C, StickyName<Row>>> {
    return this.derive("select", (table) => select(table, columns));
  }

  /** Keeps exactly the columns named. */
  pick<const C extends readonly ColumnChoice<Row>[]>(...columns: C): Frame<Selected<Row, C>> {
    return this.derive("pick", (table) => pick(table, columns));
  }

  /** Renames columns, given as `{ new: "old" }`. Roles and groups follow. */
  rename<const R extends Readonly<Record<string, Name<Row>>>>(renames: R): Frame<Renamed<Row, R>> {
    refuseSurplus("rename", arguments, 1, 'Put every name in one { new: "old" }.');
    return this.derive("rename", (table) => rename(table, renames));
  }

  /** Renames some columns, or all of them, by a function of each name. The result is loosely typed. */
  renameWith(newName: (name: string) => string, columns?: By<Row>): Frame {
    refuseSurplus("renameWith", arguments, 2, "Put the columns in an array.");
    return this.derive("renameWith", (table) => renameWith(table, newName, columns));
  }

  /** Moves columns before or after others, or else to the front. */
  relocate<const C extends ColumnChoice<Row>>(
    columns: C,
    options: { readonly before?: By<Row>; readonly after?: By<Row> } = {},
  ): Frame<Renamed<Row, C>> {
    return this.derive("relocate", (table) => relocate(table, columns, options));
  }

  /** Adds or replaces columns. Each may use those before it, and aggregates are taken within groups. */
  mutate<
    S extends MutateSpec<Row, Added>,
    Added extends string,
    const B extends By<Row> = never,
    Keep extends MutateOptions["keep"] = "all",
  >(
    spec: S & Record<Added, unknown>,
    options: MutateOptions & { readonly by?: B; readonly keep?: Keep } = {},
  ): Frame<Mutated<Row, S, KeptBy<Row, S, Keep, B>>> {
    return this.derive("mutate", (table) => mutate(table, spec, options));
  }

  /** Like `mutate`, but keeps only the new columns, the geometry and the group keys. */
  transmute<S extends MutateSpec<Row, Added>, Added extends string, const B extends By<Row> = never>(
    spec: S & Record<Added, unknown>,
    options: { readonly by?: B } = {},
  ): Frame<Mutated<Row, S, KeptBy<Row, S, "none", B>>> {
    return this.derive("transmute", (table) => transmute(table, spec, options));
  }
}
