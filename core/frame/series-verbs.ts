import { fillGaps, hasGaps } from "../roles/series/gaps.js";
import type { FillGapsOptions, GapOptions } from "../roles/series/gaps.js";
import { SERIES } from "../roles/series/role.js";
import type { Interval } from "../roles/series/timeline.js";
import { asSeries, indexBy, intervalOf } from "../roles/series/verbs.js";
import type { SeriesOptions } from "../roles/series/verbs.js";
import { withRole } from "../table/primitives.js";
import { TABLE } from "../table/table.js";
import type { Frame } from "./frame.js";
import { RoleVerbs } from "./role-verbs.js";
import type { Names } from "./role-verbs.js";
import type { Computed, Constant, Name, Nullable, UnlessLoose } from "./row-types.js";

export abstract class SeriesVerbs<Row> extends RoleVerbs<Row> {
  /** Makes a series, sorted by key and then index. The two must tell the rows apart. */
  asSeries(options: SeriesOptions & { readonly index: Name<Row>; readonly key?: Names<Row> }): Frame<Row> {
    return this.derive("asSeries", (table) => asSeries(table, options));
  }

  /** The greatest step that every gap in the index is a multiple of. `null` without two times, or a series. */
  get interval(): Interval | null {
    return intervalOf(this[TABLE]);
  }

  /** Adds a coarser index, as `{ name: expression }`, which the next `summarise` keeps in place of the index. */
  indexBy<K extends string>(
    spec: Readonly<Record<K, Computed<Row>>>,
  ): Frame<UnlessLoose<Row, Row & Record<K, Date | number>>> {
    return this.derive("indexBy", (table) => indexBy(table, spec));
  }

  /** A row for each key, with `gaps`: whether it lacks a time. */
  hasGaps(options: GapOptions = {}): Frame {
    return this.derive("hasGaps", (table) => hasGaps(table, options));
  }

  /** Adds a row for each time that a key lacks. */
  fillGaps(
    options: FillGapsOptions & { readonly fill?: { readonly [K in Name<Row>]?: Constant | object } } = {},
  ): Frame<UnlessLoose<Row, Nullable<Row>>> {
    return this.derive("fillGaps", (table) => fillGaps(table, options));
  }

  /** Ends the series. Its columns stay. */
  dropSeries(): Frame<Row> {
    return this.derive("dropSeries", (table) => withRole(table, SERIES, null));
  }
}
