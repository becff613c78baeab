import { assignRole, requireRole } from "../roles/custom.js";
import { tag, tagsOf } from "../roles/tags.js";
import type { TagOptions } from "../roles/tags.js";
import { dropTime, timeName, withTime } from "../roles/time.js";
import { withRole } from "../table/primitives.js";
import { bindingOf } from "../table/role.js";
import type { Role, RoleState } from "../table/role.js";
import { TABLE } from "../table/table.js";
import type { Selection } from "../verbs/selection.js";
import { asVerb } from "../warnings.js";
import { DescribeVerbs } from "./describe-verbs.js";
import type { Frame } from "./frame.js";
import type { Name, NameAs, Recast, Without } from "./row-types.js";

type Names<Row> = Name<Row> | readonly Name<Row>[];

export abstract class RoleVerbs<Row> extends DescribeVerbs<Row> {
  /** Gives the frame a role from `defineRole`, with the columns of each of its lists, and any settings. */
  withRole<Data>(
    role: Role<Data>,
    columns: Readonly<Record<string, Names<Row>>>,
    ...data: undefined extends Data ? [data?: Data] : [data: Data]
  ): Frame<Row> {
    const lists = columns as Readonly<Record<string, Selection>>;
    return this.derive("withRole", (table) => assignRole(table, role, lists, data[0] as Data));
  }

  /** A role's columns, as they are named now, and its settings. `null` if the frame lacks the role. */
  roleOf<Data>(role: Role<Data>): RoleState<Data> | null {
    const state = asVerb("roleOf", () => bindingOf(this[TABLE], requireRole(role)));
    return state && { columns: structuredClone(state.columns), data: state.data };
  }

  /** Ends a role. Its columns stay. */
  dropRole<Data>(role: Role<Data>): Frame<Row> {
    return this.derive("dropRole", (table) => withRole(table, requireRole(role), null));
  }

  /** The name of the active time column. */
  get timeName(): string | null {
    return timeName(this[TABLE]);
  }

  /** Makes a column of dates or numbers the active time, which is sticky as geometry is. */
  withTime<K extends Name<Row>>(column: K): Frame<Recast<Row, "time", ["time", K]>> {
    return this.derive("withTime", (table) => withTime(table, column));
  }

  /** Removes the active time column. */
  dropTime(): Frame<Recast<Row, "time", never, Without<Row, NameAs<Row, "time">>>> {
    return this.derive("dropTime", dropTime);
  }

  /** Each tag, with the name that its column has now. */
  get tags(): Record<string, string> {
    return tagsOf(this[TABLE]);
  }

  /** Tags columns, as `{ tagName: "column" }`. A tag follows its column, and `null` removes it. */
  tag(tags: Readonly<Record<string, Name<Row> | null>>, options: TagOptions = {}): Frame<Row> {
    return this.derive("tag", (table) => tag(table, tags, options));
  }
}
