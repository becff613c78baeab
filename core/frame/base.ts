import type { FeatureCollection, Geometry } from "geojson";
import { scopeOf } from "../backend/registry.js";
import { markAsOurs } from "../copies.js";
import type { Crs } from "../crs/crs.js";
import type { Box } from "../geometry/box.js";
import { checkOptions, refuseSurplus } from "../options.js";
import { withBackend } from "../spatial/active-geometry.js";
import type { ColumnType } from "../table/column.js";
import { geometryName, geometryOf } from "../table/geometry-role.js";
import { columnOf, TABLE } from "../table/table.js";
import type { Table } from "../table/table.js";
import { asVerb } from "../warnings.js";
import { COLLECT_OPTIONS } from "./collect-options.js";
import type { CollectOptions } from "./collect-options.js";
import { plainRows, rowReader, toFeatureCollection, toWkt } from "./export.js";
import type { Frame } from "./frame.js";
import { printTable } from "./print.js";
import type { PrintOptions } from "./print.js";
import type { Name } from "./row-types.js";

/** What a frame tells of itself. Each family of verbs extends this in a file of its own, up to `Frame`. */
export abstract class FrameBase<Row> {
  static {
    markAsOurs(this.prototype, "frame");
  }

  /** @internal */
  readonly [TABLE]: Table;

  /** @internal */
  constructor(table: Table) {
    this[TABLE] = table;
  }

  /** The number of rows. */
  get length(): number {
    return this[TABLE].length;
  }

  get columnNames(): string[] {
    return [...this[TABLE].columns.keys()];
  }

  /** The type of each column, by name. */
  get columnTypes(): Record<string, ColumnType> {
    return Object.fromEntries([...this[TABLE].columns].map(([name, { type }]) => [name, type]));
  }

  /** The columns that the frame is grouped by. */
  get groupNames(): string[] {
    return [...(this[TABLE].grouping?.keys ?? [])];
  }

  /** The name of the active geometry column. */
  get geometryName(): string | null {
    return geometryName(this[TABLE]);
  }

  /** The name of the engine that holds the active geometry. */
  get backend(): string | null {
    return geometryOf(this[TABLE])?.engine.name ?? null;
  }

  get crs(): Crs | null {
    return geometryOf(this[TABLE])?.crs ?? null;
  }

  /** The box around the active geometry of these rows. */
  get bbox(): Box | null {
    return asVerb("bbox", () => geometryOf(this[TABLE])?.bbox ?? null);
  }

  /** A column as a new array. Geometry comes as the backend's own objects. */
  pull<K extends Name<Row>>(name: K): Row[K][] {
    refuseSurplus("pull", arguments, 1, "For several columns, use pick and toRows.");
    return asVerb("pull", () => columnOf(this[TABLE], name).toArray() as Row[K][]);
  }

  /** The rows as plain objects. */
  toRows(): Row[] {
    const rowAt = rowReader(this[TABLE].columns);
    return Array.from({ length: this.length }, (_, row) => rowAt(row) as Row);
  }

  /** A feature for each row, with the coordinates as they are. */
  toGeoJSON(): FeatureCollection<Geometry | null> {
    return asVerb("toGeoJSON", () => toFeatureCollection(this[TABLE]));
  }

  /** What `JSON.stringify` writes: the rows, with geometry as GeoJSON and nested frames as arrays. */
  toJSON(): Record<string, unknown>[] {
    return asVerb("toJSON", () => plainRows(this[TABLE]));
  }

  /** The active geometry as WKT. */
  toWkt(): (string | null)[] {
    return asVerb("toWkt", () => toWkt(this[TABLE]));
  }

  /** The header and the first rows, as `console.log` prints them. */
  toString(options: PrintOptions = {}): string {
    return asVerb("toString", () => printTable(this[TABLE], options));
  }

  /** This frame, so that one function can end a pipeline whether it is given a lazy frame or this. */
  async collect(options: CollectOptions = {}): Promise<Frame<Row>> {
    return this.derive("collect", (table) => {
      checkOptions(options, COLLECT_OPTIONS);
      options.signal?.throwIfAborted();
      const scoped = options.registry === undefined ? table : { ...table, scope: scopeOf(options.registry) };
      const moves = options.backend !== undefined || options.registry !== undefined;
      return moves ? withBackend(scoped, scoped.scope.engine(options.backend).name) : table;
    });
  }

  /** Passes the frame to a function, so that your own steps can join a chain. */
  pipe<Result>(step: (frame: this) => Result): Result {
    return step(this);
  }

  *[Symbol.iterator](): IterableIterator<Row> {
    const rowAt = rowReader(this[TABLE].columns);
    for (let row = 0; row < this.length; row++) yield rowAt(row) as Row;
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }

  /** Runs a verb on the table, naming it in any error or warning. */
  protected derive<Next>(verb: string, step: (table: Table) => Table): Frame<Next> {
    return this.wrap(asVerb(verb, () => step(this[TABLE])));
  }

  protected wrap<Next>(table: Table): Frame<Next> {
    return new (this.constructor as new (table: Table) => Frame<Next>)(table);
  }
}
