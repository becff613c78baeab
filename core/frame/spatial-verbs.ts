import { matches } from "../spatial/match.js";
import type { MatchOptions } from "../spatial/match.js";
import { spatialFilter } from "../spatial/spatial-filter.js";
import { spatialJoin } from "../spatial/spatial-join.js";
import type { SpatialJoinOptions } from "../spatial/spatial-join.js";
import type { JoinKind } from "../table/pairs.js";
import { TABLE, tableOf } from "../table/table.js";
import type { Suffix } from "../verbs/join-rows.js";
import { asVerb } from "../warnings.js";
import type { Frame } from "./frame.js";
import { ReshapeVerbs } from "./reshape-verbs.js";
import type { Joined } from "./join-types.js";
import type { WithoutGeometry } from "./row-types.js";

type SpatiallyJoined<X, Y, How, S extends Suffix> = How extends "right"
  ? Joined<WithoutGeometry<X>, Y, How, S>
  : Joined<X, WithoutGeometry<Y>, How, S>;

export abstract class SpatialVerbs<Row> extends ReshapeVerbs<Row> {
  /** For each row, the ascending positions of the rows of `y` that it matches. */
  matches<Y>(y: Frame<Y>, options: MatchOptions = {}): number[][] {
    return asVerb("matches", () => matches(this[TABLE], tableOf(y), options));
  }

  /** Keeps the rows that match at least one row of `y`. */
  spatialFilter<Y>(y: Frame<Y>, options: MatchOptions = {}): Frame<Row> {
    return this.derive("spatialFilter", (table) => spatialFilter(table, tableOf(y), options));
  }

  /** Adds the columns of the rows of `y` that each row matches, in left order and then right order. */
  spatialJoin<Y, How extends JoinKind = "left", const S extends Suffix = ["_x", "_y"]>(
    y: Frame<Y>,
    options: SpatialJoinOptions & { readonly how?: How; readonly suffix?: S } = {},
  ): Frame<SpatiallyJoined<Row, Y, How, S>> {
    return this.derive("spatialJoin", (table) => spatialJoin(table, tableOf(y), options));
  }
}
