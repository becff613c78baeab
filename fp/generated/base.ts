// Written by `npm run generate:fp` from the methods of Frame. Do not edit.
import type { Name } from "../../core/frame/row-types.js";
import type { Frame } from "../../core/frame/frame.js";
import type { FeatureCollection, Geometry } from "geojson";
import { pipeable } from "../pipeable.js";

/** A column as a new array. Geometry comes as the backend's own objects. */
export const pull: {
  <Row, K extends Name<Row>>(name: K): (frame: Frame<Row>) => Row[K][];
} = /* @__PURE__ */ pipeable("pull");

/** The rows as plain objects. */
export const toRows: {
  <Row>(): (frame: Frame<Row>) => Row[];
} = /* @__PURE__ */ pipeable("toRows");

/** A feature for each row, with the coordinates as they are. */
export const toGeoJSON: {
  <Row>(): (frame: Frame<Row>) => FeatureCollection<Geometry | null>;
} = /* @__PURE__ */ pipeable("toGeoJSON");

/** The active geometry as WKT. */
export const toWkt: {
  <Row>(): (frame: Frame<Row>) => (string | null)[];
} = /* @__PURE__ */ pipeable("toWkt");
