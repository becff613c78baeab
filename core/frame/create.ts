import type { Geometry } from "geojson";
import { scopeOf } from "../backend/registry.js";
import type { Registry } from "../backend/registry.js";
import { crs as makeCrs } from "../crs/crs.js";
import type { CrsInput } from "../crs/crs.js";
import { at, badInput, quote } from "../errors.js";
import { checkOptions } from "../options.js";
import { pointsFrom } from "../spatial/points.js";
import { columnFrom } from "../table/column-from.js";
import { Column } from "../table/column.js";
import { GeometryColumn } from "../table/geometry-column.js";
import { GeometryFinder } from "../table/geometry-from.js";
import { geometryBinding } from "../table/geometry-role.js";
import { unknownColumn } from "../table/table.js";
import type { Table } from "../table/table.js";
import { asVerb } from "../warnings.js";
import { Frame } from "./frame.js";
import type { ActiveGeometry, LooseRow, UnlessLoose } from "./row-types.js";
import { sourceColumns } from "./source-columns.js";
import type { SourceColumn } from "./source-columns.js";

export interface FrameOptions {
  /** The active geometry column. By default it is the one named `geometry`, or else the first that is found. */
  readonly geometry?: string;
  /** A column of WKT to parse. */
  readonly wkt?: string;
  /** Columns of coordinates to make points from. They stay, and the points go in a new column. */
  readonly x?: string;
  readonly y?: string;
  /** What the coordinates mean. Without one they are plain numbers in a plane. */
  readonly crs?: CrsInput | null;
  /** The engine to hold the geometry. By default it is the values' own, or the registry's default. */
  readonly backend?: string;
  readonly registry?: Registry;
}

type Named<Options, Key extends string, Otherwise = never> =
  Options extends Record<Key, infer N extends string> ? N : Otherwise;

export type Built<Row, Options> = UnlessLoose<
  Row,
  {
    -readonly [K in keyof Row]-?: K extends Named<Options, "wkt"> | Named<Options, "geometry">
      ? ActiveGeometry | null
      : [NonNullable<Row[K]>] extends [never]
        ? null
        : NonNullable<Row[K]> extends Geometry | { type: string; coordinates: unknown }
          ? ActiveGeometry | null
          : [K, NonNullable<Row[K]>] extends ["geometry", object]
            ? ActiveGeometry | null
            : Exclude<Row[K], undefined> | (undefined extends Row[K] ? null : never);
  } & (Options extends { x: string }
    ? Record<Named<Options, "geometry", "geometry">, ActiveGeometry | null>
    : unknown),
  never
>;

export type RowOf<Columns> = {
  [K in keyof Columns]: Columns[K] extends ArrayLike<infer Cell> ? Cell : never;
};

/** Makes a frame from an array of rows, or from an object of columns. The values are copied. */
export function frame(columns: ReadonlyMap<string, SourceColumn>, options?: FrameOptions): Frame<LooseRow>;
export function frame<Row extends object, const O extends FrameOptions = FrameOptions>(
  rows: Iterable<Row>,
  options?: O,
): Frame<Built<Row, O>>;
export function frame<
  Columns extends Record<keyof Columns, ArrayLike<unknown>>,
  const O extends FrameOptions = FrameOptions,
>(columns: Columns, options?: O): Frame<Built<RowOf<Columns>, O>>;
export function frame(data: unknown, options: FrameOptions = {}): unknown {
  return new Frame(asVerb("frame", () => createTable(data, options)));
}

export function createTable(data: unknown, options: FrameOptions): Table {
  checkOptions(options, ["geometry", "wkt", "x", "y", "crs", "backend", "registry"]);
  const scope = scopeOf(options.registry);
  const engine = options.backend === undefined ? null : scope.engine(options.backend);
  const crs = options.crs == null ? null : makeCrs(options.crs);
  const { columns: sources, length } = sourceColumns(data);
  const fromCoordinates = options.x !== undefined || options.y !== undefined;
  const named = [options.wkt, options.x, options.y, fromCoordinates ? undefined : options.geometry];
  const noRows = length === 0 && sources.size === 0;
  for (const name of named) {
    if (name === undefined || sources.has(name)) continue;
    // An empty array of rows cannot show its columns.
    if (!noRows) throw unknownColumn(name, sources.keys());
    sources.set(name, []);
  }

  const finder = new GeometryFinder(scope, engine);
  const columnFor = (name: string, source: SourceColumn): Column => {
    if (source instanceof GeometryColumn) {
      const moved = engine ? source.to(engine) : source;
      return options.crs === undefined ? moved : moved.withCrs(crs);
    }
    const required =
      name === options.wkt ||
      name === named[3] ||
      (name === "geometry" && !fromCoordinates && isBlank(source));
    if (source instanceof Column && !required && source.type !== "nested") return source;
    const values = source instanceof Column ? source.toArray() : source;
    const vector = required ? finder.convert(values, name === options.wkt) : finder.find(values);
    return vector ? GeometryColumn.of(vector, crs) : columnFrom(values);
  };
  const columns = new Map(
    [...sources].map(([name, source]) => [name, at(`column ${quote(name)}`, () => columnFor(name, source))]),
  );

  let active = options.geometry ?? options.wkt;
  if (fromCoordinates) {
    active = options.geometry ?? "geometry";
    if (columns.has(active))
      throw badInput(`there is already a column ${quote(active)}. Name the points with the geometry option.`);
    columns.set(active, GeometryColumn.of(pointsFrom(columns, options, engine ?? scope.engine()), crs));
  }
  active ??= ["geometry", ...columns.keys()].find((name) => columns.get(name) instanceof GeometryColumn);
  return {
    length,
    columns,
    grouping: null,
    roles: active === undefined ? [] : [geometryBinding(active)],
    scope,
  };
}

/** A column called `geometry` with no values in it is taken at its word. */
function isBlank(source: SourceColumn): boolean {
  return source instanceof Column
    ? source.type === "null"
    : Array.prototype.every.call(source, (value) => value == null);
}
