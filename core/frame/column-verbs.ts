import type { Expression } from "../expr/expression.js";
import { mutate } from "../verbs/mutate.js";
import { pick, rename, select } from "../verbs/select.js";
import type { Frame } from "./frame.js";
import type {
  By,
  ColumnChoice,
  Constant,
  GeometryName,
  Mutated,
  Name,
  Renamed,
  Selected,
} from "./row-types.js";
import { RowVerbs } from "./row-verbs.js";

/** New columns. An expression may also read the others that `Spec` names. */
export type MutateSpec<Row, Spec> = Readonly<
  Record<
    string,
    | Expression<unknown, Name<Row> | Name<Spec>>
    | ((row: Row, position: number) => unknown)
    | Constant
    | ArrayLike<unknown>
  >
>;

export abstract class ColumnVerbs<Row> extends RowVerbs<Row> {
  /** Keeps some columns, renaming any given as `{ new: "old" }`. The geometry and group keys stay too. */
  select<const C extends readonly ColumnChoice<Row>[]>(
    ...columns: C
  ): Frame<Selected<Row, C[number], GeometryName<Row>>> {
    return this.derive("select", (table) => select(table, columns));
  }

  /** Keeps exactly the columns named. */
  pick<const C extends readonly ColumnChoice<Row>[]>(...columns: C): Frame<Selected<Row, C[number]>> {
    return this.derive("pick", (table) => pick(table, columns));
  }

  /** Renames columns, given as `{ new: "old" }`. Roles and groups follow. */
  rename<const R extends Readonly<Record<string, Name<Row>>>>(renames: R): Frame<Renamed<Row, R>> {
    return this.derive("rename", (table) => rename(table, renames));
  }

  /** Adds or replaces columns. Each may use those before it, and aggregates are taken within groups. */
  mutate<S extends MutateSpec<Row, S>>(
    spec: S,
    options: { readonly by?: By<Row> } = {},
  ): Frame<Mutated<Row, S>> {
    return this.derive("mutate", (table) => mutate(table, spec, options));
  }
}
