// Written by `npm run generate:fp` from the methods of Frame. Do not edit.
import type { By, ColumnChoice, Renamed, Selected } from "../../core/frame/selection-types.js";
import type { Frame } from "../../core/frame/frame.js";
import type { Name, StickyName } from "../../core/frame/row-types.js";
import type { KeptBy, MutateSpec, Mutated } from "../../core/frame/computed-types.js";
import type { MutateOptions } from "../../core/verbs/mutate.js";
import { pipeable } from "../pipeable.js";

/** Keeps some columns, renaming any given as `{ new: "old" }`. The geometry and group keys stay too. */
export const select: {
  <Row, const C extends readonly ColumnChoice<Row>[]>(
    ...columns: C
  ): (frame: Frame<Row>) => Frame<Selected<Row, C, StickyName<Row>>>;
} = /* @__PURE__ */ pipeable("select");

/** Keeps exactly the columns named. */
export const pick: {
  <Row, const C extends readonly ColumnChoice<Row>[]>(
    ...columns: C
  ): (frame: Frame<Row>) => Frame<Selected<Row, C>>;
} = /* @__PURE__ */ pipeable("pick");

/** Renames columns, given as `{ new: "old" }`. Roles and groups follow. */
export const rename: {
  <Row, const R extends Readonly<Record<string, Name<Row>>>>(
    renames: R,
  ): (frame: Frame<Row>) => Frame<Renamed<Row, R>>;
} = /* @__PURE__ */ pipeable("rename");

/** Renames some columns, or all of them, by a function of each name. The result is loosely typed. */
export const renameWith: {
  <Row>(newName: (name: string) => string, columns?: By<Row>): (frame: Frame<Row>) => Frame;
} = /* @__PURE__ */ pipeable("renameWith");

/** Moves columns before or after others, or else to the front. */
export const relocate: {
  <Row, const C extends ColumnChoice<Row>>(
    columns: C,
    options?: { readonly before?: By<Row>; readonly after?: By<Row> },
  ): (frame: Frame<Row>) => Frame<Renamed<Row, C>>;
} = /* @__PURE__ */ pipeable("relocate");

/** Adds or replaces columns. Each may use those before it, and aggregates are taken within groups. */
export const mutate: {
  <
    Row,
    S extends MutateSpec<Row, Added>,
    Added extends string,
    const B extends By<Row> = never,
    Keep extends MutateOptions["keep"] = "all",
  >(
    spec: S & Record<Added, unknown>,
    options?: MutateOptions & { readonly by?: B; readonly keep?: Keep },
  ): (frame: Frame<Row>) => Frame<Mutated<Row, S, KeptBy<Row, S, Keep, B>>>;
} = /* @__PURE__ */ pipeable("mutate");

/** Like `mutate`, but keeps only the new columns, the geometry and the group keys. */
export const transmute: {
  <Row, S extends MutateSpec<Row, Added>, Added extends string, const B extends By<Row> = never>(
    spec: S & Record<Added, unknown>,
    options?: { readonly by?: B },
  ): (frame: Frame<Row>) => Frame<Mutated<Row, S, KeptBy<Row, S, "none", B>>>;
} = /* @__PURE__ */ pipeable("transmute");
