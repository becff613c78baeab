import type { Engine } from "../backend/engine.js";
import { GeometryVector } from "../backend/vector.js";
import type { Crs } from "../crs/crs.js";
import type { Box } from "../geometry/box.js";
import type { Shape } from "../geometry/shape.js";
import { Cells } from "./cells.js";
import { Column } from "./column.js";

const gatherGeometry = (vector: GeometryVector, rows: Int32Array): GeometryVector => vector.take(rows);

/** Geometry on one engine, in one CRS. */
export class GeometryColumn extends Column {
  readonly type = "geometry";
  private box: Box | null | undefined;

  private constructor(
    readonly engine: Engine,
    readonly crs: Crs | null,
    readonly length: number,
    private readonly cells: Cells<GeometryVector>,
  ) {
    super();
  }

  static of(vector: GeometryVector, crs: Crs | null): GeometryColumn {
    return new GeometryColumn(vector.engine, crs, vector.length, new Cells(vector, gatherGeometry)).checked();
  }

  static fromShapes(
    engine: Engine,
    crs: Crs | null,
    length: number,
    shapeAt: (row: number) => Shape | null,
  ): GeometryColumn {
    return GeometryColumn.of(GeometryVector.fromShapes(engine, length, shapeAt), crs);
  }

  /** From interleaved x and y, which the column may keep. NaN marks a null row. */
  static fromPoints(engine: Engine, crs: Crs | null, xy: Float64Array): GeometryColumn {
    return GeometryColumn.of(GeometryVector.fromPoints(engine, xy), crs);
  }

  get vector(): GeometryVector {
    return this.cells.data;
  }

  get bbox(): Box | null {
    if (this.box === undefined) this.box = Object.freeze(this.vector.boundingBox());
    return this.box;
  }

  /** The ordinates of every row, when the backend has them at hand and each row is a point. */
  get flatPoints(): { readonly coordinates: Float64Array; readonly stride: number } | null {
    const { data, originals } = this.vector;
    const array = originals ? undefined : this.engine.storage.toGeoArrow?.(data);
    if (array?.type !== "Point" || array.validity !== null) return null;
    return { coordinates: array.coordinates, stride: array.dimensions.length };
  }

  get(row: number): unknown {
    return this.cells.data.get(row);
  }

  shapeAt(row: number): Shape | null {
    return this.cells.data.shapeAt(row);
  }

  take(rows: Int32Array): GeometryColumn {
    return new GeometryColumn(this.engine, this.crs, rows.length, this.cells.take(rows));
  }

  /** The same geometry on another engine. */
  to(engine: Engine): GeometryColumn {
    return engine === this.engine ? this : GeometryColumn.of(this.vector.to(engine), this.crs);
  }

  /** The same coordinates, said to be in another CRS. */
  withCrs(crs: Crs | null): GeometryColumn {
    return new GeometryColumn(this.engine, crs, this.length, this.cells).checked();
  }

  private checked(): this {
    this.engine.requireSuits(this.crs);
    return this;
  }
}
