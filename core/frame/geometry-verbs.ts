import type { BufferStyle } from "../backend/operation-members.js";
import type { Expression } from "../expr/expression.js";
import type { OriginOptions } from "../expr/geom-methods/editing.js";
import type { SimplifyOptions } from "../expr/geom-methods/shapes.js";
import { geom } from "../expr/geom.js";
import type { GeometryValue } from "../expr/geom.js";
import { computeGeometry, dropGeometry, setGeometry, withBackend } from "../spatial/active-geometry.js";
import type { Frame } from "./frame.js";
import { MakingVerbs } from "./making-verbs.js";
import type { ActiveGeometry, GeometryName, Name, UnlessLoose, WithoutGeometry } from "./row-types.js";

/** A number, the same for all rows or computed for each. */
type Amount<Row> = number | Expression<unknown, Name<Row>>;

export type Activated<Row, Active> = UnlessLoose<
  Row,
  {
    [K in keyof Row]: K extends Active
      ? ActiveGeometry | null
      : K extends GeometryName<Row>
        ? GeometryValue | null
        : Row[K];
  }
>;

export abstract class GeometryVerbs<Row> extends MakingVerbs<Row> {
  /** Makes another geometry column the active one. */
  setGeometry<K extends Name<Row>>(name: K): Frame<Activated<Row, K>> {
    return this.derive("setGeometry", (table) => setGeometry(table, name));
  }

  /** Removes the active geometry column, which leaves a plain table. */
  dropGeometry(): Frame<WithoutGeometry<Row>> {
    return this.derive("dropGeometry", dropGeometry);
  }

  /** The same frame with its geometry held by another engine. */
  withBackend(name: string): Frame<Row> {
    return this.derive("withBackend", (table) => withBackend(table, name));
  }

  /** Replaces each geometry with everything within a distance of it: in metres on longitude/latitude. */
  buffer(distance: Amount<Row>, style?: Partial<BufferStyle>): Frame<Row> {
    return this.reshape("buffer", geom().buffer(distance, style));
  }

  /** Simplifies each geometry by Douglas–Peucker, with the tolerance in the units of the coordinates. */
  simplify(tolerance: Amount<Row>, options?: SimplifyOptions): Frame<Row> {
    return this.reshape("simplify", geom().simplify(tolerance, options));
  }

  /** Replaces each geometry with its centre of mass. */
  centroid(): Frame<Row> {
    return this.reshape("centroid", geom().centroid());
  }

  /** Replaces each geometry with the smallest convex shape around it. */
  convexHull(): Frame<Row> {
    return this.reshape("convexHull", geom().convexHull());
  }

  /** Replaces each geometry with a hull. `ratio` runs from 0, the most concave, to 1, the convex hull. */
  concaveHull(ratio: Amount<Row>): Frame<Row> {
    return this.reshape("concaveHull", geom().concaveHull(ratio));
  }

  /** Repairs each invalid geometry, keeping all of its vertices. */
  makeValid(): Frame<Row> {
    return this.reshape("makeValid", geom().makeValid());
  }

  /** Replaces each polygon with its rings, and each line with its ends. */
  boundary(): Frame<Row> {
    return this.reshape("boundary", geom().boundary());
  }

  /** Replaces each geometry with its box. */
  envelope(): Frame<Row> {
    return this.reshape("envelope", geom().envelope());
  }

  /** Replaces each geometry with a point that is on it. */
  pointOnSurface(): Frame<Row> {
    return this.reshape("pointOnSurface", geom().pointOnSurface());
  }

  /** Joins each row's lines where just two ends meet. */
  lineMerge(options?: { readonly directed?: boolean }): Frame<Row> {
    return this.reshape("lineMerge", geom().lineMerge(options));
  }

  /** Adds vertices, so that no edge is longer than `maxLength`: in metres on longitude/latitude. */
  segmentise(maxLength: Amount<Row>): Frame<Row> {
    return this.reshape("segmentise", geom().segmentise(maxLength));
  }

  /** Replaces arcs with segments: 32 a quarter circle, or enough to stay within a tolerance. */
  linearise(tolerance?: Amount<Row>): Frame<Row> {
    return this.reshape("linearise", geom().linearise(tolerance));
  }

  /** Applies `[a, b, d, e, x0, y0]`: x′ = ax + by + x0 and y′ = dx + ey + y0. Twelve numbers move Z too. */
  affine(matrix: readonly number[]): Frame<Row> {
    return this.reshape("affine", geom().affine(matrix));
  }

  /** Moves each geometry, in the units of the coordinates. */
  translate(dx: Amount<Row>, dy: Amount<Row>, dz?: Amount<Row>): Frame<Row> {
    return this.reshape("translate", geom().translate(dx, dy, dz));
  }

  /** Turns each geometry anticlockwise, by default about the centre of its own box. */
  rotate(degrees: Amount<Row>, options?: OriginOptions): Frame<Row> {
    return this.reshape("rotate", geom().rotate(degrees, options));
  }

  /** Stretches each geometry, by default from the centre of its own box. */
  scale(x: Amount<Row>, y?: Amount<Row>, options?: OriginOptions): Frame<Row> {
    return this.reshape("scale", geom().scale(x, y, options));
  }

  /** Rounds x and y to a grid, and keeps each geometry valid. */
  setPrecision(gridSize: Amount<Row>): Frame<Row> {
    return this.reshape("setPrecision", geom().setPrecision(gridSize));
  }

  /** Turns shells anticlockwise and holes clockwise, or with `clockwise` the other way. */
  orient(options?: { readonly clockwise?: boolean }): Frame<Row> {
    return this.reshape("orient", geom().orient(options));
  }

  /** Drops Z and M. */
  force2D(): Frame<Row> {
    return this.reshape("force2D", geom().force2D());
  }

  /** Brings longitudes within ±180, and cuts what crosses that line. */
  cutAtAntimeridian(): Frame<Row> {
    return this.reshape("cutAtAntimeridian", geom().cutAtAntimeridian());
  }

  private reshape(verb: string, expression: Expression): Frame<Row> {
    return this.derive(verb, (table) => computeGeometry(table, expression));
  }
}
