import { unsupported } from "../../core/errors.js";
import { linearise } from "../../core/geometry/linearise.js";
import {
  hasCurves,
  hasM,
  hasZ,
  isEmptyShape,
  type Shape,
  type ShapeType,
} from "../../core/geometry/shape.js";
import type { GeometryColumn } from "../../core/table/geometry-column.js";
import type { WriterOptions } from "../writing/options.js";
import type { ShapeSpool } from "./shape-spool.js";
import { MULTIPOINT, NULL_SHAPE, POINT, POLYGON, POLYLINE } from "./shp-layout.js";
import type { FileType } from "./shp-writer.js";

const KINDS: Partial<Record<ShapeType, number>> = {
  Point: POINT,
  MultiPoint: MULTIPOINT,
  LineString: POLYLINE,
  MultiLineString: POLYLINE,
  Polygon: POLYGON,
  MultiPolygon: POLYGON,
};
const OTHER_FORMATS = "or write a GeoPackage";

/** Finds the one type that holds every shape, and keeps the shapes until it is known: in a spool, if given one. */
export class ShapeSurvey {
  readonly type: { -readonly [Key in keyof FileType]: FileType[Key] } = {
    kind: NULL_SHAPE,
    z: false,
    m: false,
  };
  private first?: { row: number; type: ShapeType };
  private readonly held: (() => Iterable<Shape | null>)[] = [];

  constructor(
    private readonly spool: ShapeSpool | null,
    private readonly options: WriterOptions,
  ) {}

  /** `start` is the number of rows before these. With no column, every shape is null. */
  async add(column: GeometryColumn | undefined, start: number, length: number): Promise<void> {
    const storable = (row: number): Shape | null => this.storable(column?.shapeAt(row) ?? null);
    for (let row = 0; row < length; row++) {
      const shape = storable(row);
      if (shape !== null) this.observe(shape, start + row);
      const written = this.spool?.add(shape);
      if (written !== undefined) await written;
    }
    if (this.spool !== null) return;
    this.held.push(function* () {
      for (let row = 0; row < length; row++) yield storable(row);
    });
  }

  async *shapes(): AsyncGenerator<Iterable<Shape | null>, void> {
    for (const shapes of this.held) yield shapes();
    if (this.spool !== null) yield* this.spool.shapes();
  }

  private storable(shape: Shape | null): Shape | null {
    if (shape === null) return null;
    const { warn } = this.options;
    if (isEmptyShape(shape)) {
      warn("lost-data", "a shapefile has no empty geometries, so they were written as null.");
      return null;
    }
    if (!hasCurves(shape)) return shape;
    warn("lost-data", "a shapefile has no curves, so they were made straight. GeoPackage keeps them.");
    return linearise(shape);
  }

  private observe({ type, dimensions }: Shape, row: number): void {
    const kind = KINDS[type];
    if (kind === undefined)
      throw unsupported(
        `row ${row} is a ${type}, which a shapefile cannot hold. Cast it first, ${OTHER_FORMATS}.`,
      );
    this.type.z ||= hasZ(dimensions);
    this.type.m ||= hasM(dimensions);
    if (kind === this.type.kind) return;
    if (this.first === undefined) {
      this.first = { row, type };
      this.type.kind = kind;
    } else if (type.endsWith("Point") && this.first.type.endsWith("Point")) {
      this.type.kind = MULTIPOINT;
      this.options.warn(
        "lost-data",
        "a shapefile holds one type, so each Point was written as a MultiPoint.",
      );
    } else {
      throw unsupported(
        `a shapefile cannot hold mixed types, but row ${this.first.row} is a ${this.first.type} and row ${row} a ${type}. Write a file for each, ${OTHER_FORMATS}.`,
      );
    }
  }
}
