import { writeGeoJSON, writeWkt } from "geoframe/core";
import type { Shape, ShapeType } from "geoframe/core";
import type { Geometry } from "geojson";

const LONGEST_SHOWN = 80;

/** One geometry of a geoarrow column, as `pull` and rows give it. */
export class GeoArrowGeometry {
  /** The geometry type, spelt as in GeoJSON. */
  readonly type: ShapeType;
  /** The vertices. Their arrays may be views of the column's buffer, so do not change them. */
  readonly shape: Shape;

  constructor(shape: Shape) {
    this.type = shape.type;
    this.shape = shape;
    Object.freeze(this);
  }

  /** The geometry as GeoJSON, which `JSON.stringify` then writes. */
  toJSON(): Geometry {
    return writeGeoJSON(this.shape);
  }

  /** The geometry as WKT. */
  toString(): string {
    return writeWkt(this.shape);
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    const text = this.toString();
    return `<${text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text}>`;
  }
}
