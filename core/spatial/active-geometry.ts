import { badInput, quote } from "../errors.js";
import type { Expression } from "../expr/expression.js";
import { Evaluator } from "../expr/memory/evaluate.js";
import { GeometryColumn } from "../table/geometry-column.js";
import { activeGeometry, GEOMETRY, geometryBinding, geometryName } from "../table/geometry-role.js";
import { putColumns, rebuild, withRole } from "../table/primitives.js";
import { columnOf } from "../table/table.js";
import type { Table } from "../table/table.js";

/** Makes a geometry column the active one. The one before stays, as an ordinary column. */
export function setGeometry(table: Table, name: string): Table {
  const { type } = columnOf(table, name);
  if (type !== "geometry")
    throw badInput(`column ${quote(name)} holds ${type} values, not geometry. Name a geometry column.`);
  return withRole(table, GEOMETRY, geometryBinding(name));
}

/** Removes the active geometry column. */
export function dropGeometry(table: Table): Table {
  const name = geometryName(table);
  return rebuild(table, { columns: new Map([...table.columns].filter(([other]) => other !== name)) });
}

/** A table with a new column in place of its active geometry. */
export function replaceGeometry(table: Table, change: (column: GeometryColumn) => GeometryColumn): Table {
  const column = change(activeGeometry(table));
  return putColumns(table, new Map([[geometryName(table) as string, column]]));
}

/** Replaces the active geometry with the value of a geometry expression. */
export function computeGeometry(table: Table, expression: Expression): Table {
  return replaceGeometry(table, () => Evaluator.ungrouped(table).perRow(expression.node) as GeometryColumn);
}

/** Moves every geometry column to another engine. */
export function withBackend(table: Table, name: string): Table {
  const engine = table.scope.engine(name);
  const moved = [...table.columns].map(
    ([key, column]) => [key, column instanceof GeometryColumn ? column.to(engine) : column] as const,
  );
  const roles = table.roles.map((binding) => ({ ...binding, ...binding.role.withBackend?.(binding, name) }));
  return rebuild({ ...table, roles }, { columns: new Map(moved) });
}
