import type { Expression } from "../expr/expression.js";
import { count } from "../verbs/count.js";
import { groupBy, ungroup } from "../verbs/group-by.js";
import { summarise } from "../verbs/summarise.js";
import type { SummariseOptions } from "../verbs/summarise.js";
import { ColumnVerbs } from "./column-verbs.js";
import type { Frame } from "./frame.js";
import type { By, Constant, GeometryName, LooseRow, Mutated, Name, Selected } from "./row-types.js";

/** Summaries. A closure is given the group's rows, and its keys with the summaries so far. */
export type SummarySpec<Row, Spec> = Readonly<
  Record<
    string,
    | Expression<unknown, Name<Row> | Name<Spec>>
    | ((group: Frame<Row>, summary: LooseRow) => unknown)
    | Constant
  >
>;

type Options<Row> = Omit<SummariseOptions, "by"> & { readonly by?: By<Row> };

export abstract class GroupVerbs<Row> extends ColumnVerbs<Row> {
  /** Groups the rows, so that later verbs work within each group. Groups are ordered by key. */
  groupBy(...keys: By<Row>[]): Frame<Row> {
    return this.derive("groupBy", (table) => groupBy(table, keys));
  }

  /** Ends the grouping, or takes some keys out of it. */
  ungroup(...keys: By<Row>[]): Frame<Row> {
    return this.derive("ungroup", (table) => ungroup(table, keys));
  }

  /** One row for each group, with its geometry dissolved. */
  summarise<S extends SummarySpec<Row, S>>(spec: S, options: Options<Row> = {}): Frame<Mutated<Row, S>> {
    return this.derive("summarise", (table) => summarise(table, spec, options, (rows) => this.wrap(rows)));
  }

  /** Another spelling of `summarise`. */
  summarize<S extends SummarySpec<Row, S>>(spec: S, options: Options<Row> = {}): Frame<Mutated<Row, S>> {
    return this.summarise(spec, options);
  }

  /** The number of rows, as `n`, for each value of some columns. Geometry is dissolved, as by `summarise`. */
  count<const K extends readonly By<Row>[]>(
    ...keys: K
  ): Frame<Selected<Row & { n: number }, K[number] | "n", GeometryName<Row>>> {
    return this.derive("count", (table) => count(table, keys));
  }
}
