import { scopeOf } from "../backend/registry.js";
import type { Crs } from "../crs/crs.js";
import { at, quote } from "../errors.js";
import type { GeometryOptions } from "../frame/features.js";
import type { Frame } from "../frame/frame.js";
import type { Shape } from "../geometry/shape.js";
import { restoreRoles, saveRoles } from "../roles/stored.js";
import { checkRoles } from "../table/carry-roles.js";
import { columnOfType } from "../table/column-from.js";
import type { Column, ColumnType } from "../table/column.js";
import { GeometryColumn } from "../table/geometry-column.js";
import { geometryBinding, geometryName } from "../table/geometry-role.js";
import { Grouping } from "../table/groups.js";
import { namedColumns, tableOf } from "../table/table.js";
import type { Table } from "../table/table.js";
import { warn } from "../warnings.js";
import type { ColumnValues } from "./plan.js";

export interface SchemaColumn {
  readonly name: string;
  readonly type: ColumnType;
  /** `null` for all but geometry. */
  readonly crs: Crs | null;
}

/** All that is known of a frame without its rows. */
export interface FrameSchema {
  readonly columns: readonly SchemaColumn[];
  /** The name of the active geometry column. */
  readonly geometry: string | null;
  /** The other roles, as JSON to be stored and handed back. */
  readonly roles?: unknown;
}

/** Where the geometry of a result goes. */
export type BackendOptions = Pick<GeometryOptions, "backend" | "registry">;

export const crsOf = (column: Column): Crs | null => (column instanceof GeometryColumn ? column.crs : null);

export function schemaOf(table: Table): FrameSchema {
  return {
    columns: [...table.columns].map(([name, column]) => ({ name, type: column.type, crs: crsOf(column) })),
    geometry: geometryName(table),
    roles: saveRoles(table),
  };
}

/** Opens a frame for a lazy backend to store: its schema, and for each column a reader. Geometry is a `Shape`. */
export function frameContents(frame: Frame<unknown>): {
  readonly schema: FrameSchema;
  readonly cells: readonly ((row: number) => unknown)[];
} {
  const table = tableOf(frame, "the data");
  const cells = [...table.columns.values()].map((column) =>
    column instanceof GeometryColumn
      ? (row: number) => column.shapeAt(row)
      : (row: number) => column.get(row),
  );
  return { schema: schemaOf(table), cells };
}

function tableFrom(columns: readonly SchemaColumn[], values: ColumnValues, options: BackendOptions): Table {
  const scope = scopeOf(options.registry);
  const columnAt = ({ type, crs }: SchemaColumn, cells: ArrayLike<unknown>): Column =>
    type === "geometry"
      ? GeometryColumn.fromShapes(
          scope.engine(options.backend),
          crs,
          cells.length,
          (row) => cells[row] as Shape | null,
        )
      : columnOfType(type, cells);
  const made = columns.map((column, i): [string, Column] => [
    column.name,
    at(`column ${quote(column.name)}`, () => columnAt(column, values.columns[i])),
  ]);
  return { length: values.length, columns: namedColumns(made), grouping: null, roles: [], scope };
}

/** A table with no rows, on which the real verbs work out a lazy frame's names, types, groups and roles. */
export function blankTable({ columns, geometry, roles }: FrameSchema, options: BackendOptions): Table {
  const table = tableFrom(columns, { length: 0, columns: columns.map(() => []) }, options);
  return restoreRoles({ ...table, roles: geometry === null ? [] : [geometryBinding(geometry)] }, roles, warn);
}

/** A blank table, given the rows that its query found. */
export function filledTable(blank: Table, values: ColumnValues, options: BackendOptions): Table {
  const table = tableFrom(schemaOf(blank).columns, values, options);
  const grouping = blank.grouping && new Grouping(blank.grouping.keys);
  return checkRoles(
    { ...table, grouping, roles: blank.roles },
    { rows: "new", columns: new Set(), keys: [] },
  );
}
