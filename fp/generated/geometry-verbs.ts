// Written by `npm run generate:fp` from the methods of Frame. Do not edit.
import type {
  ActiveGeometry,
  GeometryName,
  Name,
  UnlessLoose,
  WithoutGeometry,
} from "../../core/frame/row-types.js";
import type { Frame } from "../../core/frame/frame.js";
import type { GeometryValue } from "../../core/expr/geom.js";
import type { Expression } from "../../core/expr/expression.js";
import { pipeable } from "../pipeable.js";

type Activated<Row, Active> = UnlessLoose<
  Row,
  {
    [K in keyof Row]: K extends Active
      ? ActiveGeometry | null
      : K extends GeometryName<Row>
        ? GeometryValue | null
        : Row[K];
  }
>;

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
  <Row>(distance: Amount<Row>): (frame: Frame<Row>) => Frame<Row>;
} = /* @__PURE__ */ pipeable("buffer");

/** Simplifies each geometry by Douglas–Peucker, with the tolerance in the units of the coordinates. */
export const simplify: {
  <Row>(tolerance: Amount<Row>): (frame: Frame<Row>) => Frame<Row>;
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
