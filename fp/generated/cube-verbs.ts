// Written by `npm run generate:fp` from the methods of Frame. Do not edit.
import type { CubeOptions } from "../../core/roles/cube/create.js";
import type { Name } from "../../core/frame/row-types.js";
import type { By } from "../../core/frame/selection-types.js";
import type { Frame } from "../../core/frame/frame.js";
import type { Selector } from "../../core/verbs/selection.js";
import { pipeable } from "../pipeable.js";

/** Makes a cube of a long table: a row for each site, with its observations in the column `ts`. */
export const asCube: {
  <Row>(options: { readonly [K in keyof CubeOptions]: K extends "index" ? Name<Row> : By<Row> }): (
    frame: Frame<Row>,
  ) => Frame;
} = /* @__PURE__ */ pipeable("asCube");

/** The cube with a row for each site. A site with no observations left drops out. */
export const faceSpatial: {
  <Row>(): (frame: Frame<Row>) => Frame;
} = /* @__PURE__ */ pipeable("faceSpatial");

/** The cube with a row for each observation. */
export const faceTemporal: {
  <Row>(): (frame: Frame<Row>) => Frame;
} = /* @__PURE__ */ pipeable("faceTemporal");

/** Copies site columns into the temporal face. */
export const unfold: {
  <Row>(...columns: (string | Selector | readonly (string | Selector)[])[]): (frame: Frame<Row>) => Frame;
} = /* @__PURE__ */ pipeable("unfold");

/** Ends the cube, leaving the columns of the face that it shows. */
export const dropCube: {
  <Row>(): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("dropCube");
