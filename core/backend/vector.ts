import { at, located, quote } from "../errors.js";
import { mergeBoxes, shapeBox } from "../geometry/box.js";
import type { Box } from "../geometry/box.js";
import { type GeoArrowArray, readGeoArrow } from "../geometry/geoarrow.js";
import { linearise } from "../geometry/linearise.js";
import { hasCurves, pointShape } from "../geometry/shape.js";
import type { Shape } from "../geometry/shape.js";
import type { Engine } from "./engine.js";
import { callMember, checkedBox, wrongResult } from "./member-call.js";
import { originalOf, rememberOriginal } from "./originals.js";

/** For each row that its backend could not hold whole, the shape that it came from. */
type Originals = readonly (Shape | undefined)[] | null;

/** Does work on many rows at once. If that fails, it tries them one by one, so as to name the row at fault. */
function findingRow<T>(length: number, all: () => T, one: (row: number) => unknown): T {
  try {
    return all();
  } catch (error) {
    for (let row = 0; row < length; row++) at(`row ${row}`, () => one(row));
    throw error;
  }
}

/** A run of geometries in one engine's storage. It is the same to core whatever that storage is. */
export class GeometryVector {
  /** Set once every polygon is known to be valid, so that a pipeline checks them once. */
  knownValid = false;

  constructor(
    readonly engine: Engine,
    readonly length: number,
    /** The backend's own column, which its kernels take. */
    readonly data: unknown,
    readonly originals: Originals = null,
  ) {}

  /** From the engine's own values, or `null`s. */
  static fromValues(engine: Engine, values: readonly unknown[]): GeometryVector {
    let originals: Shape[] | null = null;
    for (let row = 0; row < values.length; row++) {
      const original = originalOf(engine, values[row]);
      if (original) (originals ??= [])[row] = original;
    }
    const data = findingRow(
      values.length,
      () => engine.storage.fromValues(values),
      (row) => engine.storage.fromValues([values[row]]),
    );
    return new GeometryVector(engine, values.length, data, originals);
  }

  /** `shapeAt` is called once for each row, in order. */
  static fromShapes(engine: Engine, length: number, shapeAt: (row: number) => Shape | null): GeometryVector {
    const codec = engine.requireCodec("take in geometry from elsewhere");
    let originals = null as Shape[] | null;
    const fittedAt = (row: number): Shape | null => {
      const shape = shapeAt(row);
      if (shape === null) return null;
      const fitted = codec.fit(shape);
      if (fitted !== shape) (originals ??= [])[row] = shape;
      return fitted;
    };
    const valueAt = (row: number): unknown => {
      const shape = fittedAt(row);
      try {
        return shape && codec.fromShape(shape);
      } catch (error) {
        throw located(`row ${row}`, error);
      }
    };
    const { storage } = engine;
    const data = storage.fromShapes
      ? storage.fromShapes(length, fittedAt)
      : storage.fromValues(Array.from({ length }, (_, row) => valueAt(row)));
    return new GeometryVector(engine, length, data, originals);
  }

  /** From interleaved x and y, which the vector may keep. NaN marks a null row. */
  static fromPoints(engine: Engine, xy: Float64Array): GeometryVector {
    const length = xy.length / 2;
    if (engine.storage.fromPoints) return new GeometryVector(engine, length, engine.storage.fromPoints(xy));
    return GeometryVector.fromShapes(engine, length, (row) =>
      Number.isNaN(xy[2 * row]) ? null : pointShape(xy[2 * row], xy[2 * row + 1]),
    );
  }

  /** From checked buffers, which the vector may keep. */
  static fromGeoArrow(engine: Engine, array: GeoArrowArray): GeometryVector {
    const data = engine.storage.fromGeoArrow?.(array);
    return data === undefined
      ? GeometryVector.fromShapes(engine, array.length, (row) => readGeoArrow(array, row))
      : new GeometryVector(engine, array.length, data);
  }

  /** Vectors end to end, on the first one's engine. */
  static concat(vectors: readonly GeometryVector[]): GeometryVector {
    const { engine } = vectors[0];
    const parts = vectors.map((vector) => vector.to(engine));
    let originals = null as Shape[] | null;
    let length = 0;
    for (const part of parts) {
      part.originals?.forEach((shape, row) => shape && ((originals ??= [])[length + row] = shape));
      length += part.length;
    }
    return new GeometryVector(
      engine,
      length,
      engine.storage.concat(parts.map(({ data }) => data)),
      originals,
    );
  }

  /** The engine's own value for a row, or `null`. */
  get(row: number): unknown {
    const value = this.engine.storage.get(this.data, row) ?? null;
    const original = this.originals?.[row];
    if (original) rememberOriginal(value, original);
    return value;
  }

  /** A row as it was given, with its curves and every ordinate. */
  shapeAt(row: number): Shape | null {
    return this.originals?.[row] ?? this.heldShapeAt(row);
  }

  /** A row with every ordinate, and its curves made straight. */
  straightShapeAt(row: number): Shape | null {
    const original = this.originals?.[row];
    return original ? (hasCurves(original) ? linearise(original) : original) : this.heldShapeAt(row);
  }

  /** A row as the engine holds it, so with no curves. */
  heldShapeAt(row: number): Shape | null {
    const { storage } = this.engine;
    if (storage.shapeAt) return storage.shapeAt(this.data, row);
    const value = storage.get(this.data, row) ?? null;
    if (value === null) return null;
    const codec = this.engine.requireCodec("give its coordinates");
    try {
      return codec.toShape(value);
    } catch (error) {
      throw located(`row ${row}`, error);
    }
  }

  /** The backend's own buffers, if they are in GeoArrow's layout and hold every row whole. */
  toGeoArrow(): GeoArrowArray | undefined {
    return this.originals === null ? this.engine.storage.toGeoArrow?.(this.data) : undefined;
  }

  /** The given rows. -1 gives a null. */
  take(rows: Int32Array): GeometryVector {
    const { engine, originals } = this;
    const kept = originals && Array.from(rows, (row) => originals[row]);
    const taken = new GeometryVector(engine, rows.length, engine.storage.take(this.data, rows), kept);
    taken.knownValid = this.knownValid;
    return taken;
  }

  /** The same geometries on another engine. */
  to(engine: Engine): GeometryVector {
    if (engine === this.engine) return this;
    const sameBackend = engine.backend === this.engine.backend;
    if (!sameBackend) this.engine.requireCodec(`convert to backend ${quote(engine.name)}`);
    const moved = sameBackend
      ? new GeometryVector(engine, this.length, this.data, this.originals)
      : GeometryVector.fromShapes(engine, this.length, (row) => this.shapeAt(row));
    moved.knownValid = this.knownValid && engine.spherical === this.engine.spherical;
    return moved;
  }

  /** The box of all the rows. It holds the whole of an arc, which may bulge past the segments held in its place. */
  boundingBox(): Box | null {
    const curves = this.originals?.filter((shape): shape is Shape => !!shape && hasCurves(shape)) ?? [];
    return curves.map(shapeBox).reduce(mergeBoxes, this.heldBox());
  }

  private heldBox(): Box | null {
    const whole = this.kernel<Box | null>("boundingBox");
    if (whole !== undefined) return checkedBox(this.engine.backend, "kernels.boundingBox", whole);
    const values: unknown[] = [];
    for (let row = 0; row < this.length; row++) {
      const value = this.get(row);
      if (value !== null) values.push(value);
    }
    return findingRow(
      this.length,
      () => this.engine.boundingBox(values),
      (row) => this.boxAt(row),
    );
  }

  /** xmin, ymin, xmax and ymax for each row, all NaN for a null or empty one. */
  boxes(): Float64Array {
    const whole = this.kernel<Float64Array>("boxes");
    if (whole instanceof Float64Array && whole.length === 4 * this.length) return whole;
    if (whole !== undefined)
      throw wrongResult(this.engine.backend, "kernels.boxes", whole, "a Float64Array of four numbers a row");
    const boxes = new Float64Array(4 * this.length).fill(NaN);
    for (let row = 0; row < this.length; row++) {
      const box = this.boxAt(row);
      if (box === null) continue;
      boxes[4 * row] = box.xmin;
      boxes[4 * row + 1] = box.ymin;
      boxes[4 * row + 2] = box.xmax;
      boxes[4 * row + 3] = box.ymax;
    }
    return boxes;
  }

  /** As `boxes`, but each holds the whole of its row's edges, however they curve. An index needs these. */
  coveringBoxes(): Float64Array {
    const { engine } = this;
    if (!engine.spherical && !engine.backend.coveringBox) return this.boxes();
    const boxes = this.boxes().slice();
    for (let row = 0; row < this.length; row++) {
      if (Number.isNaN(boxes[4 * row])) continue;
      const { xmin, ymin, xmax, ymax } = at(`row ${row}`, () => engine.coveringBox(this.get(row)));
      boxes.set([xmin, ymin, xmax, ymax], 4 * row);
    }
    return boxes;
  }

  /** The box of one row, or `null` for a null or empty one. */
  boxAt(row: number): Box | null {
    try {
      if (!this.engine.backend.boundingBox) {
        const shape = this.heldShapeAt(row);
        return shape && shapeBox(shape);
      }
      const value = this.get(row);
      return value === null ? null : this.engine.boundingBox([value]);
    } catch (error) {
      throw located(`row ${row}`, error);
    }
  }

  /** Runs one of the backend's whole-column kernels. `undefined` when it has none, or declines. */
  kernel<T>(name: string, ...rest: unknown[]): T | undefined {
    const { backend } = this.engine;
    const kernels = backend.kernels as
      Record<string, ((...args: unknown[]) => T | undefined) | undefined> | undefined;
    return (
      kernels?.[name] && callMember(backend, `kernels.${name}`, () => kernels[name]?.(this.data, ...rest))
    );
  }
}
