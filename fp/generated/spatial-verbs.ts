// Written by `npm run generate:fp` from the methods of Frame. Do not edit.
import type { Frame } from "../../core/frame/frame.js";
import type { MatchOptions } from "../../core/spatial/match.js";
import type { TimeWindowOption } from "../../core/roles/time-window.js";
import type { JoinKind } from "../../core/table/pairs.js";
import type { Suffix } from "../../core/verbs/join-rows.js";
import type { NearestJoinOptions, SpatialJoinOptions } from "../../core/spatial/spatial-join.js";
import type { Shaping, SpatiallyJoined, WithNumbers } from "../../core/frame/spatial-verbs.js";
import type { OverlayKind, OverlayOptions } from "../../core/spatial/overlay.js";
import type { Box } from "../../core/geometry/box.js";
import type { ClipOptions } from "../../core/spatial/clip.js";
import type { Name } from "../../core/frame/row-types.js";
import type { InterpolationOptions } from "../../core/spatial/interpolate-by-area.js";
import { pipeable } from "../pipeable.js";

type Overlaid<X, Y, How extends OverlayKind, S extends Suffix> = How extends "difference"
  ? X
  : SpatiallyJoined<X, Y, How extends "intersection" ? "inner" : How extends "identity" ? "left" : "full", S>;

/** For each row, the ascending positions of the rows of `y` that it matches. */
export const matches: {
  <Row, Y>(y: Frame<Y>, options?: MatchOptions & TimeWindowOption): (frame: Frame<Row>) => number[][];
} = /* @__PURE__ */ pipeable("matches");

/** Keeps the rows that match at least one row of `y`. */
export const spatialFilter: {
  <Row, Y>(y: Frame<Y>, options?: MatchOptions & TimeWindowOption): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("spatialFilter");

/** Adds the columns of the rows of `y` that each row matches, in left order and then right order. */
export const spatialJoin: {
  <
    Row,
    Y,
    How extends JoinKind = "left",
    const S extends Suffix = ["_x", "_y"],
    Keep extends boolean = false,
  >(
    y: Frame<Y>,
    options?: SpatialJoinOptions & TimeWindowOption & Shaping<How, S, Keep>,
  ): (frame: Frame<Row>) => Frame<SpatiallyJoined<Row, Y, How, S, Keep>>;
} = /* @__PURE__ */ pipeable("spatialJoin");

/** Adds the columns of the `k` nearest rows of `y`, nearest first. Ties go by position in `y`. */
export const nearestJoin: {
  <
    Row,
    Y,
    How extends JoinKind = "left",
    const S extends Suffix = ["_x", "_y"],
    Keep extends boolean = false,
    const Distance extends string = never,
  >(
    y: Frame<Y>,
    options?: NearestJoinOptions & Shaping<How, S, Keep> & { readonly distanceColumn?: Distance },
  ): (frame: Frame<Row>) => Frame<WithNumbers<SpatiallyJoined<Row, Y, How, S, Keep>, Distance>>;
} = /* @__PURE__ */ pipeable("nearestJoin");

/** For each row, its distance to each row of `y`, or of this frame: in metres on longitude/latitude. */
export const distanceMatrix: {
  <Row, Y>(y?: Frame<Y>): (frame: Frame<Row>) => (number | null)[][];
} = /* @__PURE__ */ pipeable("distanceMatrix");

/** Cuts the geometries of two frames by each other, and gives each piece the columns of its sources. */
export const overlay: {
  <Row, Y, How extends OverlayKind = "intersection", const S extends Suffix = ["_x", "_y"]>(
    y: Frame<Y>,
    options?: OverlayOptions & { readonly how?: How; readonly suffix?: S },
  ): (frame: Frame<Row>) => Frame<Overlaid<Row, Y, How, S>>;
} = /* @__PURE__ */ pipeable("overlay");

/** Keeps the part of each row that lies in a frame's geometries, one geometry or a box. Rows outside are dropped. */
export const clip: {
  <Row, Y>(mask: Frame<Y> | Box | string | object, options?: ClipOptions): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("clip");

/** Carries numbers from these polygons to those of `target`, by the area that they share. */
export const interpolateByArea: {
  <Row, Y, const Columns extends Name<Row> = never>(
    target: Frame<Y>,
    options: InterpolationOptions<Columns>,
  ): (frame: Frame<Row>) => Frame<WithNumbers<Y, Columns>>;
} = /* @__PURE__ */ pipeable("interpolateByArea");
