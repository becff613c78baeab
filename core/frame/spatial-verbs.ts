import type { GeometryValue } from "../expr/geom.js";
import type { Box } from "../geometry/box.js";
import { takeTimeWindow } from "../roles/time-window.js";
import type { TimeWindowOption } from "../roles/time-window.js";
import { clip } from "../spatial/clip.js";
import type { ClipOptions } from "../spatial/clip.js";
import { interpolateByArea } from "../spatial/interpolate-by-area.js";
import type { InterpolationOptions } from "../spatial/interpolate-by-area.js";
import { matches } from "../spatial/match.js";
import type { MatchOptions } from "../spatial/match.js";
import { distanceMatrix } from "../spatial/nearby.js";
import { overlay } from "../spatial/overlay.js";
import type { OverlayKind, OverlayOptions } from "../spatial/overlay.js";
import { spatialFilter } from "../spatial/spatial-filter.js";
import { nearestJoin, spatialJoin } from "../spatial/spatial-join.js";
import type { NearestJoinOptions, SpatialJoinOptions } from "../spatial/spatial-join.js";
import type { JoinKind } from "../table/pairs.js";
import { TABLE, tableOf } from "../table/table.js";
import type { Suffix } from "../verbs/join-rows.js";
import { asVerb } from "../warnings.js";
import type { Frame } from "./frame.js";
import { ReshapeVerbs } from "./reshape-verbs.js";
import type { Joined } from "./join-types.js";
import type { GeometryName, Name, UnlessLoose, WithoutGeometry } from "./row-types.js";

/** The columns of the side whose geometry is not the result's. If `Keep`, its geometry is an ordinary column. */
type OtherSide<Row, Main, Keep, Ending extends string> = Keep extends true
  ? UnlessLoose<
      Row,
      WithoutGeometry<Row> & {
        [K in GeometryName<Row> & string as K extends keyof Main ? `${K}${Ending}` : K]: GeometryValue | null;
      }
    >
  : WithoutGeometry<Row>;

export type SpatiallyJoined<X, Y, How, S extends Suffix, Keep = false> = How extends "right"
  ? Joined<OtherSide<X, Y, Keep, S[0]>, Y, How, S>
  : Joined<X, OtherSide<Y, X, Keep, S[1]>, How, S>;

export type WithNumbers<Row, Names extends PropertyKey> = UnlessLoose<
  Row,
  Row & Record<Names, number | null>
>;

type Overlaid<X, Y, How extends OverlayKind, S extends Suffix> = How extends "difference"
  ? X
  : SpatiallyJoined<X, Y, How extends "intersection" ? "inner" : How extends "identity" ? "left" : "full", S>;

export interface Shaping<How, S, Keep> {
  readonly how?: How;
  readonly suffix?: S;
  readonly keepGeometry?: Keep;
}

export abstract class SpatialVerbs<Row> extends ReshapeVerbs<Row> {
  /** For each row, the ascending positions of the rows of `y` that it matches. */
  matches<Y>(y: Frame<Y>, options: MatchOptions & TimeWindowOption = {}): number[][] {
    return asVerb("matches", () => matches(this[TABLE], tableOf(y), ...takeTimeWindow(options)));
  }

  /** Keeps the rows that match at least one row of `y`. */
  spatialFilter<Y>(y: Frame<Y>, options: MatchOptions & TimeWindowOption = {}): Frame<Row> {
    return this.derive("spatialFilter", (table) =>
      spatialFilter(table, tableOf(y), ...takeTimeWindow(options)),
    );
  }

  /** Adds the columns of the rows of `y` that each row matches, in left order and then right order. */
  spatialJoin<
    Y,
    How extends JoinKind = "left",
    const S extends Suffix = ["_x", "_y"],
    Keep extends boolean = false,
  >(
    y: Frame<Y>,
    options: SpatialJoinOptions & TimeWindowOption & Shaping<How, S, Keep> = {},
  ): Frame<SpatiallyJoined<Row, Y, How, S, Keep>> {
    return this.derive("spatialJoin", (table) => spatialJoin(table, tableOf(y), ...takeTimeWindow(options)));
  }

  /** Adds the columns of the `k` nearest rows of `y`, nearest first. Ties go by position in `y`. */
  nearestJoin<
    Y,
    How extends JoinKind = "left",
    const S extends Suffix = ["_x", "_y"],
    Keep extends boolean = false,
    const Distance extends string = never,
  >(
    y: Frame<Y>,
    options: NearestJoinOptions & Shaping<How, S, Keep> & { readonly distanceColumn?: Distance } = {},
  ): Frame<WithNumbers<SpatiallyJoined<Row, Y, How, S, Keep>, Distance>> {
    return this.derive("nearestJoin", (table) => nearestJoin(table, tableOf(y), options));
  }

  /** For each row, its distance to each row of `y`, or of this frame: in metres on longitude/latitude. */
  distanceMatrix<Y>(y?: Frame<Y>): (number | null)[][] {
    return asVerb("distanceMatrix", () => distanceMatrix(this[TABLE], tableOf(y === undefined ? this : y)));
  }

  /** Cuts the geometries of two frames by each other, and gives each piece the columns of its sources. */
  overlay<Y, How extends OverlayKind = "intersection", const S extends Suffix = ["_x", "_y"]>(
    y: Frame<Y>,
    options: OverlayOptions & { readonly how?: How; readonly suffix?: S } = {},
  ): Frame<Overlaid<Row, Y, How, S>> {
    return this.derive("overlay", (table) => overlay(table, tableOf(y), options));
  }

  /** Keeps the part of each row that lies in a frame's geometries, one geometry or a box. Rows outside are dropped. */
  clip<Y>(mask: Frame<Y> | Box | string | object, options: ClipOptions = {}): Frame<Row> {
    return this.derive("clip", (table) => clip(table, mask, options));
  }

  /** Carries numbers from these polygons to those of `target`, by the area that they share. */
  interpolateByArea<Y, const Columns extends Name<Row> = never>(
    target: Frame<Y>,
    options: InterpolationOptions<Columns>,
  ): Frame<WithNumbers<Y, Columns>> {
    return this.derive("interpolateByArea", (table) => interpolateByArea(table, tableOf(target), options));
  }
}
