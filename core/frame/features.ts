import { type Registry, rootRegistry } from "../backend/registry.js";
import { crs, type CrsInput } from "../crs/crs.js";
import type { Shape } from "../geometry/shape.js";
import { shapeBox } from "../geometry/box.js";
import { GeometryColumn } from "../table/geometry-column.js";
import { warn } from "../warnings.js";
import { frame } from "./create.js";
import type { Frame } from "./frame.js";

/** Stands for a CRS that is not stated but is WGS 84 by convention, if the coordinates can be degrees. */
export const PRESUMED_WGS84 = Symbol("presumed WGS 84");

/** A column of geometry that no backend holds yet. */
export interface Shapes {
  readonly crs: CrsInput | null | typeof PRESUMED_WGS84;
  /** May be called more than once for a row. Its errors name the line or record. */
  shapeAt(row: number): Shape | null;
}

export type FeatureColumn = unknown[] | Float64Array | Shapes;

/** What a file or a GeoJSON object holds, before it becomes a frame. */
export interface Features {
  readonly length: number;
  readonly columns: ReadonlyMap<string, FeatureColumn>;
  /** The active geometry column, or `null` for a plain table. */
  readonly geometryName: string | null;
}

/** How geometry from outside is to be held. */
export interface GeometryOptions {
  /** The CRS that the coordinates are in, whatever the data says, or `null` for none. Nothing is reprojected. */
  readonly crs?: CrsInput | null;
  /** The name of the backend that will hold the geometry. */
  readonly backend?: string;
  /** The scope in which backends are looked up. */
  readonly registry?: Registry;
}

export function isShapes(column: FeatureColumn | undefined): column is Shapes {
  return column !== undefined && "shapeAt" in column;
}

/** `name`, with a number after it if it is taken. */
export function unusedName(name: string, taken: { has(name: string): boolean }): string {
  let unused = name;
  for (let n = 2; taken.has(unused); n++) unused = `${name}_${n}`;
  return unused;
}

/** Builds the frame. Its warnings go to `report`. */
export function featuresFrame(features: Features, options: GeometryOptions, report = warn): Frame {
  const { backend, registry } = options;
  const columns = new Map<string, unknown[] | Float64Array | GeometryColumn>();
  for (const [name, column] of features.columns) {
    const given = name === features.geometryName ? options : { backend, registry };
    columns.set(name, isShapes(column) ? geometryColumn(column, features.length, given, report) : column);
  }
  return frame(columns, { geometry: features.geometryName ?? undefined, backend, registry });
}

function geometryColumn(
  shapes: Shapes,
  length: number,
  options: GeometryOptions,
  report: typeof warn,
): GeometryColumn {
  const engine = (options.registry ?? rootRegistry).engine(options.backend);
  const stated = options.crs === undefined ? shapes.crs : options.crs;
  if (stated !== PRESUMED_WGS84) {
    return GeometryColumn.fromShapes(engine, stated === null ? null : crs(stated), length, (row) =>
      shapes.shapeAt(row),
    );
  }
  let degrees = true;
  const column = GeometryColumn.fromShapes(engine, crs(4326), length, (row) => {
    const shape = shapes.shapeAt(row);
    degrees &&= shape === null || canBeDegrees(shape);
    return shape;
  });
  if (degrees) return column;
  report(
    "unknown-crs",
    "no CRS is named and the coordinates cannot be longitude and latitude, so the frame has none. Pass the right one as crs, or crs: null.",
  );
  return column.withCrs(null);
}

/** Longitudes may run from 0 to 360, and rounding may put a pole a little past 90. */
function canBeDegrees(shape: Shape): boolean {
  const box = shapeBox(shape);
  return (
    box === null || (Math.max(-box.xmin, box.xmax) <= 360.001 && Math.max(-box.ymin, box.ymax) <= 90.001)
  );
}
