// Written by `npm run generate:fp` from the methods of Frame. Do not edit.
import type { Frame } from "../../core/frame/frame.js";
import type { MatchOptions } from "../../core/spatial/match.js";
import type { JoinKind } from "../../core/table/pairs.js";
import type { Suffix } from "../../core/verbs/join-rows.js";
import type { SpatialJoinOptions } from "../../core/spatial/spatial-join.js";
import type { Joined } from "../../core/frame/join-types.js";
import type { WithoutGeometry } from "../../core/frame/row-types.js";
import { pipeable } from "../pipeable.js";

type SpatiallyJoined<X, Y, How, S extends Suffix> = How extends "right"
  ? Joined<WithoutGeometry<X>, Y, How, S>
  : Joined<X, WithoutGeometry<Y>, How, S>;

/** For each row, the ascending positions of the rows of `y` that it matches. */
export const matches: {
  <Row, Y>(y: Frame<Y>, options?: MatchOptions): (frame: Frame<Row>) => number[][];
} = /* @__PURE__ */ pipeable("matches");

/** Keeps the rows that match at least one row of `y`. */
export const spatialFilter: {
  <Row, Y>(y: Frame<Y>, options?: MatchOptions): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("spatialFilter");

/** Adds the columns of the rows of `y` that each row matches, in left order and then right order. */
export const spatialJoin: {
  <Row, Y, How extends JoinKind = "left", const S extends Suffix = ["_x", "_y"]>(
    y: Frame<Y>,
    options?: SpatialJoinOptions & { readonly how?: How; readonly suffix?: S },
  ): (frame: Frame<Row>) => Frame<SpatiallyJoined<Row, Y, How, S>>;
} = /* @__PURE__ */ pipeable("spatialJoin");
