import type { Engine } from "../backend/engine.js";
import { GeometryVector } from "../backend/vector.js";
import { crs as makeCrs } from "../crs/crs.js";
import type { CrsInput } from "../crs/crs.js";
import { badInput, describeValue, quote } from "../errors.js";
import { dimensionsWith } from "../geometry/shape.js";
import { checkOptions } from "../options.js";
import { NumberColumn } from "../table/column.js";
import type { Column } from "../table/column.js";
import { GeometryColumn } from "../table/geometry-column.js";
import { geometryOf } from "../table/geometry-role.js";
import { putColumns } from "../table/primitives.js";
import { columnOf } from "../table/table.js";
import type { Table } from "../table/table.js";
import { text } from "../verbs/arguments.js";
import { setGeometry } from "./active-geometry.js";

export interface PointOptions<Name extends string = string> {
  /** A column of heights. */
  readonly z?: Name;
  /** A column of measures. */
  readonly m?: Name;
  /** The column to put the points in. The default is `"geometry"`. */
  readonly name?: string;
  /** What the coordinates mean. It is never taken from the frame's other geometry. */
  readonly crs?: CrsInput | null;
  /** The engine to hold them. By default it is the frame's, or the registry's default. */
  readonly backend?: string;
}

/** Makes points from columns, as the active geometry. A null x or y gives a null. */
export function withPoints(table: Table, x: string, y: string, options: PointOptions): Table {
  checkOptions(options, ["z", "m", "name", "crs", "backend"]);
  const { z, m, backend } = options;
  const name = text("name", options.name ?? "geometry");
  if ((table.columns.get(name)?.type ?? "geometry") !== "geometry") {
    throw badInput(`there is already a column ${quote(name)}. Name the points with the name option.`);
  }
  const engine = (backend === undefined && geometryOf(table)?.engine) || table.scope.engine(backend);
  const names = [x, y, ...[z, m].filter((each) => each !== undefined)];
  const axes = names.map((each) => coordinatesIn(each, columnOf(table, each)));
  const dimensions = dimensionsWith(z !== undefined, m !== undefined);
  const points =
    dimensions === "XY"
      ? pointsFrom(table.columns, { x, y }, engine)
      : GeometryVector.fromShapes(engine, table.length, (row) =>
          Number.isNaN(axes[0][row] + axes[1][row])
            ? null
            : { type: "Point", dimensions, coordinates: Float64Array.from(axes, (axis) => axis[row]) },
        );
  const column = GeometryColumn.of(points, options.crs == null ? null : makeCrs(options.crs));
  return setGeometry(putColumns(table, new Map([[name, column]])), name);
}

/** XY points from two of some columns. */
export function pointsFrom(
  columns: ReadonlyMap<string, Column>,
  { x, y }: { readonly x?: string; readonly y?: string },
  engine: Engine,
): GeometryVector {
  if (x === undefined || y === undefined) throw badInput("points need both x and y. Name a column for each.");
  const [xs, ys] = [x, y].map((name) => coordinatesIn(name, columns.get(name) as Column));
  const xy = new Float64Array(2 * xs.length);
  for (let row = 0; row < xs.length; row++) {
    const missing = Number.isNaN(xs[row]) || Number.isNaN(ys[row]);
    xy[2 * row] = missing ? NaN : xs[row];
    xy[2 * row + 1] = missing ? NaN : ys[row];
  }
  return GeometryVector.fromPoints(engine, xy);
}

function coordinatesIn(name: string, column: Column): Float64Array {
  const numbers = column instanceof NumberColumn && column.type === "number" ? column.values : null;
  if (numbers && !numbers.includes(Infinity) && !numbers.includes(-Infinity)) return numbers;
  const values = column.toArray();
  const row = values.findIndex((value) => value !== null && !Number.isFinite(value));
  if (row < 0) return Float64Array.from(values, (value) => (value as number | null) ?? NaN);
  throw badInput(
    `column ${quote(name)}, row ${row}: a coordinate must be a finite number, not ${describeValue(values[row])}.`,
  );
}
