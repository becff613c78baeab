// Written by `npm run generate:fp` from the methods of Frame. Do not edit.
import type { JoinBy, Joined, SharedName } from "../../core/frame/join-types.js";
import type { Suffix } from "../../core/verbs/join-rows.js";
import type { Frame } from "../../core/frame/frame.js";
import type { JoinOptions, KeyOptions } from "../../core/verbs/join.js";
import { pipeable } from "../pipeable.js";

type DefaultSuffix = ["_x", "_y"];

type Options<B, S> = Omit<JoinOptions, "by"> & { readonly by?: B; readonly suffix?: S };

type Keys<X, Y, B> = [B] extends [never] ? SharedName<X, Y> : B;

type FilterOptions<X, Y> = Omit<KeyOptions, "by"> & { readonly by?: JoinBy<X, Y> };

/** Adds the columns of the rows of `y` with equal keys. A row with no match stays, with nulls. */
export const leftJoin: {
  <Row, Y, const B extends JoinBy<Row, Y> = never, const S extends Suffix = DefaultSuffix>(
    y: Frame<Y>,
    options?: Options<B, S>,
  ): (frame: Frame<Row>) => Frame<Joined<Row, Y, "left", S, Keys<Row, Y, B>>>;
} = /* @__PURE__ */ pipeable("leftJoin");

/** Adds the columns of the rows of `y` with equal keys. A row with no match goes. */
export const innerJoin: {
  <Row, Y, const B extends JoinBy<Row, Y> = never, const S extends Suffix = DefaultSuffix>(
    y: Frame<Y>,
    options?: Options<B, S>,
  ): (frame: Frame<Row>) => Frame<Joined<Row, Y, "inner", S, Keys<Row, Y, B>>>;
} = /* @__PURE__ */ pipeable("innerJoin");

/** Like `innerJoin`, followed by the rows of `y` that matched nothing. */
export const rightJoin: {
  <Row, Y, const B extends JoinBy<Row, Y> = never, const S extends Suffix = DefaultSuffix>(
    y: Frame<Y>,
    options?: Options<B, S>,
  ): (frame: Frame<Row>) => Frame<Joined<Row, Y, "right", S, Keys<Row, Y, B>>>;
} = /* @__PURE__ */ pipeable("rightJoin");

/** Like `leftJoin`, followed by the rows of `y` that matched nothing. */
export const fullJoin: {
  <Row, Y, const B extends JoinBy<Row, Y> = never, const S extends Suffix = DefaultSuffix>(
    y: Frame<Y>,
    options?: Options<B, S>,
  ): (frame: Frame<Row>) => Frame<Joined<Row, Y, "full", S, Keys<Row, Y, B>>>;
} = /* @__PURE__ */ pipeable("fullJoin");

/** Keeps the rows that have a match in `y`. */
export const semiJoin: {
  <Row, Y>(y: Frame<Y>, options?: FilterOptions<Row, Y>): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("semiJoin");

/** Keeps the rows that have no match in `y`. */
export const antiJoin: {
  <Row, Y>(y: Frame<Y>, options?: FilterOptions<Row, Y>): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("antiJoin");

/** A row for every pair of a row here and a row of `y`. */
export const crossJoin: {
  <Row, Y, const S extends Suffix = DefaultSuffix>(
    y: Frame<Y>,
    options?: { readonly suffix?: S },
  ): (frame: Frame<Row>) => Frame<Joined<Row, Y, "inner", S>>;
} = /* @__PURE__ */ pipeable("crossJoin");
