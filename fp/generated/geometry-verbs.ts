// Written by `npm run generate:fp` from the methods of Frame. Do not edit.
import type { Name, WithoutGeometry } from "../../core/frame/row-types.js";
import type { Frame } from "../../core/frame/frame.js";
import type { Activated } from "../../core/frame/geometry-verbs.js";
import type { Expression } from "../../core/expr/expression.js";
import type { BufferStyle } from "../../core/backend/operation-members.js";
import type { SimplifyOptions } from "../../core/expr/geom-methods/shapes.js";
import type { OriginOptions } from "../../core/expr/geom-methods/editing.js";
import { pipeable } from "../pipeable.js";

type Amount<Row> = number | Expression<unknown, Name<Row>>;

/** Makes another geometry column the active one. */
export const setGeometry: {
  <Row, K extends Name<Row>>(name: K): (frame: Frame<Row>) => Frame<Activated<Row, K>>;
} = /* @__PURE__ */ pipeable("setGeometry");

/** Removes the active geometry column, which leaves a plain table. */
export const dropGeometry: {
  <Row>(): (frame: Frame<Row>) => Frame<WithoutGeometry<Row>>;
} = /* @__PURE__ */ pipeable("dropGeometry");

/** The same frame with its geometry held by another engine. */
export const withBackend: {
  <Row>(name: string): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("withBackend");

/** Replaces each geometry with everything within a distance of it: in metres on longitude/latitude. */
export const buffer: {
  <Row>(distance: Amount<Row>, style?: Partial<BufferStyle>): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("buffer");

/** Simplifies each geometry by Douglas–Peucker, with the tolerance in the units of the coordinates. */
export const simplify: {
  <Row>(tolerance: Amount<Row>, options?: SimplifyOptions): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("simplify");

/** Replaces each geometry with its centre of mass. */
export const centroid: {
  <Row>(): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("centroid");

/** Replaces each geometry with the smallest convex shape around it. */
export const convexHull: {
  <Row>(): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("convexHull");

/** Replaces each geometry with a hull. `ratio` runs from 0, the most concave, to 1, the convex hull. */
export const concaveHull: {
  <Row>(ratio: Amount<Row>): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("concaveHull");

/** Repairs each invalid geometry, keeping all of its vertices. */
export const makeValid: {
  <Row>(): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("makeValid");

/** Replaces each polygon with its rings, and each line with its ends. */
export const boundary: {
  <Row>(): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("boundary");

/** Replaces each geometry with its box. */
export const envelope: {
  <Row>(): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("envelope");

/** Replaces each geometry with a point that is on it. */
export const pointOnSurface: {
  <Row>(): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("pointOnSurface");

/** Joins each row's lines where just two ends meet. */
export const lineMerge: {
  <Row>(options?: { readonly directed?: boolean }): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("lineMerge");

/** Adds vertices, so that no edge is longer than `maxLength`: in metres on longitude/latitude. */
export const segmentise: {
  <Row>(maxLength: Amount<Row>): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("segmentise");

/** Replaces arcs with segments: 32 a quarter circle, or enough to stay within a tolerance. */
export const linearise: {
  <Row>(tolerance?: Amount<Row>): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("linearise");

/** Applies `[a, b, d, e, x0, y0]`: x′ = ax + by + x0 and y′ = dx + ey + y0. Twelve numbers move Z too. */
export const affine: {
  <Row>(matrix: readonly number[]): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("affine");

/** Moves each geometry, in the units of the coordinates. */
export const translate: {
  <Row>(dx: Amount<Row>, dy: Amount<Row>, dz?: Amount<Row>): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("translate");

/** Turns each geometry anticlockwise, by default about the centre of its own box. */
export const rotate: {
  <Row>(degrees: Amount<Row>, options?: OriginOptions): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("rotate");

/** Stretches each geometry, by default from the centre of its own box. */
export const scale: {
  <Row>(x: Amount<Row>, y?: Amount<Row>, options?: OriginOptions): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("scale");

/** Rounds x and y to a grid, and keeps each geometry valid. */
export const setPrecision: {
  <Row>(gridSize: Amount<Row>): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("setPrecision");

/** Turns shells anticlockwise and holes clockwise, or with `clockwise` the other way. */
export const orient: {
  <Row>(options?: { readonly clockwise?: boolean }): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("orient");

/** Drops Z and M. */
export const force2D: {
  <Row>(): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("force2D");

/** Brings longitudes within ±180, and cuts what crosses that line. */
export const cutAtAntimeridian: {
  <Row>(): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("cutAtAntimeridian");
