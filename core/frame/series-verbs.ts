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
import type { Computed, Name, Playing, Recast, SeriesPart } from "./row-types.js";
import type { By, Chosen } from "./selection-types.js";
import type { Coarsened, GapFill, Gaps, GapsFilled } from "./series-types.js";

export abstract class SeriesVerbs<Row> extends RoleVerbs<Row> {
  /** Makes a series, sorted by key and then index. The two must tell the rows apart. */
  asSeries<Index extends Name<Row>, const Key extends By<Row> = never>(
    options: Omit<SeriesOptions, "index" | "key"> & { readonly index: Index; readonly key?: Key },
  ): Frame<Recast<Row, SeriesPart, ["index", Index] | Playing<"key", Chosen<Row, Key, never>>>> {
    return this.derive("asSeries", (table) => asSeries(table, options));
  }

  /** The greatest step that every gap in the index is a multiple of. `null` without two times, or a series. */
  get interval(): Interval | null {
    return intervalOf(this[TABLE]);
  }

  /** Adds a coarser index, as `{ name: expression }`, which the next `summarise` keeps in place of the index. */
  indexBy<S extends Readonly<Record<string, Computed<Row>>>>(spec: S): Frame<Coarsened<Row, S>> {
    return this.derive("indexBy", (table) => indexBy(table, spec));
  }

  /** A row for each key, with `gaps`: whether it lacks a time. */
  hasGaps(options: GapOptions = {}): Frame<Gaps<Row>> {
    return this.derive("hasGaps", (table) => hasGaps(table, options));
  }

  /** Adds a row for each time that a key lacks. */
  fillGaps<const Fill extends GapFill<Row> = Record<never, never>>(
    options: Omit<FillGapsOptions, "fill"> & {
      readonly fill?: Fill & GapFill<Row> & Record<Exclude<keyof Fill, keyof Row>, never>;
    } = {},
  ): Frame<GapsFilled<Row, Fill>> {
    return this.derive("fillGaps", (table) => fillGaps(table, options, (rows) => this.wrap(rows)));
  }

  /** Ends the series. Its columns stay. */
  dropSeries(): Frame<Recast<Row, SeriesPart>> {
    return this.derive("dropSeries", (table) => withRole(table, SERIES, null));
  }
}
