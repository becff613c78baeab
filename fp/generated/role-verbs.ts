// Written by `npm run generate:fp` from the methods of Frame. Do not edit.
import type { Role, RoleState } from "../../core/table/role.js";
import type { Name, NameAs, Recast, Without } from "../../core/frame/row-types.js";
import type { Frame } from "../../core/frame/frame.js";
import type { TagOptions } from "../../core/roles/tags.js";
import { pipeable } from "../pipeable.js";

type Names<Row> = Name<Row> | readonly Name<Row>[];

/** Gives the frame a role from `defineRole`, with the columns of each of its lists, and any settings. */
export const withRole: {
  <Row, Data>(
    role: Role<Data>,
    columns: Readonly<Record<string, Names<Row>>>,
    ...data: undefined extends Data ? [data?: Data] : [data: Data]
  ): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("withRole");

/** A role's columns, as they are named now, and its settings. `null` if the frame lacks the role. */
export const roleOf: {
  <Row, Data>(role: Role<Data>): (frame: Frame<Row>) => RoleState<Data> | null;
} = /* @__PURE__ */ pipeable("roleOf");

/** Ends a role. Its columns stay. */
export const dropRole: {
  <Row, Data>(role: Role<Data>): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("dropRole");

/** Makes a column of dates or numbers the active time, which is sticky as geometry is. */
export const withTime: {
  <Row, K extends Name<Row>>(column: K): (frame: Frame<Row>) => Frame<Recast<Row, "time", ["time", K]>>;
} = /* @__PURE__ */ pipeable("withTime");

/** Removes the active time column. */
export const dropTime: {
  <Row>(): (frame: Frame<Row>) => Frame<Recast<Row, "time", never, Without<Row, NameAs<Row, "time">>>>;
} = /* @__PURE__ */ pipeable("dropTime");

/** Tags columns, as `{ tagName: "column" }`. A tag follows its column, and `null` removes it. */
export const tag: {
  <Row>(
    tags: Readonly<Record<string, Name<Row> | null>>,
    options?: TagOptions,
  ): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("tag");
