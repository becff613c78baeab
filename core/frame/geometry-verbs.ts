import type { Expression } from "../expr/expression.js";
import { geom } from "../expr/geom.js";
import type { GeometryValue } from "../expr/geom.js";
import { computeGeometry, dropGeometry, setGeometry, withBackend } from "../spatial/active-geometry.js";
import type { Frame } from "./frame.js";
import type { ActiveGeometry, GeometryName, Name, UnlessLoose, WithoutGeometry } from "./row-types.js";
import { SpatialVerbs } from "./spatial-verbs.js";

/** A number, the same for all rows or computed for each. */
type Amount<Row> = number | Expression<unknown, Name<Row>>;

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

export abstract class GeometryVerbs<Row> extends SpatialVerbs<Row> {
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
  buffer(distance: Amount<Row>): Frame<Row> {
    return this.reshape("buffer", geom().buffer(distance));
  }

  /** Simplifies each geometry by Douglas–Peucker, with the tolerance in the units of the coordinates. */
  simplify(tolerance: Amount<Row>): Frame<Row> {
    return this.reshape("simplify", geom().simplify(tolerance));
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

  private reshape(verb: string, expression: Expression): Frame<Row> {
    return this.derive(verb, (table) => computeGeometry(table, expression));
  }
}
